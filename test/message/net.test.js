// Messages that no site takes, sites that take no message, and code that only looks like either.
import {describe, expect, test} from 'vitest'
import {resolveOptions} from '../../shared/config/resolve-options.ts'
import {analyze} from '../../shared/message/analyze.ts'
import {analyzeSource} from '../../shared/source/analyze-source.ts'
import {ENGINES} from '../support/engines.js'
import {ruleId} from '../support/rule.js'

const HOME = "{id: 'home', defaultMessage: 'Home'}"
const LATE =
  "const m = defineMessages({late: {defaultMessage: 'Late'}, g: {a: {defaultMessage: 'A'}}})"
const contextFor = (code, options) => ({code, file: 'case.tsx', options: resolveOptions(options)})
const foundIn = (code, options = {}) => analyzeSource(contextFor(code, options)).found

describe.each(ENGINES)('%s', (_, engine) => {
  const compile = (source, options) => engine(source, 'case.tsx', options)
  const warnings = (source, options) =>
    compile(source, options).diagnostics.map(({severity, code}) =>
      severity === 'warning' ? code : `${severity} ${code}`
    )

  test.each([
    `export const tabs = [{label: ${HOME}}]`,
    `<Tab label={${HOME}} />`,
    `const f = () => (${HOME})`,
    `class A { static title = ${HOME} as const }`,
    `toast(${HOME})`,
    `$t(pick(${HOME}))`,
    `<FormattedMessage {...(flag ? ${HOME} : rest)} />`,
    '<Label id="home" defaultMessage="Home" />',
    "const defaultMessage = 'Home'; export default {id: key, defaultMessage}",
    "export default {'defaultMessage': `Ho` + 'me'}",
    "export default [{path: '/', defaultMessage: 'Home'}]",
    "export default {labelId: 'home', defaultMessage: 'Home'}",
    "function f() { return {icon, defaultMessage: 'Home'} }",
    "export default {id: 'a', defaultMessage: flag ? 'Home' : `Hello ${key}`}",
    "import {toast} from 'kit'; toast({defaultMessage: 'Home', description: 'Title'})",
    "toast({defaultMessage: 'Hello {name}'})",
    "import {toast} from './toast'; toast({defaultMessage: 'Home'})",
    "const item = {defaultMessage: 'Home', icon}; $t(item)",
    `const all = {a: {b: ${HOME}}}; defineMessages(all); $t(all.a.b)`,
    `defineMessage({id: 'a', defaultMessage: 'A', tip: ${HOME}})`
  ])('unmarked-descriptor: %s', source => {
    expect(warnings(source)).toEqual(['unmarked-descriptor'])
  })

  test.each([
    "type A = {id: 'a'; defaultMessage: 'Home'}; interface B {defaultMessage: 'Home'}",
    "const {id, defaultMessage = 'Home'} = props",
    "({defaultMessage: a = 'Home'} = props)",
    'A.propTypes = {id: PropTypes.string, defaultMessage: PropTypes.string}',
    "A.defaultProps = {defaultMessage: 'Choose'}",
    "class Rule { defaultMessage() { return 'Invalid' } }; const a = {defaultMessage: () => 'Invalid'}",
    "import {Validator} from 'checks'; new Validator({defaultMessage: 'Invalid'})",
    "const v = require('checks'); v.setUp({defaultMessage: 'Invalid'})",
    "export const options = {retries: 3, defaultMessage: 'Failed'}",
    "import {check} from 'checks'; check({rules: {defaultMessage: 'Invalid'}}, {min: 1, defaultMessage: 'At least {min}'})",
    "const formOptions = {defaultMessage: 'Invalid'}, schema = {id: 'string', defaultMessage: 'string'}",
    '<SelectMenu defaultMessage="Choose" />',
    `expect(spy).toHaveBeenCalledWith({title: ${HOME}})`,
    "export default {id: 'a', defaultMessage: label}",
    `// ${HOME}\nconst a = "${HOME}"`
  ])('only looks like a descriptor: %s', source => {
    expect(warnings(source, {ast: true})).toEqual([])
  })

  test.each([
    "defineMessages('cart', {title: 'Orders'})",
    "defineMessages(scope, {title: 'Orders'})",
    "defineMessages({title: 'Orders', group: {late: `Late ${key}`}})",
    "defineMessages({title: {text: 'Orders'}})",
    'defineMessages({title() {}})',
    'defineMessages([rest])',
    'defineMessages(() => rest)',
    "const text = 'Orders'; defineMessage(text)",
    "defineMessage({message: 'Orders'})"
  ])('not-a-descriptor: %s', source => {
    expect(warnings(source)).toEqual(['not-a-descriptor'])
  })

  test.each([
    'defineMessages({})',
    "defineMessages({a: {id: 'a'}, b: rest.b, c: flag ? rest.c : null, d: {...rest}})",
    'defineMessage(rest, {typed: true})',
    "$t({id: 'a', defaultMessage: ''}); $t({id: key, defaultMessage: ' '}); $t({...rest, defaultMessage: ''})"
  ])('is right: %s', source => {
    expect(warnings(source)).toEqual([])
  })

  test.each([
    "$t({defaultMessage: '', description: 'NOTE'})",
    "defineMessages({a: {id: '', defaultMessage: ' \\n '}})",
    '<FormattedMessage defaultMessage=" " />',
    '$t({defaultMessage: undefined})'
  ])('empty-message: %s', source => {
    expect(warnings(source)).toEqual(['empty-message'])
  })

  test.each([
    `${LATE}; m.late.defaultMessage.length`,
    `${LATE}; m.g[key]?.['defaultMessage']`,
    `${LATE}; const {defaultMessage} = m.late; use(defaultMessage)`,
    `${LATE}; const {g: {a: {defaultMessage: text = ''}}} = m; use(text)`,
    `${LATE}; let text; ({defaultMessage: text} = m.late); use(text)`,
    `${LATE}; const {late} = m, x = flag ? late : rest; use(x.defaultMessage)`,
    `${LATE}; Object.values(m).map(({defaultMessage}) => defaultMessage)`,
    `${LATE}; for (const [, x] of Object.entries(m)) use(x.defaultMessage)`,
    `${LATE}; const f = d => d.defaultMessage`,
    `${LATE}; const a = {...b}, b = {...a, ...m.late}; use(a.defaultMessage)`,
    `${LATE}; export const {defaultMessage} = m.late`,
    "import all from './texts'; use(all.late.defaultMessage)",
    "import {messages} from 'kit'; use(messages.error.defaultMessage)",
    'const f = (d: MessageDescriptor) => d.defaultMessage',
    'const f = ({id, defaultMessage}) => id + defaultMessage',
    'const f = d => [$t(d), d.defaultMessage]',
    'const f = props => props.message.defaultMessage'
  ])('reads-compiled-text: %s', source => {
    expect(warnings(source, {ast: true})).toEqual(['reads-compiled-text'])
    expect(warnings(source, {removeDefaultMessage: true})).toEqual(['reads-compiled-text'])
    expect(warnings(source)).toEqual([])
  })

  test.each([
    `${LATE}; $t({id: m.late.id, defaultMessage: m.late.defaultMessage ?? ''})`,
    'const A = ({id, defaultMessage}) => <FormattedMessage id={id} defaultMessage={defaultMessage} />',
    `${LATE}; const {defaultMessage, ...others} = m.late`,
    `${LATE}; m.late.defaultMessage = 'Other'`,
    "const message = {retries: 1, defaultMessage: 'Failed'}; use(message.defaultMessage)",
    'const Menu = ({defaultMessage, variant}) => <b>{defaultMessage}</b>',
    "import config from './config'; use(config.defaultMessage, this.props.defaultMessage)",
    `${LATE}; response.errors.map(e => e.defaultMessage)`
  ])('reads no compiled text: %s', source => {
    expect(warnings(source, {ast: true})).toEqual([])
  })

  test('groups nest to any depth, under any key', () => {
    const text = name => `{defaultMessage: '${name}', description: {max: 1}}`
    const source = `defineMessages({
      a: ${text('A')},
      user: {id: ${text('B')}, description: ${text('C')}, defaultMessage: ${text('D')}},
      only: {description: {id: ${text('E')}}},
      mixed: {id: rest.id, ...rest, ...{[key]: flag ? ${text('F')} : {deep: ${text('G')}}}},
      wrapped: {description: defineMessage(${text('H')})},
      far: ${'{a: '.repeat(200)}${text('I')}${'}'.repeat(200)},
      reference: {id: 'other', description: {note: 'NOTE'}}
    })`
    const {code, descriptors, diagnostics} = compile(source, {removeDefaultMessage: true})
    const ids = [...'ABCDEFGHI'].map(name => ruleId(name, '{"max":1}'))
    expect([descriptors.map(each => each.id), diagnostics]).toEqual([ids, []])
    const all = new Function(
      'defineMessages',
      'defineMessage',
      'rest',
      'key',
      'flag',
      `return ${code}`
    )(
      x => x,
      x => x,
      {},
      'k',
      true
    )
    expect(all.user).toEqual({
      id: {id: ids[1]},
      description: {id: ids[2]},
      defaultMessage: {id: ids[3]}
    })
    expect([all.only, all.reference]).toEqual([{description: {id: {id: ids[4]}}}, {id: 'other'}])
  })
})

