// Runs the README's snippets. Its install line is in install.test.js, and its demo in demo.test.js.
import {execSync} from 'node:child_process'
import {readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {createHostedApp} from '../../support/downloads.js'
import {createNextApp} from '../../support/next-app.js'
import {newPage, serve, useBrowser} from '../../support/pages.js'
import {runNode, writeFiles} from '../../support/project.js'
import {snippet} from '../../support/readme.js'
import {ruleId} from '../../support/rule.js'

useBrowser()

const ID = ruleId('Save', 'Button in the editor')
const FILES = {
  'intl-lockstep.config.json': snippet('"translations"'),
  'src/Save.jsx': snippet('// src/Save.jsx'),
  'list-messages.mjs': snippet('// list-messages.mjs')
}

function expectSidecarsToBeListed(root) {
  expect(runNode(['list-messages.mjs'], root)).toMatchObject({status: 0, stdout: `${ID} Save\n`})
}

function createReadmeApp(host, files) {
  const root = createHostedApp(host)
  onTestFinished(() => rmSync(root, {recursive: true}))
  writeFiles(root, {...FILES, ...files})
  const env = {...process.env, NODE_ENV: undefined}
  return {
    root,
    shell: script =>
      execSync(`set -e\n${script}`, {cwd: root, env, encoding: 'utf8', stdio: 'pipe'}),
    json: name => JSON.parse(readFileSync(join(root, name), 'utf8'))
  }
}

test('from install to a German page', async () => {
  const {root, shell, json} = createReadmeApp('bundlers', {
    'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'vite.config.js': snippet('// vite.config.js'),
    'src/main.jsx': snippet('// src/main.jsx')
  })
  shell(snippet('--todo'))
  writeFiles(root, {
    'todo/de.json': {[ID]: {...json('todo/de.json')[ID], translation: 'Speichern'}}
  })
  shell(snippet('--from'))
  const page = await newPage()
  await page.goto(
    await serve(join(root, 'dist'), () => readFileSync(join(root, 'dist/index.html'), 'utf8'))
  )
  await expect.poll(() => page.locator('#root').textContent(), {timeout: 60_000}).toBe('Speichern')
  expectSidecarsToBeListed(root)
})

test('Babel, the script and the commands', () => {
  const {root, shell, json} = createReadmeApp('babel-7', {
    '.babelrc': snippet('"plugins"'),
    'lang/de.json': {[ID]: 'Speichern'}
  })
  const compiled = shell('npx babel src/Save.jsx')
  expect(compiled).toContain(ID)
  expect(compiled).not.toContain('Button in the editor')
  expectSidecarsToBeListed(root)

  shell(snippet('--out-dir'))
  expect(json('messages.json')).toEqual({
    [ID]: {defaultMessage: 'Save', description: 'Button in the editor'}
  })
  expect(json('compiled/de.json')).toEqual({[ID]: [{type: 0, value: 'Speichern'}]})
})

test.each([
  ['next.config.mjs', '16.5.2'],
  ['next.config.js', '16.3.8']
])('%s on Next %s', async (name, version) => {
  const app = createNextApp(version, {
    ...FILES,
    [name]: snippet(`// ${name}\n`),
    'pages/index.jsx': `
      import {IntlProvider} from 'react-intl'
      import Save from '../src/Save'
      export default function Page() {
        return <IntlProvider locale="de" messages={{'${ID}': 'Speichern'}}><Save /></IntlProvider>
      }`
  })
  const {status, output} = await app.build('turbopack')
  expect(status, output).toBe(0)
  expect(readFileSync(app.path('.next/server/pages/index.html'), 'utf8')).toContain('>Speichern<')
  expectSidecarsToBeListed(app.root)
})
