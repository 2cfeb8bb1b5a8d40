import {expect, test} from 'vitest'
import {REPO, runNode} from '../support/project.js'
import {ruleId} from '../support/rule.js'

test('the demo shows the same ids, sidecars and translation from Babel and from SWC', () => {
  const {status, stdout, stderr} = runNode(['examples/demo/run.js'], REPO)
  expect({status, stderr}).toEqual({status: 0, stderr: ''})

  const id = ruleId('Your basket', 'Heading of the page')
  expect(stdout).toContain(`${id}  ${id}  Your basket`)
  expect(stdout.match(/^(\S{6}) {2}\1 {2}/gm)).toHaveLength(4)
  expect(stdout.match(/the same bytes from SWC/g)).toHaveLength(2)
  expect(stdout).toContain('"description": "Heading of the page"')

  const german =
    '<main><h1>Ihr Warenkorb</h1><p><b>Ada</b>, Sie haben 3 Bücher.</p>' +
    '<p>Summe: 42,50\u00a0€</p><button>Bestellen</button></main>'
  expect(stdout).toContain(`de, Babel  ${german}\nde, SWC    ${german}`)
})
