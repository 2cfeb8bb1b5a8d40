import {readFileSync} from 'node:fs'
import {compileSync as compileMdx} from '@mdx-js/mdx'
import {describe, expect, onTestFinished, test, vi} from 'vitest'
import {resolveOptions} from '../../shared/config/resolve-options.ts'
import {wasmPair} from '../../swc-plugin-wrapper/wasm/pair.ts'
import {DIFFERENCES} from '../../swc-plugin-wrapper/wasm/differences.ts'
import {ruleId} from '../support/rule.js'
import {compileWithSwc, observeDifference, reportedFor} from '../support/wasm.js'

const D = "{defaultMessage: 'Save'}"
const WITH_ID = "{id: 'a', defaultMessage: 'Save'}"
const call = members => `formatMessage({${members}})`
const text = message => call(`defaultMessage: ${JSON.stringify(message)}`)
const described = description => call(`defaultMessage: 'Save', description: ${description}`)
const terms = count => call(`defaultMessage: ${Array(count).fill("'a'").join(' + ')}`)

/** For each row: [severity, source, options on top of `ast`, file]. */
// prettier-ignore
const PROOFS = {
  'optional-call': [
    ['error', `intl?.formatMessage(${D})`],
    ['error', `useIntl?.().formatMessage(${D})`],
    ['warning', `intl.formatMessage?.(${WITH_ID})`],
    ['warning', "intl?.formatMessage({id: 'a', description: 'NOTE'})"]
  ],
  parentheses: [
    ['error', `formatMessage((${D} as object))`],
    ['error', `(intl.formatMessage)(${D})`],
    ['error', `defineMessages({a: (${D})})`]
  ],
  renamed: [
    ['error', `const {formatMessage: t} = intl; t(${D})`],
    ['error', 'import {FormattedMessage as T} from "react-intl"; <T defaultMessage="Save" />']
  ],
  indirect: [
    ['error', `import * as Lib from 'react-intl'; Lib.defineMessages({a: ${D}})`],
    ['error', `intl['formatMessage'](${D})`],
    ['error', `intl.formatMessage.call(intl, ${D})`],
    ['error', `import * as Lib from 'react-intl'; formatMessage(Lib.defineMessage(${D}))`]
  ],
  branch: [['error', `formatMessage(flag ? ${D} : rest)`], ['error', `defineMessages({a: flag && ${D}})`]],
  group: [
    ['error', `formatMessage(defineMessages({a: {b: {c: ${D}}}}).a.b.c)`],
    ['warning', `formatMessage(defineMessages({a: {id: ${WITH_ID}}}).a.id)`],
    ['error', `defineMessages({a: {description: defineMessage(${D})}})`],
    ['error', `formatMessage(defineMessages({a: {description: ${WITH_ID}}}).a.description)`, {ast: false}]
  ],
  'compiled-jsx': [['error', `React.createElement(FormattedMessage, ${D})`]],
  spread: [
    ['error', `formatMessage(Object.assign({}, ${D}))`],
    ['error', `defineMessages({...{a: ${D}}})`],
    ['error', `const note = {description: 'NOTE'}; ${call("...note, defaultMessage: 'Save'")}`],
    ['warning', call("id: 'a', ...{description: 'NOTE'}")]
  ],
  'computed-key': [
    ['error', call("[key]: 1, defaultMessage: 'Save'")],
    ['warning', call("['defaultMessage']: 'Save'")]
  ],
  'define-argument': [
    ['error', 'defineMessages(rest)'],
    ['error', `defineMessage((${D}))`],
    ['error', `defineMessage(flag ? ${D} : rest)`]
  ],
  'computed-value': [
    ['error', call('id: key')],
    ['error', '<FormattedMessage id={key} defaultMessage="Save" />'],
    ['error', call("id: 'a', defaultMessage: key")],
    ['error', call("id: 'a', description: key")],
    ['error', `const all = defineMessages({a: ${WITH_ID}}); ${call('id: all.a.id')}`]
  ],
  'static-value': [
    ['error', call("defaultMessage: ['a', 'b'].join(' ')")],
    ['error', call("id: 7, defaultMessage: 'Save'")],
    ['error', described('undefined')],
    ['error', text('\ud800')],
    ['error', terms(18)],
    ['error', `namespace N { export const a = 'Save'; ${call('defaultMessage: a')} }`]
  ],
  'compiled-text': [['error', call("id: 'a', defaultMessage: [{type: 0, value: 'Save'}]")]],
  'changing-variable': [
    ['error', `let id = 'a'; if (!flag) id = 'b'; ${call('id')}`],
    ['error', `let id = 'a'; id += 'b'; ${call('id')}`],
    ['warning', `let t = 'a'; if (!flag) t = 'b'; ${call("id: 'a', defaultMessage: t")}`]
  ],
  'untraced-value': [['error', call("...rest, defaultMessage: 'Save', description: {key}")]],
  'empty-id': [['error', call("id: '', defaultMessage: 'Save'")]],
  'empty-description': [['error', described("''")]],
  'object-description': [
    ['error', described('{max: 20}')],
    ['error', `const note = 'NOTE'; ${described('{note}')}`],
    ['error', described("{...{a: 'NOTE'}}")]
  ],
  'jsx-string': [
    ['error', '<FormattedMessage defaultMessage="Save" description="a\r\nb" />'],
    ['error', '<FormattedMessage defaultMessage="&#x0001F600;" />'],
    ['warning', '<FormattedMessage id="a" defaultMessage="a\r\nb" />', {preserveWhitespace: true}]
  ],
  'file-in-root': [
    ['error', `formatMessage(${D})`, {idInterpolationPattern: '[name].[hash:6]'}, 'case.tsx'],
    ['error', `formatMessage(${D})`, {idInterpolationPattern: '[folder].[hash:6]'}, 'case.tsx']
  ],
  'jsx-white-space': [['warning', '<FormattedMessage defaultMessage="a\n  b" />', {ast: false}]],
  'empty-text': [['warning', call("id: 'a', defaultMessage: ''")]],
  'removed-text': [
    ['warning', `const t = {a: 'Save', key}; ${call("id: 'a', defaultMessage: t.a")}`, {removeDefaultMessage: true}]
  ],
  'ignore-tag': [
    ['error', '<FormattedMessage ignoreTag defaultMessage="a <b>" />', {ast: false}],
    ['warning', "formatMessage({defaultMessage: '<b>a</b>'}, {}, {ignoreTag: true})"]
  ],
  'style-after-non-ascii': [
    ['warning', text('Café: {n, number, ::currency/EUR}')],
    ['error', text("日本 {t, date, ::'at'}")],
    ['error', text('日本語の日付 {t, date, short}'), {ast: false}]
  ],
  'hour-symbol': [['warning', text('{t, time, ::jmm}')], ['warning', text('{t, time, ::J}')]],
  'date-skeleton': [
    ['warning', text('{t, date, ::EEEE}')],
    ['warning', text('{t, date, ::ccccc}')],
    ['warning', text("{t, date, ::d 'at' H}")]
  ],
  'number-skeleton': [
    ['warning', text('{n, number, ::rounding-mode-floor}')],
    ['warning', text('{n, number, ::unit/kilometer-per-hour}')],
    ['warning', text('{n, number, ::scale/0.01}')],
    ['error', text('{n, number, ::E0}'), {ast: false}]
  ],
  'icu-name': [
    ['warning', text('{name\u200f}')],
    ['error', text('{first\u200fname}')],
    ['warning', text('{a, select, __proto__ {b} other {c}}')]
  ]
}

