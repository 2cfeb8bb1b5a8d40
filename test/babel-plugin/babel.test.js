import {parseSync, transformFileSync, transformFromAstSync, transformSync} from '@babel/core'
import {extract} from 'intl-lockstep'
import lockstep from 'intl-lockstep/babel'
import {createElement} from 'react'
import {renderToStaticMarkup} from 'react-dom/server'
import * as ReactIntl from 'react-intl'
import {expect, test, vi} from 'vitest'
import {CASES} from '../support/conformance.js'
import {createProject, readTree} from '../support/project.js'
import {ruleId} from '../support/rule.js'

const APP = `
  import {FormattedMessage as T} from 'react-intl'
  const area: string = 'cart'
  export const App = (props: object) => <T {...props} defaultMessage="At {t, time, ::jmm}" description={\`NOTE \${area}\`} values={{t: Date.UTC(2020, 0, 1, 15, 4)}} />`
const APP_MESSAGE = {
  id: ruleId('At {t, time, ::jmm}', 'NOTE cart'),
  defaultMessage: 'At {t, time, ::jmm}',
  description: 'NOTE cart'
}
const PRESETS = ['@babel/preset-env', '@babel/preset-react', '@babel/preset-typescript']
const LOWERING = ['@babel/plugin-transform-modules-commonjs', '@babel/plugin-transform-react-jsx']
const OURS = ['intl-lockstep/babel', {ast: true, messagesDir: 'out'}]

test.each([
  ['first', [OURS, ...LOWERING]],
  ['last', [...LOWERING, OURS]],
  ['twice', [OURS, [...OURS, 'again']]]
])('from .babelrc beside the presets, listed %s', (_, plugins) => {
  const project = createProject({
    'package.json': {},
    '.babelrc': {presets: PRESETS, plugins},
    'src/App.tsx': APP
  })
  project.link('intl-lockstep', ...PRESETS, ...LOWERING)
  const {code, metadata} = transformFileSync(project.path('src/App.tsx'), {cwd: project.root})

  expect(metadata['react-intl']).toEqual({messages: [APP_MESSAGE], meta: {}})
  expect(project.json('out/src/App.tsx.json')).toEqual([APP_MESSAGE])
  expect(code).not.toContain('NOTE')
  const exports = {}
  new Function('exports', 'require', 'React', code)(exports, () => ReactIntl, {createElement})
  const page = createElement(
    ReactIntl.IntlProvider,
    {locale: 'en', timeZone: 'UTC'},
    createElement(exports.App)
  )
  expect(renderToStaticMarkup(page)).toMatch(/^At 3:04\sPM$/)
})

function compileIn(root, filename, code, options = {}) {
  const syntax = filename.endsWith('.ts') ? ['typescript'] : ['typescript', 'jsx']
  return transformSync(code, {
    cwd: root,
    filename,
    parserOpts: {plugins: syntax},
    plugins: [[lockstep, options]]
  })
}

test('Babel and a scan write the same bytes', async () => {
  const valid = CASES.filter(each => each.problem !== 'error' && !each.options)
  const files = Object.fromEntries(
    valid.map((each, index) => [
      `src/${index}-${each.file}`,
      `\uFEFF// @meta a:b\r\n${each.source}`
    ])
  )
  const {root, path} = createProject(files)
  const options = {extractSourceLocation: true, pragma: '@meta'}
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  for (const [name, code] of Object.entries(files))
    compileIn(root, name, code, {...options, messagesDir: 'babel'})
  vi.restoreAllMocks()
  await extract({...options, root, messagesDir: 'scan'})

  expect(Object.keys(readTree(path('babel')))).toHaveLength(
    valid.filter(each => each.messages.length > 0).length
  )
  expect(readTree(path('babel'))).toEqual(readTree(path('scan')))
})

test('a file that loses its messages loses its sidecar', () => {
  const {root, path} = createProject()
  compileIn(root, 'a.js', "$t({defaultMessage: 'A'})", {messagesDir: 'out'})
  compileIn(root, 'a.js', '', {messagesDir: 'out'})
  expect(readTree(path('out'))).toEqual({})
})

test('an error has the place, the line and the way out', () => {
  const code = "\n  <FormattedMessage defaultMessage={paid ? 'Receipt' : 'Invoice'} />"
  expect(() => compileIn('/app', 'src/Cart.tsx', code)).toThrow(
    /src\/Cart\.tsx:2:37 error not-static: defaultMessage depends on `paid`.*\n> 2 \| +<FormattedMessage.*\n +\| +\^\nWrite one message/
  )
})

test('a warning is printed once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  for (let run = 0; run < 2; run++)
    compileIn('/app', 'once.js', "$t({id: key, defaultMessage: 'A'})")
  expect(warn.mock.calls).toEqual([[expect.stringContaining('once.js:1:9 warning not-static')]])
  warn.mockRestore()
})

test('a new config file is noticed, and Babel is told of it', () => {
  const project = createProject({
    'package.json': {},
    '.babelrc': {plugins: ['intl-lockstep/babel']},
    'a.js': "$t({defaultMessage: 'A'})"
  })
  project.link('intl-lockstep')
  const compile = () => transformFileSync(project.path('a.js'), {cwd: project.root})
  expect(compile().code).toContain(ruleId('A'))
  for (const prefix of ['one', 'two']) {
    project.write({'intl-lockstep.config.json': {idInterpolationPattern: `${prefix}-[content]`}})
    expect(compile().code).toContain(`"${prefix}-A"`)
  }
  expect([...compile().externalDependencies]).toEqual([project.path('intl-lockstep.config.json')])
})

test('a tree with no text and no file name is compiled', () => {
  const {code} = transformFromAstSync(parseSync("$t({defaultMessage: 'A'})"), undefined, {
    plugins: [lockstep]
  })
  expect(code).toContain(ruleId('A'))
})

test.each([
  ['route.js', '?split=a/b', both => both.join('\n')],
  ['A.vue', '', ([first, second]) => `<script>${first}</script><template>{{${second}}}</template>`]
])('a part of %s gets the ids and the sidecar of the whole file', (name, query, fileOf) => {
  const calls = ['One', 'Two'].map(text => `$t({defaultMessage: '${text}'})`)
  const {root, path, json} = createProject({[name]: fileOf(calls)})
  const options = {root, messagesDir: 'out', idInterpolationPattern: '[name].[ext] [content]'}
  const settings = {filename: path(name) + query, configFile: false, plugins: [[lockstep, options]]}
  expect(transformSync(calls[0], settings).code).toContain(`${name} One`)
  transformSync('export {}', settings)
  expect(json(`out/${name}.json`).map(each => each.id)).toEqual([`${name} One`, `${name} Two`])
})
