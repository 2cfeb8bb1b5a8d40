// Forms that the conformance cases do not list, through both engines.
import {parse} from '@formatjs/icu-messageformat-parser'
import {transformSync as swc} from '@swc/core'
import {transformSync as babel} from '@babel/core'
import {transformSync as esbuild} from 'esbuild'
import {transform} from 'intl-lockstep'
import typescript from 'typescript'
import {describe, expect, test} from 'vitest'
import {ENGINES} from '../support/engines.js'
import {ruleId} from '../support/rule.js'
import {runOutput} from '../support/run-output.js'

const SAVE = "{defaultMessage: 'Save', description: 'NOTE'}"
const saved = {id: ruleId('Save', 'NOTE'), defaultMessage: 'Save', description: 'NOTE'}
const textOf = expression => `intl.formatMessage({defaultMessage: ${expression}})`
const codes = ({diagnostics}) => diagnostics.map(each => `${each.severity} ${each.code}`)

describe.each(ENGINES)('%s', (_, engine) => {
  const compile = (source, options) => engine(source, 'case.tsx', options)

  test.each([
    `intl['formatMessage'](${SAVE})`,
    `intl.formatMessage!(${SAVE})`,
    `intl.formatMessage<string>(${SAVE})`,
    `intl.$t(${SAVE})`,
    `intl.formatMessage.call(intl, ${SAVE})`,
    `const t = intl.formatMessage; const u = t; u(${SAVE})`,
    `const t = intl.formatMessage.bind(intl); t(${SAVE})`,
    `(({intl: {formatMessage: t}}) => t(${SAVE}))({intl})`,
    `const {defineMessage: msg} = require('react-intl'); msg(${SAVE})`,
    `const T = FormattedMessage; <T defaultMessage="Save" description="NOTE" />`,
    `intl.formatMessage(rest.label ?? ${SAVE})`,
    `intl.formatMessage(flag && ${SAVE})`,
    `intl.formatMessage(defineMessage(${SAVE}))`,
    `defineMessages({...(flag ? {a: ${SAVE}} : {})})`,
    `defineMessages({[key]: ${SAVE}})`,
    `<FormattedMessage {...${SAVE}} />`,
    `<FormattedMessage description={/* why */ 'NOTE'} defaultMessage={\`Save\`}></FormattedMessage>`,
    `const k = 'defaultMessage'; intl.formatMessage({[k]: 'Save', description /* a */ : 'NOTE' /* , */ ,})`,
    `intl.formatMessage({description: 'NOTE old', id: undefined, defaultMessage: 'x', ...${SAVE}})`
  ])('finds %s', source => {
    const result = compile(source)
    expect(result).toMatchObject({descriptors: [saved], diagnostics: []})
    expect(runOutput(result.code)).toEqual([{id: saved.id, defaultMessage: 'Save'}])
  })

  test.each([
    ["let a = 'Save'", 'a'],
    ["var a = 'Sa'", "a.concat('v', 'e')"],
    ['', "['S', 'a', 'v', 'e'].join('')"],
    ['', 'String.raw`Save`'],
    ['const dedent = x => x[0]', 'dedent`\n  Save\n`'],
    ["enum Text {A = 'Save'}", 'Text.A'],
    ["const {a: [b]} = {a: ['Save']}", 'b'],
    ["const all = Object.freeze({a: {b: 'Save'}}); String(all)", "all.a['b']"],
    ["const all = {a: 'Save'}; String(all.a); Object.keys(all)", 'all.a'],
    ['const on = true', "on ? 'Save' : key"],
    ["const a = 'Save'; {const a = 'Inner'}; function f(a) {a = 1}", 'a']
  ])('evaluates %s; %s', (before, expression) => {
    expect(compile(`${before};\n${textOf(expression)}`).descriptors).toEqual([
      {id: ruleId('Save'), defaultMessage: 'Save'}
    ])
  })

  test.each([
    "const a = {b: 'x'}; a.b = key; USE(a.b)",
    "const a = {b: {c: 'x'}}; const alias = a.b; alias.c = key; USE(a.b.c)",
    "const a = {b: 'x'}; Object.assign(a, rest); USE(a.b)",
    "const a = ['x']; a.push(key); USE(a.join(''))",
    "let a = 'x'; [a] = [key]; USE(a)",
    "let a = 'x'; ({b: a = 1} = rest); USE(a)",
    "let a = 'x'; for (a of rest); USE(a)",
    "var a = 'x'; var a = key; USE(a)",
    "if (flag) {var a = 'x'} USE(a)",
    "const a = 'x'; function f() {USE(a); if (flag) {var a}}",
    "const a = 'x'; try {} catch (a) {USE(a)}",
    "const a = 'x'; for (const a of rest) USE(a)",
    "const {a = 'x'} = rest; USE(a)",
    "import {a} from './texts'; USE(a)",
    'const a = b, b = a; USE(a)',
    'const a = {get b() {throw 1}}; USE(a.b)',
    "const a = {}; USE('' + a.constructor)",
    'const String = rest; USE(String.raw`x`)',
    'USE(key`x`)'
  ])('refuses to guess %s', source => {
    const result = compile(
      source.replace(/USE\(((?:[^()]|\([^()]*\))*)\)/, (_, inner) => textOf(inner))
    )
    expect(codes(result)).toEqual(['error not-static'])
  })

  test.each([
    `let t = intl.formatMessage; t = tr; t(${SAVE})`,
    `const {formatMessage: t} = intl; (t => t(${SAVE}))(tr)`,
    `tr(FormattedMessage, ${SAVE})`,
    `const p = FormattedMessage; <p defaultMessage="Save" description="NOTE" />`
  ])('leaves alone %s', source => {
    const result = compile(source)
    expect(result.descriptors).toEqual([])
    expect(result.code).toContain('NOTE')
  })

  test('an id that a spread brings wins', () => {
    const unknown = compile(
      "const f = props => <FormattedMessage {...props} defaultMessage='Save' />; f({id: 'own'})"
    )
    expect(runOutput(unknown.code)).toEqual([{id: 'own', defaultMessage: 'Save'}])
    const known = "const base = {id: 'own'}; intl.formatMessage({...base, defaultMessage: 'Save'})"
    expect(compile(known).descriptors).toEqual([{id: 'own', defaultMessage: 'Save'}])
    for (const source of [
      known,
      "const base = {id: 'own'}; <FormattedMessage {...base} defaultMessage='Save'/>"
    ]) {
      const overridden = compile(source, {
        overrideIdFn: id => `app.${id}`,
        removeDefaultMessage: true
      })
      expect(runOutput(overridden.code)).toEqual([{id: 'app.own'}])
    }
  })

  test('computed text is left alone where a spread may bring the id', () => {
    expect(codes(compile('intl.formatMessage({...rest, defaultMessage: key})'))).toEqual([])
  })

  test.each([
    'intl.formatMessage(all.a)',
    '<FormattedMessage {...all.a} />',
    'defineMessages(all)',
    'defineMessages({...all})'
  ])('a descriptor in a plain constant is reported: %s', use => {
    expect(codes(compile(`const all = {a: ${SAVE}}; ${use}`))).toEqual([
      'warning unmarked-descriptor'
    ])
  })

  test('a reference loses its description', () => {
    expect(runOutput(compile("intl.formatMessage({id: 'a', description: 'NOTE'})").code)).toEqual([
      {id: 'a'}
    ])
  })

  test('a computed description stays beside a compiled text', () => {
    const result = compile(
      "intl.formatMessage({id: 'a', defaultMessage: 'Save', description: key})",
      {ast: true}
    )
    expect(codes(result)).toEqual(['warning not-static'])
    expect(runOutput(result.code)).toEqual([
      {id: 'a', defaultMessage: parse('Save'), description: 'K'}
    ])
  })

  test('removeDefaultMessage keeps the text of a computed id', () => {
    const {code} = compile(`$t(${SAVE}); $t({id: key, defaultMessage: 'Kept'})`, {
      removeDefaultMessage: true
    })
    expect(runOutput(code)).toEqual([{id: saved.id}, {id: 'K', defaultMessage: 'Kept'}])
  })

  test('with throws: false, invalid ICU gets its id and stays a string', () => {
    const errors = []
    const result = compile(textOf("'Hi {name'"), {
      ast: true,
      throws: false,
      onMsgError: (_, error) => errors.push(error)
    })
    const message = {id: ruleId('Hi {name'), defaultMessage: 'Hi {name'}
    expect(codes(result)).toEqual(['warning invalid-icu'])
    expect(result.descriptors).toEqual([message])
    expect(runOutput(result.code)).toEqual([message])
    expect(errors.map(error => error.message)).toEqual([
      expect.stringContaining('case.tsx:1:37 invalid-icu')
    ])
  })

  test("ignoreTag counts in formatMessage's third argument", () => {
    const result = compile(
      "intl.formatMessage({defaultMessage: 'Use <b>'}, {}, {ignoreTag: true})",
      {ast: true}
    )
    expect(result.descriptors).toEqual([
      {id: ruleId('Use <b>'), defaultMessage: 'Use <b>', ignoreTag: true}
    ])
    expect(runOutput(result.code)[0].defaultMessage).toEqual(parse('Use <b>', {ignoreTag: true}))
  })

  test.each([
    'intl.formatMessage(rest.a, {}, {ignoreTag: true})',
    '<FormattedMessage {...rest.a} ignoreTag />'
  ])('with ast, ignoreTag on a descriptor from elsewhere is a warning: %s', source => {
    expect(codes(compile(source, {ast: true}))).toEqual(['warning ignore-tag-elsewhere'])
    expect(codes(compile(source))).toEqual([])
  })

  test('JSX knows the entities of HTML 4 and no others', () => {
    const [{defaultMessage}] = compile(
      '<FormattedMessage defaultMessage="&euro;&#x1F600;&#65; &check; &amp;lt;" />'
    ).descriptors
    expect(defaultMessage).toBe('€😀A &check; &lt;')
  })

  test('spaces that flattening joins survive a second compile', () => {
    const {code, descriptors} = compile(textOf("'a {k, select, other { b}}'"), {flatten: true})
    expect(descriptors[0].defaultMessage).toBe('{k,select,other{a  b}}')
    expect(compile(code, {flatten: true})).toMatchObject({code, descriptors})
  })

  test('a select branch may be named __proto__', () => {
    const [{defaultMessage}] = runOutput(
      compile(textOf("'{a, select, __proto__ {x} other {y}}'"), {ast: true}).code
    )
    expect(Object.keys(defaultMessage[0].options)).toEqual(['__proto__', 'other'])
  })

  test('one id with two texts is a conflict, and the same message twice is none', () => {
    const twice = compile(`$t(${SAVE})\n$t(${SAVE})`)
    expect(twice).toMatchObject({descriptors: [saved], diagnostics: []})
    const clash = compile(
      "$t({id: 'a', defaultMessage: 'One'})\n$t({id: 'a', defaultMessage: 'Two'})",
      {throws: false}
    )
    expect(clash.descriptors).toEqual([{id: 'a', defaultMessage: 'One'}])
    expect(clash.diagnostics).toMatchObject([{code: 'id-conflict', line: 2}])
  })

  test('overrideIdFn gets the four arguments, and has the last word', () => {
    const calls = []
    const overrideIdFn = (...args) => (calls.push(args), 'last')
    const {descriptors} = compile(
      "$t({id: 'own', defaultMessage: ' Save ', description: 'NOTE'})",
      {root: '/app', overrideIdFn}
    )
    expect(calls).toEqual([['own', 'Save', 'NOTE', '/app/case.tsx']])
    expect(descriptors[0].id).toBe('last')
  })

  test('[path] is relative to the root', () => {
    const options = {root: '/app', idInterpolationPattern: '[path][name].[ext]:[folder]'}
    expect(engine(`$t(${SAVE})`, '/app/src/cart/Row.tsx', options).descriptors[0].id).toBe(
      'src/cart/Row.tsx:cart'
    )
  })

  test('locations and pragma data are extra members', () => {
    const calls = []
    const record = (...args) => calls.push(args)
    const options = {
      root: '/app',
      extractSourceLocation: true,
      pragma: '@intl-meta',
      onMetaExtracted: record,
      onMsgExtracted: record
    }
    const {descriptors} = compile(`// @intl-meta team:cart url:https://a\n$t(${SAVE})`, options)
    const meta = {team: 'cart', url: 'https://a'}
    const [start, end] = [3, 3 + SAVE.length].map(column => ({line: 2, column, index: 38 + column}))
    expect(descriptors).toEqual([{...saved, file: 'case.tsx', start, end, meta}])
    expect(calls).toEqual([
      ['/app/case.tsx', meta],
      ['/app/case.tsx', descriptors]
    ])
  })
})