/** Near misses of the rows. */
// prettier-ignore
const ALIKE = [
  [`(intl?.x ?? intl).formatMessage(${D} as const)`],
  [`intl.formatMessage!<(a: 1) => 2>(/* ( */ ${D})`],
  [`intl?.formatMessage(${WITH_ID})`, {ast: false}],
  [`formatMessage(flag ? defineMessage(${D}) : rest)`],
  [`const {formatMessage: t} = intl; t(${D})`, {additionalFunctionNames: ['t']}],
  [`const descriptor = {id: key}; formatMessage(descriptor); <FormattedMessage {...descriptor} />`],
  [`enum Id {A = 'a', B = A + 'b'}; ${call("id: Id.B, defaultMessage: 'Save'")}`],
  [`const ids = {a: 'a', b: key}; ${call('id: ids.a')}`],
  ["let id = 'a'; if (!flag) id = 'b'; <FormattedMessage id={id} />"],
  [`const shared = {id: 'a'}; ${call("...shared, defaultMessage: 'Save'")}`],
  [call("id: 'a', defaultMessage: 'Save', description: {max: 20}")],
  [described('{ratio: 0.5, on: true, list: [1]}')],
  [`defineMessages({a: defineMessages({description: ${D}})})`],
  [`formatMessage(defineMessages({a: {b: ${WITH_ID}}}).a.b)`, {ast: false}],
  [terms(17)],
  [`(({intl})?.intl).formatMessage(${D})`],
  ['const a = {b: {Label}}; <a.b.Label defaultMessage="Save" />', {additionalComponentNames: ['b.Label']}],
  ['<FormattedMessage defaultMessage="a\r\n  b &amp; c" />'],
  ['<FormattedMessage defaultMessage={"a  " + "b"} />', {ast: false}],
  ['<FormattedMessage ignoreTag defaultMessage="<b>a</b>" />', {ast: false}],
  [text('{n, number, ::currency/EUR} café {m, number}')],
  [text('{t, time, ::jmm}'), {ast: false}],
  [text('{t, date, ::EEE} {n, number, ::scale/0.5 E00}')],
  [`formatMessage(${D})`, {idInterpolationPattern: '[folder].[NAME].[ext].[hash:6]'}]
]