test.each([
  ['', "flag ? 'a' : key ? 'b' : 'c'", 'a b c'],
  ['', "flag && 'a' || 'b'", 'a b'],
  ['', "rest.id ?? 'a'", 'a *'],
  ["const T = {x: 'a', y: 'b'}", "T[key] ?? 'c'", 'a b c'],
  ["const T = {x: {id: 'a', icon}, y: {id: 'b', tip: 'c'}}", 'T[key].id', 'a b'],
  ["const U = ['b'], T = Object.freeze(['a', ...U])", 'T[key]', 'a b'],
  ["const T = {x: {id: 'a'}}; const {id} = T[key]", 'id', 'a'],
  ["enum T {X = 'a', Y = 'b'}", 'T[key]', 'a b'],
  ["const T = {x: 'a'}; T[key] = rest", 'T[key]', 'a *'],
  ["const T = {x: 'a'}; fill(T)", 'T[key]', 'a *'],
  ["const T = {x: 'a', ...rest}", 'T[key]', 'a *'],
  ["let id; if (flag) id = 'a'; else id = 'b'", 'id', 'a b'],
  ["let id = 'a'; id += key", 'id', 'a *'],
  ["for (const id of ['a', 'b']) ", 'id', 'a b'],
  ['', '`day.${key}.short`', 'day.*'],
  ["const area = 'day'", "area + '.' + key", 'day.*'],
  ['const id = `day.${key}`', 'id', 'day.*'],
  ['', "'day.'.concat(key, '.').concat(key)", 'day.*'],
  ['', "['day', key].join('.')", 'day.*'],
  ['', "`${flag ? 'a' : 'b'}.${key ? 1 : 2}`", 'a.1 a.2 b.1 b.2'],
  ['', "flag ? 'a' : `day.${key}`", 'a day.*'],
  ['', '`${key}.title`', '*'],
  ["import {T} from './ids'", 'T[key]', '*'],
  ['const a = b, b = a', 'a', '*']
])('%s; the id %s counts as %s', (before, id, expected) => {
  const statement = `${before}${before.startsWith('for') ? '' : ';'}`
  for (const use of [`$t({id: ${id}})`, `use({id: ${id}, defaultMessage: 'A'})`]) {
    const {references, prefixes, notes, notInlined} = foundIn(statement + use)
    const untraced = notes.filter(note => note.code === 'computed-id').map(() => '*')
    expect([...references, ...prefixes.map(each => `${each}*`), ...untraced].join(' ')).toBe(
      expected
    )
    if (use.startsWith('$t')) expect(notInlined.length + untraced.length).toBe(1)
  }
})

