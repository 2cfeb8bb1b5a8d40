// The set-ups of docs/swc.md, in the real hosts.
import {readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {afterAll, beforeAll, beforeEach, expect, test} from 'vitest'
import {createHostedApp} from '../support/downloads.js'
import {runNode, writeFiles} from '../support/project.js'
import {ruleId} from '../support/rule.js'

const JSC = `{
  parser: {syntax: 'typescript', tsx: true},
  experimental: {plugins: [require('intl-lockstep/swc').swcPlugin({ast: true, messagesDir: 'messages'})]}
}`
const COMPILED = [
  {id: ruleId('Save', 'NOTE'), defaultMessage: [{type: 0, value: 'Save'}]},
  {id: ruleId('Quit'), defaultMessage: [{type: 0, value: 'Quit'}]}
]

let root
beforeAll(() => {
  root = createHostedApp('swc-hosts')
  writeFiles(root, {
    '.gitignore': 'dist',
    'src/index.ts': `import quit from './script'
      const $t = (descriptor: object) => descriptor
      export const all = [$t({defaultMessage: 'Save', description: 'NOTE'} as const), quit]`,
    'src/script.js': `const defineMessage = descriptor => descriptor
      module.exports = defineMessage({defaultMessage: 'Quit'})`
  })
})
beforeEach(() => rmSync(join(root, 'messages'), {recursive: true, force: true}))
afterAll(() => rmSync(root, {recursive: true}))

function expectSidecar() {
  expect(JSON.parse(readFileSync(join(root, 'messages/src/index.ts.json'), 'utf8'))).toEqual([
    {id: ruleId('Save', 'NOTE'), defaultMessage: 'Save', description: 'NOTE'}
  ])
}

/** What the app exports once webpack has built it with the loaders in `use`. */
function buildWithWebpack(use) {
  const script = `require('webpack')({
    mode: 'none',
    entry: './src/index.ts',
    output: {library: {type: 'commonjs2'}},
    module: {rules: [{test: /\\.[jt]s$/, use: ${use}}]}
  }, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
    console.log(JSON.stringify(require('./dist/main.js').all))
  })`
  const {stdout, stderr} = runNode(['-e', script], root)
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}

test('swcPlugin under swc-loader', () => {
  expect(buildWithWebpack(`[{loader: 'swc-loader', options: {jsc: ${JSC}}}]`)).toEqual(COMPILED)
  expectSidecar()
})

test('swcPlugin under @swc/jest', () => {
  writeFiles(root, {
    'jest.config.js': `module.exports = {transform: {'\\\\.[jt]sx?$': ['@swc/jest', {jsc: ${JSC}}]}}`,
    'app.test.js': `test('ids', () => expect(require('./src').all).toEqual(${JSON.stringify(COMPILED)}))`
  })
  const {stderr} = runNode(['node_modules/jest/bin/jest.js', '--no-cache'], root, {NO_COLOR: '1'})
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/)
  expectSidecar()
})
