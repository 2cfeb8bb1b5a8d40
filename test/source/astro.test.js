import {createRequire} from 'node:module'
import {expect, test} from 'vitest'
import {ASTRO_PAGE, ASTRO_TEXTS, expectMessages, problemsIn} from '../support/markup.js'

const {transform} = createRequire(import.meta.url)('@astrojs/compiler/sync')

async function toScript(source) {
  const {code, scripts} = await transform(source, {})
  const elements = /\$\$renderComponent\(\$\$result,'FormattedMessage',FormattedMessage,/g
  return [
    code.replace(elements, 'formatMessage('),
    ...scripts.map(each => `{${each.code}\n}`)
  ].join('\n')
}

test('finds and compiles the messages of the front matter, the markup and its scripts', async () => {
  await expectMessages('a.astro', ASTRO_PAGE, ASTRO_TEXTS, toScript)
})

test('reports problems on the lines of the file', () => {
  const source = `---\nconst text = 'Outer'\n---\n{texts.map(text => <p>\n{$t({defaultMessage: text})}</p>)}`
  expect(problemsIn('a.astro', source)).toEqual(['5 error not-static'])
  expect(problemsIn('a.astro', '{ok && (<!-- why -->\n<p>{$t(a)}</p>)}')).toEqual([])
  expect(problemsIn('a.astro', '<p>\n{$t(a b)}</p>')).toEqual(['2 warning syntax-error'])
})
