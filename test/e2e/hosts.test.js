// The packed package under each host that runs Babel or SWC.
import {spawnSync} from 'node:child_process'
import {existsSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {createHostedApp, nodeForBabel8} from '../support/downloads.js'
import {runNode, writeFiles} from '../support/project.js'
import {ruleId} from '../support/rule.js'

const MESSAGE = {id: ruleId('Save', 'NOTE'), defaultMessage: 'Save', description: 'NOTE'}
const COMPILED = {id: MESSAGE.id, defaultMessage: [{type: 0, value: 'Save'}]}
const SOURCE = `
  const React = {createElement: (type, props) => props}
  const FormattedMessage = null
  export const props = <FormattedMessage defaultMessage="Save" description="NOTE" />`
const PRINT = "import {props} from './app'\nconsole.log(JSON.stringify(props))"
const CONFIG = {ast: true, messagesDir: 'messages'}
const BABELRC = {
  presets: [
    '@babel/preset-env',
    ['@babel/preset-react', {runtime: 'classic', development: false}],
    '@babel/preset-typescript'
  ],
  plugins: ['intl-lockstep/babel']
}

function createApp(host, files) {
  const root = createHostedApp(host)
  onTestFinished(() => rmSync(root, {recursive: true}))
  writeFiles(root, {'intl-lockstep.config.json': CONFIG, 'src/app.js': SOURCE, ...files})
  return {
    root,
    sidecar: (name = 'src/app.js') =>
      JSON.parse(readFileSync(join(root, `messages/${name}.json`), 'utf8')),
    node(...args) {
      const {status, stdout, stderr} = runNode(args, root, {NODE_ENV: undefined})
      expect(status, stdout + stderr).toBe(0)
      return stdout
    },
    changeIds: () =>
      writeFiles(root, {
        'intl-lockstep.config.json': {
          ...CONFIG,
          idInterpolationPattern: 'new-[sha512:contenthash:base64:6]'
        }
      })
  }
}

test('Babel 7 through @babel/cli', () => {
  const app = createApp('babel-7', {'.babelrc': BABELRC, 'src/main.js': PRINT})
  app.node('node_modules/@babel/cli/bin/babel.js', 'src', '--out-dir', 'lib')
  expect(JSON.parse(app.node('lib/main.js'))).toEqual(COMPILED)
  expect(app.sidecar()).toEqual([MESSAGE])
})

test('Babel 8 on Node 22', () => {
  const app = createApp('babel-8', {
    '.babelrc': BABELRC,
    'src/typed.tsx': SOURCE.replace(' = null', ': unknown = null'),
    'run.mjs': `
      import {transformFileAsync, version} from '@babel/core'
      const {code} = await transformFileAsync('src/typed.tsx', {caller: {name: 'test', supportsStaticESM: true}})
      const {props} = await import('data:text/javascript,' + encodeURIComponent(code))
      console.log(JSON.stringify([version[0], props]))`
  })
  const {stdout, stderr} = spawnSync(nodeForBabel8(app.root), ['run.mjs'], {
    cwd: app.root,
    encoding: 'utf8'
  })
  expect(stderr).toBe('')
  expect(JSON.parse(stdout)).toEqual(['8', COMPILED])
  expect(app.sidecar('src/typed.tsx')).toEqual([MESSAGE])
})

test("React Native's preset on Flow source", () => {
  const app = createApp('babel-7', {
    '.babelrc': {presets: ['module:@react-native/babel-preset'], plugins: ['intl-lockstep/babel']},
    'src/app.js': `// @flow
      type Props = {| +count?: ?number |}
      const text: string = 'Save'
      export const label = (intl: any, props: Props): string => intl.formatMessage(({defaultMessage: text, description: 'NOTE'}: Object))`
  })
  app.node('node_modules/@babel/cli/bin/babel.js', 'src', '--out-dir', 'lib')
  expect(
    JSON.parse(app.node('-p', "require('./lib/app').label({formatMessage: JSON.stringify})"))
  ).toEqual(COMPILED)
  expect(app.sidecar()).toEqual([MESSAGE])
  expect(JSON.parse(app.node('node_modules/.bin/intl-lockstep', 'extract', 'src'))).toHaveProperty([
    MESSAGE.id
  ])
})

const webpackFiles = use => ({
  'src/main.js': PRINT,
  'build.cjs': `
    const parser = {syntax: 'ecmascript', jsx: true}
    require('webpack')({mode: 'none', devtool: 'source-map', entry: './src/main.js', module: {rules: [{test: /\\.js$/, use: ${use}}]}}, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
    })`
})
const buildAndRun = app => (app.node('build.cjs'), JSON.parse(app.node('dist/main.js')))

test('babel-loader with its cache', () => {
  const app = createApp('babel-7', {
    '.babelrc': {...BABELRC, plugins: [...BABELRC.plugins, './log.cjs']},
    'log.cjs':
      "module.exports = () => ({visitor: {Program() { require('fs').writeFileSync('babel-ran', '') }}})",
    ...webpackFiles("{loader: 'babel-loader', options: {cacheDirectory: true}}")
  })
  expect(buildAndRun(app)).toEqual(COMPILED)
  rmSync(join(app.root, 'babel-ran'))
  expect(buildAndRun(app)).toEqual(COMPILED)
  expect(existsSync(join(app.root, 'babel-ran')), 'the cache is used').toBe(false)

  rmSync(join(app.root, 'messages'), {recursive: true})
  buildAndRun(app)
  expect(app.sidecar()).toEqual([MESSAGE])
  app.changeIds()
  expect(buildAndRun(app).id).toBe(`new-${MESSAGE.id}`)
})

test("babel-loader's cache notices a new config file, and what overrideIdFn closes over", () => {
  const app = createApp('babel-7', {
    '.babelrc': {...BABELRC, plugins: ['module:intl-lockstep']},
    ...webpackFiles("{loader: 'babel-loader', options: {cacheDirectory: true}}")
  })
  rmSync(join(app.root, 'intl-lockstep.config.json'))
  expect(buildAndRun(app)).toEqual({id: MESSAGE.id, defaultMessage: 'Save'})
  writeFiles(app.root, {
    'intl-lockstep.config.cjs': "module.exports = {overrideIdFn: () => require('./id.json')}"
  })
  for (const id of ['one', 'two']) {
    writeFiles(app.root, {'id.json': `"${id}"`})
    expect(buildAndRun(app).id).toBe(id)
  }
})

test('swc-loader with swcPlugin', () => {
  const plugins = "[require('intl-lockstep/swc').swcPlugin()]"
  const app = createApp(
    'babel-7',
    webpackFiles(
      `{loader: 'swc-loader', options: {jsc: {parser, experimental: {plugins: ${plugins}}}}}`
    )
  )
  expect(buildAndRun(app)).toEqual(COMPILED)
  expect(app.sidecar()).toEqual([MESSAGE])
})

test('swc-loader after intl-lockstep/loader', () => {
  const app = createApp(
    'babel-7',
    webpackFiles("[{loader: 'swc-loader', options: {jsc: {parser}}}, 'intl-lockstep/loader']")
  )
  expect(buildAndRun(app)).toEqual(COMPILED)
  expect(
    JSON.parse(readFileSync(join(app.root, 'dist/main.js.map'), 'utf8')).sourcesContent
  ).toContain(SOURCE)

  writeFiles(app.root, {'src/app.js': SOURCE.replace('"Save"', '"Hi {name"')})
  expect(runNode(['build.cjs'], app.root).stderr).toMatch(/src\/app\.js:4:\d+ error invalid-icu/)
})

test.each([
  [
    'babel-jest',
    {'.babelrc': BABELRC, 'jest.config.js': "module.exports = {cacheDirectory: '.jest'}"}
  ],
  [
    '@swc/jest',
    {
      'jest.config.js': `
        const plugins = [require('intl-lockstep/swc').swcPlugin()]
        const jsc = {parser: {syntax: 'ecmascript', jsx: true}, experimental: {plugins}}
        module.exports = {cacheDirectory: '.jest', transform: {'\\\\.js$': ['@swc/jest', {jsc}]}}`
    }
  ]
])('%s, also after the config file changed', (_, files) => {
  const app = createApp('babel-7', {
    ...files,
    'src/app.test.js':
      "import {props} from './app'\ntest('prints', () => process.stdout.write(JSON.stringify(props)) && undefined)"
  })
  const runJest = () => JSON.parse(app.node('node_modules/jest/bin/jest.js'))
  expect(runJest()).toEqual(COMPILED)
  expect(app.sidecar()).toEqual([MESSAGE])
  app.changeIds()
  expect(runJest().id).toBe(`new-${MESSAGE.id}`)
})