const rowsOf = diagnostics =>
  diagnostics.map(({severity, message}) => [severity, /\(([\w-]+)\)\.\n/.exec(message)[1]])

describe.each(Object.entries(PROOFS))('%s', (row, proofs) => {
  test.each(proofs)('%s: %j', (...[severity, source, more, file = 'src/case.tsx']) => {
    const options = {ast: true, ...more}
    expect(observeDifference(source, file, options)).toBe(severity)
    expect(rowsOf(reportedFor(source, file, options))).toEqual([[severity, row]])
  })
})

test('invalid-icu: the plugin fails where `throws: false` lets the rule go on', () => {
  const [source, options] = [text('Hello {name'), {throws: false}]
  expect(observeDifference(source, 'a.js', options)).toBe('error')
  expect(rowsOf(reportedFor(source, 'a.js', options))).toEqual([['warning', 'invalid-icu']])
  expect(reportedFor(source, 'a.js', {})).toEqual([])
})

test('script: the plugin skips a file that the host parses as a script', () => {
  const source = `module.exports = formatMessage(${D})`
  onTestFinished(() => vi.unstubAllEnvs())
  expect(observeDifference(source, 'a.js', {})).toBeUndefined()
  expect(reportedFor(source, 'a.js', {}, 'next')).toEqual([])

  vi.stubEnv('TURBOPACK', '1')
  expect(observeDifference(source, 'a.js', {}, {isModule: 'unknown'})).toBe('error')
  expect(rowsOf(reportedFor(source, 'a.js', {}, 'next'))).toEqual([['error', 'script']])
  expect(reportedFor(`${source}; export {}`, 'a.js', {}, 'next')).toEqual([])
})

const byPlugin = (code, file) => compileWithSwc(code, file, [wasmPair(resolveOptions({}))])

