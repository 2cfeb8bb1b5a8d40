// `intl-lockstep/loader` under webpack's persistent cache, in a folder whose name webpack escapes.
import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {createHostedApp} from '../support/downloads.js'
import {runNode, writeFiles} from '../support/project.js'
import {ruleId} from '../support/rule.js'

const MESSAGE =
  "const defineMessage = m => m\nexport default defineMessage({defaultMessage: 'Save'})"

test('a new config file and what an id function closes over reach a cached build', () => {
  const installed = createHostedApp('babel-7')
  onTestFinished(() => rmSync(installed, {recursive: true, force: true}))
  const root = join(installed, 'C#')
  writeFiles(root, {
    'message.js': MESSAGE,
    'main.js': `import message from './message.js'
      import text from './message.js?raw'
      console.log(JSON.stringify([message.id, text]))`,
    'build.cjs': `const compiler = require('webpack')({
        mode: 'development',
        target: 'node',
        entry: './main.js',
        cache: {type: 'filesystem'},
        module: {rules: [{resourceQuery: /raw/, type: 'asset/source'}, {test: /\\.js$/, loader: 'intl-lockstep/loader'}]}
      })
      compiler.run((error, stats) => compiler.close(() => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
        require('./dist/main.js')
      }))`
  })
  function build(env) {
    const {stdout, stderr} = runNode(['build.cjs'], root, env)
    expect(stderr).toBe('')
    return JSON.parse(stdout)
  }

  expect(build()).toEqual([ruleId('Save'), MESSAGE])
  writeFiles(root, {
    'intl-lockstep.config.cjs':
      'const {PREFIX} = process.env\nexports.overrideIdFn = (id, text) => PREFIX + text'
  })
  expect(build({PREFIX: 'a.'})[0]).toBe('a.Save')
  expect(build({PREFIX: 'b.'})[0]).toBe('b.Save')
})
