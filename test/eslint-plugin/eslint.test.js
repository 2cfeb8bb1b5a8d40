import fs from 'node:fs'
import {createRequire} from 'node:module'
import {ESLint} from 'eslint'
import ts from 'typescript-eslint'
import {expect, test, vi} from 'vitest'
import {lines} from '../support/graph.js'
import {createProject} from '../support/project.js'

const plugin = createRequire(import.meta.url)('intl-lockstep/eslint')

const messagesWith = text =>
  `export const m = defineMessages({hello: {defaultMessage: '${text}'}, bye: {defaultMessage: 'Bye'}})`
const using = code => `import {m} from './messages'\n${code}`
const UNUSED = {rules: {'intl-lockstep/unused-message': 'warn'}}

function open(files, config = {}, ...more) {
  const project = createProject({
    'intl-lockstep.config.json': {include: 'src', ...config},
    'src/messages.js': messagesWith('Hello {name}'),
    ...files
  })
  const overrideConfig = [
    plugin.configs.recommended,
    {files: ['**/*.jsx'], languageOptions: {parserOptions: {ecmaFeatures: {jsx: true}}}},
    {files: ['**/*.tsx'], languageOptions: {parser: ts.parser}},
    ...more
  ]
  const eslint = new ESLint({cwd: project.root, overrideConfigFile: true, overrideConfig})
  const lint = async (filePath, text = project.read(filePath)) =>
    (await eslint.lintText(text, {filePath}))[0].messages
  const codes = async (...args) => (await lint(...args)).map(each => each.ruleId.split('/')[1])
  return {...project, lint, codes}
}

test.each(['jsx', 'tsx'])('says of a .%s file what check says', async extension => {
  const file = `src/a.${extension}`
  const code = lines(
    `\uFEFFimport {m} from './messages'`,
    `intl.formatMessage(m.hello, {nmae}); intl.formatMessage(m.helo)`,
    `const a = <FormattedMessage defaultMessage="{a" />, b = <FormattedMessage id="b" defaultMessage={b} />`,
    `intl.formatMessage({id: 'x', defaultMessage: 'A'}) + intl.formatMessage({id: 'x', defaultMessage: 'B'})`,
    `intl.formatMessage({defaultMessage: "l'{item}"}, {item}); defineMessage({defaultMessage: 'Lost'})`
  )
  const project = open({[file]: code}, {}, UNUSED)
  const checked = JSON.parse(project.cli('check', '--unused', '--reporter', 'json').stdout)
  const expected = checked
    .filter(each => each.file === file)
    .map(({code, line, column, severity, message}) => [
      `intl-lockstep/${code} ${line}:${column} ${severity} ${message.replaceAll('\n', ' ')}`
    ])
  const linted = (await project.lint(file)).map(({ruleId, line, column, severity, message}) => [
    `${ruleId} ${line}:${column} ${severity === 2 ? 'error' : 'warning'} ${message}`
  ])
  expect(linted.sort()).toEqual(expected.sort())
  expect(expected).toHaveLength(8)
})

test('judges the unsaved text, and sees edits to an imported file', async () => {
  const project = open({'src/a.js': using(`intl.formatMessage(m.hello, {name})`)})
  expect(await project.codes('src/a.js')).toEqual([])
  expect(await project.codes('src/a.js', using(`intl.formatMessage(m.hello)`))).toEqual([
    'missing-value'
  ])
  expect(await project.codes('src/new.js', using(`f(m.helo)`))).toEqual(['unknown-message'])
  project.write({'src/messages.js': messagesWith('Hello {user}')})
  expect(await project.codes('src/a.js')).toEqual(['missing-value'])
})

test('follows the config file', async () => {
  const code = `t({defaultMessage: '<b>{a}</b>'}, {a})`
  const options = {include: 'src', additionalFunctionNames: ['t'], exclude: 'src/old'}
  const project = open({'src/a.js': code}, options)
  expect(await project.codes('src/a.js')).toEqual(['missing-value'])
  expect(await project.codes('src/old/a.js', code)).toEqual([])
  expect(await project.codes('scripts/a.js', code)).toEqual([])
  for (const more of [{knownArguments: ['b']}, {checks: {'missing-value': 'off'}}]) {
    project.write({'intl-lockstep.config.json': {...options, ...more}})
    expect(await project.codes('src/a.js')).toEqual([])
  }
  project.write({
    'intl-lockstep.config.json': {additionalFunctionNames: ['t']},
    '.gitignore': 'out'
  })
  expect(await project.codes('scripts/a.js', code)).toEqual(['missing-value'])
  expect(await project.codes('out/a.js', code)).toEqual([])
})

test.each([
  [`m.hello, {nmae}`, `m.hello, {name: nmae}`],
  [`m.hello, {'Name': 1}`, `m.hello, {'name': 1}`],
  [`m.hello, {nmae: 1}`, `m.hello, {name: 1}`],
  [`m.helo, {name}`, `m.hello, {name}`],
  [`m['helo'], {name}`, `m['hello'], {name}`]
])('suggests for (%s) a text with no finding', async (faulty, mended) => {
  const project = open({})
  const code = using(`intl.formatMessage(${faulty})`)
  const [{suggestions}] = await project.lint('src/a.js', code)
  const {range, text} = suggestions[0].fix
  const after = code.slice(0, range[0]) + text + code.slice(range[1])
  expect(after).toBe(using(`intl.formatMessage(${mended})`))
  expect(await project.codes('src/a.js', after)).toEqual([])
})

test('keeps the name of a variable when it mends a pattern', async () => {
  const [{suggestions}] = await open({}).lint('src/a.js', using(`const {helo} = m`))
  expect(suggestions[0].fix.text).toBe('hello: helo')
})

test('reads only the files that it has to', async () => {
  const project = open({'src/other.js': messagesWith('Other')})
  const spies = ['readFileSync', 'readdirSync', 'statSync'].map(name => vi.spyOn(fs, name))
  const codes = await project.codes('src/a.js', using(`intl.formatMessage(m.hello); f(m.helo)`))
  const touched = spies.flatMap(spy => spy.mock.calls.map(([path]) => path))
  const [, listing] = spies.map(spy => spy.mock.calls.length)
  vi.restoreAllMocks()
  expect(codes).toEqual(['missing-value', 'unknown-message'])
  expect(touched).toContain(project.path('src/messages.js'))
  expect(touched).not.toContain(project.path('src/other.js'))
  expect(listing).toBe(0)
})

test('finds unused messages only when asked to, and keeps up with the project', async () => {
  const files = {'src/a.js': using(`f(m.hello)`)}
  expect(await open(files).codes('src/messages.js')).toEqual([])
  const project = open(files, {}, UNUSED)
  expect(await project.codes('src/messages.js')).toEqual(['unused-message'])
  expect(await project.codes('src/messages.js', `${messagesWith('Hi')}; f(m.bye)`)).toEqual([])
  project.write({'src/b.js': using(`f(m.bye)`)})
  expect(await project.codes('src/messages.js')).toEqual([])
})