test.each([
  [
    "import Icon from './icon'; const T = {x: {id: 'a', Icon}, y: {id: 'b'}}; $t(T[key])",
    ['a', 'b']
  ],
  ["[{id: 'a'}, {id: 'b'}].map(item => <FormattedMessage {...item} />)", ['a', 'b']],
  ["<FormattedMessage {...(flag ? {id: 'a'} : rest)} />", ['a']],
  [`const T = defineMessages({x: ${HOME}}); $t(T[key])`, []]
])('a reference that is picked at run time counts as used: %s', (source, ids) => {
  expect(foundIn(source)).toMatchObject({references: ids, notes: []})
})

test("Flow's components and patterns hide names, and may rename ours", () => {
  const source = `// @flow
    const text = 'Outer'
    component A(text: string) { return $t({defaultMessage: text}) }
    component B(formatMessage as t: F) { return t({defaultMessage: text} as D) }
    hook useC() { return match (key) { {const text} => $t({defaultMessage: text}) } }`
  const {messages, diagnostics} = analyzeSource({...contextFor(source, {}), file: 'a.js'}).found
  expect(messages.map(({place}) => place.line)).toEqual([4])
  expect(diagnostics.map(({line, code}) => `${line} ${code}`)).toEqual([
    '3 not-static',
    '5 not-static'
  ])
})

test('choices that multiply give way to their prefixes', () => {
  const {references, prefixes} = foundIn(`$t({id: 'p' ${"+ (flag ? 'a' : 'b')".repeat(40)}})`)
  expect(references).toEqual([])
  expect(prefixes.length).toBeLessThanOrEqual(1000)
  expect(prefixes.filter(each => `p${'ba'.repeat(20)}`.startsWith(each))).toHaveLength(1)
})

test('the id of an unmarked descriptor counts as used, whatever its text', () => {
  const source = `use([${HOME}, {id: 'b', defaultMessage: label}, {id: 'c', defaultMessage: [{type: 0}]}, {id: 'd'}])`
  expect(foundIn(source).references).toEqual(['home', 'b', 'c'])
})

test('a fault of ours is a diagnostic of the file, and one of overrideIdFn is not ours', () => {
  const broken = {type: 'Program', start: 0, end: 0, body: [{type: 'CallExpression'}]}
  const {found, failed} = analyze({program: broken, comments: []}, contextFor('$t()', {}))
  expect([failed, found.diagnostics]).toMatchObject([
    true,
    [{severity: 'error', code: 'internal-error', file: 'case.tsx'}]
  ])
  const overrideIdFn = () => {
    throw new Error('Mine')
  }
  expect(() => foundIn(`$t(${HOME})`, {overrideIdFn})).toThrow(
    /overrideIdFn` threw for "Home" in case.tsx: Mine/
  )
})