test.each([
  ['a.vue', `<script setup>$t(${D})</script><template><p>{{ $t(${D}) }}</p></template>`],
  ['a.svelte', `<script>let a</script><p>{$t(${D})}</p>`],
  ['a.astro', `---\nconst a = $t(${D})\n---\n<p>{a}</p>`],
  ['a.mdx', '# Help me\n\n<FormattedMessage defaultMessage="Save" />']
])('markup: SWC does not read %s, which gets one warning', (file, source) => {
  expect(() => byPlugin(source, file)).toThrow('Syntax Error')
  expect(rowsOf(reportedFor(source, file, {}))).toEqual([['warning', 'markup']])
})

test("markup: in MDX's output, the plugin compiles calls and skips elements", () => {
  const source = `{$t(${D})}\n\n<FormattedMessage defaultMessage="Open" />`
  const output = byPlugin(String(compileMdx(source)), 'a.js')
  expect([output.includes(ruleId('Save')), output.includes(ruleId('Open'))]).toEqual([true, false])
})

describe('flow', () => {
  const parser = {syntax: 'flow', jsx: true, components: true}

  test('the plugin misses a call with type arguments, unless SWC parses Flow', () => {
    const source = `// @flow\ndefineMessages<Keys>({a: ${D}})`
    expect(byPlugin(source, 'a.js')).not.toContain(ruleId('Save'))
    expect(observeDifference(source, 'a.js', {}, {parser})).toBeUndefined()
    expect(rowsOf(reportedFor(source, 'a.js', {}))).toEqual([['warning', 'flow']])
  })

  test.each([
    [`component A(n: number) { return $t(${D} as D) }; A({})`, []],
    [`hook useA() { return $t(${D}) }; useA()`, []],
    [`$t((${D}: D))`, [['error', 'parentheses']]]
  ])('where it does, other forms are as in JavaScript: %s', (code, rows) => {
    const source = `// @flow\n${code}`
    expect(observeDifference(source, 'a.js', {}, {parser})).toBe(rows[0]?.[0])
    expect(rowsOf(reportedFor(source, 'a.js', {}))).toEqual(rows)
  })
})

test.each(ALIKE)('compiled alike and not reported: %j', (...[source, more]) => {
  const options = {ast: true, ...more}
  expect(observeDifference(source, 'src/case.tsx', options)).toBeUndefined()
  expect(reportedFor(source, 'src/case.tsx', options)).toEqual([])
})

test('the reports are the same in a file that only the Babel parser reads', () => {
  const proofs = [
    ...Object.values(PROOFS)
      .flat()
      .map(proof => proof.slice(1)),
    ...ALIKE
  ]
  for (const [source, more] of proofs) {
    const rowsIn = code => rowsOf(reportedFor(code, 'src/case.tsx', {ast: true, ...more}))
    expect(rowsIn(`${source}\n// \ud800`), source).toEqual(rowsIn(source))
  }
})

test('constants that multiply are given up on, where the plugin itself would hang', () => {
  const level = n => `const a${n + 1} = \`${`\${a${n}}`.repeat(200)}\``
  const source = ["const a0 = ''", ...[0, 1, 2, 3, 4, 5].map(level), call('id: a6')].join('\n')
  expect(rowsOf(reportedFor(source, 'a.js', {}))).toEqual([['error', 'static-value']])
})

test('a text that stays a string is an error with removeParser', () => {
  const options = {ast: true, removeParser: true}
  const found = reportedFor(`intl?.formatMessage(${WITH_ID})`, 'a.js', options)
  expect(rowsOf(found)).toEqual([['error', 'optional-call']])
})

test('each row is proved here and listed in the manual', () => {
  const manual = readFileSync(new URL('../../docs/swc.md', import.meta.url), 'utf8')
  const table = manual.split(/^## /m).find(section => section.startsWith('Differences'))
  const rows = Object.keys(DIFFERENCES)
  expect([...table.matchAll(/^\| `([a-z-]+)`/gm)].map(match => match[1])).toEqual(rows)
  expect([...Object.keys(PROOFS), 'invalid-icu', 'script', 'markup', 'flow'].sort()).toEqual(
    rows.toSorted()
  )
})