describe('what compilers emit', () => {
  const source = `
    import {FormattedMessage, defineMessages, useIntl} from 'react-intl'
    const area = 'cart'
    export const all = defineMessages({a: {defaultMessage: 'A', description: \`NOTE \${area}\`}})
    export function Row(props) {
      const {formatMessage: t} = useIntl()
      props.intl?.formatMessage?.({defaultMessage: 'B'})
      t({...props, defaultMessage: 'C', description: 'NOTE'})
      return <FormattedMessage {...props} defaultMessage="D" description="NOTE" />
    }`
  const presets = runtime => [
    ['@babel/preset-env', {targets: 'ie 11'}],
    ['@babel/preset-react', {runtime}]
  ]
  const viaTypeScript = jsx =>
    typescript.transpile(source, {target: 'ES2015', module: 'CommonJS', jsx}, 'a.tsx')

  test.each([
    ['Babel, classic', () => babel(source, {presets: presets('classic')}).code],
    ['Babel, automatic', () => babel(source, {presets: presets('automatic')}).code],
    ['TypeScript, classic', () => viaTypeScript('react')],
    ['TypeScript, automatic', () => viaTypeScript('react-jsx')],
    [
      'esbuild',
      () => esbuild(source, {loader: 'jsx', jsx: 'automatic', target: 'es2015', format: 'cjs'}).code
    ],
    [
      'SWC',
      () =>
        swc(source, {
          jsc: {parser: {jsx: true, syntax: 'ecmascript'}, target: 'es5'},
          module: {type: 'commonjs'}
        }).code
    ]
  ])('%s', (_, lower) => {
    const {descriptors, diagnostics, code} = transform(lower(), 'lowered.js')
    expect(diagnostics).toEqual([])
    expect(descriptors.map(each => each.id)).toEqual([
      ruleId('A', 'NOTE cart'),
      ruleId('B'),
      ruleId('C', 'NOTE'),
      ruleId('D', 'NOTE')
    ])
    expect(code).not.toContain('NOTE')
  })
})

test.each([
  `@d($t(${SAVE})) export class A {}`,
  `@d($t(${SAVE})) export default class {}`,
  `class A { constructor(@d($t(${SAVE})) a: B) {} }`
])('a decorator is searched: %s', source => {
  expect(transform(source, 'a.ts').descriptors).toEqual([saved])
})

test('Flow is read', () => {
  const source = `// @flow\nopaque type A = {| a: ?string |}\n$t((${SAVE}: any))`
  for (const [, engine] of ENGINES) expect(engine(source, 'flow.js').descriptors).toEqual([saved])
})

test('a file that mentions no message is not parsed', () => {
  expect(transform('not } JavaScript', 'a.js')).toEqual({
    code: 'not } JavaScript',
    map: null,
    descriptors: [],
    diagnostics: []
  })
  expect(transform('\n$t(}', 'a.js').diagnostics).toMatchObject([
    {code: 'syntax-error', line: 2, column: 4}
  ])
})
