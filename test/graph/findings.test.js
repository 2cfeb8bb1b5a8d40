import {mkdirSync, symlinkSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {checkCalls} from '../../shared/graph/findings/check-calls'
import {passing} from '../../shared/graph/users'
import {graphOf, lines} from '../support/graph.js'

const SET = `defineMessages({hello: {id: 'hello', defaultMessage: 'Hello {name}'},
  terms: {id: 'terms', defaultMessage: 'Read the <link>terms</link>'}})`
const MESSAGES = {'messages.ts': `export const m = ${SET}`}
const using = (...code) => ({...MESSAGES, 'a.tsx': lines(`import {m} from './messages'`, ...code)})

function findings(files, options, unused = false) {
  return checkCalls(graphOf(files, options).graph, {unused})
}

/** The findings stand on the lines that end in `//!`, and on no others. */
function expectMarked(code, files, options) {
  const marked = Object.entries(files).flatMap(([file, text]) =>
    `${text}`
      .split('\n')
      .flatMap((line, at) => (line.endsWith('//!') ? `${code} ${file}:${at + 1}` : []))
  )
  const found = findings(files, options).map(each => `${each.code} ${each.file}:${each.line}`)
  expect(found.sort()).toEqual(marked.sort())
}

// prettier-ignore
describe('missing-value', () => {
  test.each(Object.entries({
    'calls and elements': using(
      `intl.formatMessage(m.hello, {name}); intl.formatMessage(m.terms, {link() {}})`,
      `intl.formatMessage(m.hello) //!`,
      `intl.formatMessage(m['hello'], undefined) //!`,
      `intl?.formatMessage(m?.hello as Descriptor, {other} as const) //!`,
      `intl.formatMessage.call(intl, {...m.hello}, {}) //!`,
      `intl.formatMessage({id: 'hello'}, {}) //!`,
      `intl.formatMessage({defaultMessage: '{n, plural, one {{title}} other {#}}'}, {n}) //!`,
      `intl.formatMessage(defineMessage({defaultMessage: '{n, number}'})) //!`,
      `x = <FormattedMessage {...m.terms} /> //!`,
      `x = <FormattedMessage {...m.hello} values={{}}>{text => text}</FormattedMessage> //!`,
      `x = <FormattedMessage {...rest} id="hello" values={{}} /> //!`,
      `x = <FormattedMessage defaultMessage="{a}" tagName="p" /> //!`,
      `jsx(FormattedMessage, _extends({}, m.hello, {values: {}})) //!`),
    'react-intl that is not installed': using(
      `import {useIntl, FormattedMessage} from 'react-intl'; const {formatMessage: f} = useIntl()`,
      `f(m.hello) //!`,
      `x = <FormattedMessage {...m.hello} /> //!`),
    'both branches of a condition': using(
      `intl.formatMessage(a ? m.terms : m.hello, {link}) //!`,
      `const one = a ? m.hello : m.terms, other = given ?? m.hello`,
      `intl.formatMessage(one, {name}) //!`,
      `intl.formatMessage({id: a ? 'hello' : 'terms'}, {name}) //!`,
      `intl.formatMessage(other) //!`,
      `intl.formatMessage(m.hello && m.terms, {link})`),
    'the id of a descriptor': using(
      `intl.formatMessage({id: m.hello.id}, {name}); intl.formatMessage({id: item.id}); intl.formatMessage({id: m[kind].id})`,
      `intl.formatMessage({id: m.hello.id}) //!`,
      `x = <FormattedMessage id={m.hello.id} defaultMessage={m.hello.defaultMessage} /> //!`,
      `const own = defineMessage({id: 'own', defaultMessage: '{a}'}); intl.formatMessage({id: own.id}) //!`),
    'a module that is one message': {
      'm.cjs': `module.exports = defineMessage({defaultMessage: 'Hello {name}'})`,
      'a.js': lines(
        `import hello from './m.cjs'; intl.formatMessage(hello, {name})`,
        `intl.formatMessage(hello) //!`,
        `intl.formatMessage(require('./m.cjs'), {}) //!`)},
    'a function that only has the name': {
      'log.js': `export const $t = entry => entry.id`,
      ...using(
        `import {$t} from './log'; $t({id: 'hello'})`,
        `{ function formatMessage(entry) { return entry.id }; formatMessage({id: 'hello'}) }`,
        `{ const formatMessage = entry => entry.id; formatMessage(m.hello, {}) }`,
        `{ const formatMessage = (d, values) => intl.formatMessage(d, values); formatMessage(m.hello) } //!`)},
    'a call for each branch': using(
      `const d = one ? m.hello : m.terms; one ? intl.formatMessage(d, {name}) : intl.formatMessage(d, {link})`),
    'a text that the code fills in': using(`intl.formatMessage(m.hello).replace('{name}', name)`),
    'values that are not known': using(
      `intl.formatMessage(m.hello, values); intl.formatMessage(m.hello, {...props})`,
      `intl.formatMessage(m.hello, {[key]: 1}); intl.formatMessage(m.hello, ...rest)`,
      `intl.formatMessage(m.hello, {__proto__: base}); intl.formatMessage(m[kind], {})`,
      `intl.formatMessage(a ? m.hello : m.terms, a ? {name} : {link})`,
      `x = <><FormattedMessage {...m.hello} {...props} /><FormattedMessage {...props} {...m.hello} /></>`,
      `x = <><FormattedMessage id="hello" {...props} /><FormattedMessage id="hello" values={{}} {...props} /></>`,
      `const own = defineMessage({defaultMessage: '{a}', values: {a: 1}}); x = <FormattedMessage {...own} />`),
    'texts that need nothing': using(
      `intl.formatMessage({defaultMessage: "'{name}' <br/>"}); intl.formatMessage(m.terms, {}, {ignoreTag: true})`,
      `x = <FormattedMessage {...m.terms} ignoreTag />`,
      `intl.formatMessage({...m.hello, id: 'other', defaultMessage: 'Hi'})`),
    'scopes': using(
      `function f(m) { return intl.formatMessage(m.hello) }`,
      `{ const m = other; intl.formatMessage(m.hello) }`,
      `try {} catch ({m}) { intl.formatMessage(m.hello) }`,
      `for (const m of sets) intl.formatMessage(m.hello)`,
      `let changed = m.hello; changed = plain; intl.formatMessage(changed)`,
      `let one; if (a) one = m.hello; else one = m.terms; intl.formatMessage(one, {link})`,
      `intl.formatMessage(one, {}) //!`,
      `let kept = m.hello; intl.formatMessage(kept) //!`,
      `function g(d = m.hello, {e = m.hello}) { intl.formatMessage(d); intl.formatMessage(e) }`),
    'destructuring and tables': using(
      `const {hello: hi, ...rest} = m, all = {inner: {...m}, hello: m.terms}, list = [m.hello]`,
      `intl.formatMessage(hi) //!`,
      `intl.formatMessage(all.inner.hello) //!`,
      `intl.formatMessage(all.hello, {link}); intl.formatMessage(rest.terms, {link})`,
      `const later = {...m, ...overrides}; intl.formatMessage(later.hello)`,
      `const over = {...m, hello: {id: 'plain'}}; intl.formatMessage(over.hello)`),
    'a member that another file replaces': {
      ...using(`intl.formatMessage(m.hello)`), 'b.js': `import {m} from './messages'; m.hello = plain`},
    'a write that replaces no member': using(`const texts = [m.hello.defaultMessage]; texts.title = 1`, `intl.formatMessage(m.hello) //!`),
    'every kind of import': {
      ...MESSAGES,
      'tsconfig.json': {compilerOptions: {paths: {'@/*': ['./*']}}},
      'default.js': `export default ${SET}`,
      'common.cjs': `exports.m = void 0; exports.m = ${SET}`,
      'compiled.cjs': `module.exports = {default: ${SET}}`,
      'whole.cjs': `module.exports = ${SET}`,
      'barrel/index.ts': `export * from 'react'; export * from './circle'; export * as all from '../messages'; export {default as d} from '../default.js'`,
      'barrel/circle.ts': `export * from '.'; import {m} from '../messages.js'; export {m as texts}`,
      'a.ts': lines(
        `import {texts, all, d} from '@/barrel'; import * as space from './messages'; import whole from './whole.cjs'`,
        `import equals = require('./messages'); const {m} = require('./common.cjs')`,
        ...['texts', 'all.m', 'd', 'space.m', 'whole', 'equals.m', 'm', `require('./whole.cjs')`, `(await import('./default')).default`]
          .map(set => `intl.formatMessage(${set}.hello) //!`),
        `intl.formatMessage(require('./compiled.cjs').default.hello, {name})`,
        `import('./messages').then(({m}) => intl.formatMessage(m.hello)) //!`)},
    'the baseUrl of a referenced project': {
      'tsconfig.json': {files: [], references: [{path: './tsconfig.app.json'}]},
      'tsconfig.app.json': {compilerOptions: {baseUrl: 'src'}, include: ['src']},
      'src/messages.ts': MESSAGES['messages.ts'],
      'src/deep/a.ts': `import {m} from 'messages'\nintl.formatMessage(m.hello) //!`},
    'workspace packages that are not linked': {
      'package.json': {workspaces: ['libs/*', 'texts', 'gone/*', '!libs/old']},
      'libs/one/package.json': {name: '@acme/one', exports: {'./texts': './m.ts'}},
      'libs/one/m.ts': MESSAGES['messages.ts'],
      'texts/package.json': {name: 'texts', main: 'm.ts'},
      'texts/m.ts': MESSAGES['messages.ts'],
      'app/a.js': lines(...['@acme/one/texts', 'texts', 'texts/m'].map(name => `intl.formatMessage(require('${name}').m.hello) //!`))},
    'circles': {
      'a.js': `import {b} from './b'; export const a = b, c = {...c}; intl.formatMessage(a.x); intl.formatMessage(c.x)`,
      'b.js': `import {a} from './a'; export const b = a`},
    'a wrapper that adds values': {
      'intl.jsx': lines(
        `export const formatMessage = (d, values) => intl.formatMessage(d, {name: user, ...values})`,
        `export const FormattedMessage = props => <Real.FormattedMessage {...props} values={{link}} />`,
        `export const useMine = () => ({formatMessage})`),
      'nested.js': `export const $formatMessage = (d, {values}) => intl.formatMessage(d, values)`,
      'plain.js': `export const $t = (d, values) => intl.formatMessage(d, values)`,
      ...using(
        `import {formatMessage, FormattedMessage, useMine} from './intl'; import {$t} from './plain'`,
        `formatMessage(m.hello); x = <FormattedMessage {...m.terms} />; useMine().formatMessage(m.hello)`,
        `formatMessage(m.hello, {nmae}) //!`,
        `import {$formatMessage} from './nested'; $formatMessage(m.hello, {values: {name}})`,
        `$t(m.hello) //!`)},
    'tags of the provider': {
      'root.jsx': `x = <IntlProvider defaultRichTextElements={{link}} />`,
      ...using(`intl.formatMessage(m.terms)`, `intl.formatMessage({defaultMessage: '<b>x</b>'}) //!`)},
    'tags of the provider that are not known': {
      'root.js': `createIntl({defaultRichTextElements})`,
      ...using(`intl.formatMessage(m.terms)`, `intl.formatMessage(m.hello) //!`)},
    'a template': {
      ...MESSAGES,
      'a.svelte': lines(`<script>import {m} from './messages'</script>`, `{intl.formatMessage(m.hello)} //!`)}
  }))('%s', (_, files) => expectMarked('missing-value', files))

  test('follows the options', () => {
    const files = using(
      `intl.formatMessage(m.terms); x = <Text {...m.hello} name="a" />`,
      `const t = (d, values) => translate(d, values); t(m.hello, {}) //!`,
      `x = <Text {...m.hello} /> //!`)
    expectMarked('missing-value', files, {knownArguments: ['link'], additionalFunctionNames: ['t'], additionalComponentNames: ['Text']})
  })

  test('follows a linked workspace package', () => {
    const {graph, path} = graphOf({'app/a.js': `import {m} from 'texts'\nintl.formatMessage(m.hello)`,
      'texts/package.json': {name: 'texts', exports: './m.ts'}, 'texts/m.ts': MESSAGES['messages.ts']}, {include: 'app'})
    mkdirSync(path('node_modules'))
    symlinkSync(path('texts'), path('node_modules/texts'))
    expect(checkCalls(graph, {})).toMatchObject([{code: 'missing-value', file: 'app/a.js', line: 2}])
  })

  test('names the definition and the near miss', () => {
    expect(findings(using(`x = intl.formatMessage(m.hello, {nmae, id})`))).toEqual([{
      severity: 'warning', code: 'missing-value', id: 'hello', file: 'a.tsx', line: 2, column: 5,
      message: expect.stringMatching(/\{name\}.*messages\.ts:1:41.*\n.*`name` for `nmae`/)}])
  })
})

// prettier-ignore
describe('unknown-message', () => {
  test.each(Object.entries({
    'a closed set': using(
      `intl.formatMessage(m.helo) //!`,
      `x = <Title text={m.other} /> //!`,
      `intl.formatMessage({id: m.lost.id}) //!`,
      `const {gone} = m, all = {...m} //!`,
      `intl.formatMessage(all.none) //!`,
      `Object.values(m); m[kind]; m.hello.anything; m.toString`),
    'a file that names no function of react-intl': {...MESSAGES, 'a.js': `import {m} from './messages'\nexport default [m.helo] //!`},
    'a module of messages': {
      'm.js': `export const hi = defineMessage({defaultMessage: 'Hi'})`,
      'a.js': `import * as m from './m'; import('./m').then(use)\nintl.formatMessage(m.ho) //!`},
    'keys that are tested first': using(
      `if (m.a) intl.formatMessage(m.a); intl.formatMessage(m.b ?? m.hello, values); m.c?.id`,
      `const {d = m.hello} = m; x = typeof m.e; x = m.f === undefined`),
    'a set that is asked': using(`if ('a' in m) intl.formatMessage(m.a)`),
    'a set that is added to': {...using(`intl.formatMessage(m.a)`), 'b.js': `import {m} from './messages'; m.a = other`},
    'a set that is handed on': {...using(`intl.formatMessage(m.a)`), 'b.js': `import * as all from './messages'; extend(all)`},
    'a set with more in it': {'a.js': lines(
      `const m = defineMessages({...more, a: {defaultMessage: 'A'}}), n = defineMessages({[key]: {defaultMessage: 'B'}})`,
      `const config = {title: m.a, size: 1}, ids = {a: {id: 'a'}}`,
      `intl.formatMessage(m.b); intl.formatMessage(n.b); use(config.color, ids.b)`)},
    'a key of one of two sets': using(`const set = a ? m : {x: m.hello}; intl.formatMessage(set.x, values)`)
  }))('%s', (_, files) => expectMarked('unknown-message', files))

  test('suggests the near miss', () => {
    expect(findings(using(`intl.formatMessage(m.helo)`))[0].message).toMatch(/"helo".*\n.*`hello`/)
  })
})

// prettier-ignore
describe('unused-message', () => {
  const hello = `intl.formatMessage(m.hello, {name})`
  const unusedIn = (files, options) =>
    findings(files, options, true).filter(each => each.code === 'unused-message').map(each => each.id)
  const library = manifest => ({...using(hello), 'package.json': {name: 'lib', ...manifest}})

  test.each(Object.entries({
    'no use': using(hello),
    'a type': using(hello, `type T = typeof m.terms; let k: keyof typeof m`),
    'another variable of that name': using(hello, `f(m => m.terms); x = {m: 1}.m; y = <a m="1" />`),
    'the exported parts of a set': {'m.js': `export const {hello, terms} = ${SET}`, 'a.js': `import {hello} from './m'; f(hello)`},
    'a barrel': {...using(hello), 'index.js': `export * from './messages'`},
    'CommonJS': {'m.js': `const m = ${SET}; module.exports = {m}`, 'a.js': `const {m} = require('./m'); ${hello}`},
    'another prefix': using(hello, 'intl.formatMessage({id: `status.${kind}`})'),
    'the main that npm init writes': library({main: 'index.js'}),
    'a module that the package does not export': library({exports: {'.': './a.tsx'}}),
    'imports that do not resolve and cannot mean it': using(hello, `import {Type} from '~types'; import {m as n} from './gone'; f(n as Type)`),
    'a package that is not installed': {...using(hello, `import * as all from 'react'; f(all)`), 'package.json': {dependencies: {react: '*'}}}
  }))('is found beside %s', (_, files) => expect(unusedIn(files)).toEqual(['terms']))

  test.each(Object.entries({
    'a computed key': using(`intl.formatMessage(m[kind])`),
    'Object.values': using(`Object.values(m).map(f)`),
    'a prop, and a list': using(`export const a = <Title text={m.hello} />, b = [m.terms]`),
    'a table': using(hello, `export const table = {x: m.terms}`),
    'an exported alias': using(hello, `export const terms = m.terms`),
    'an object that a framework reads': using(`export default {args: {m}}`),
    'a method of its owner': {'a.js': `export const o = {m: ${SET}, go() { return this.m }}`},
    'a file for one platform': {'m.native.js': MESSAGES['messages.ts']},
    'a chain that is too long to follow': {'a.js': `const a0 = ${SET}; ${Array.from({length: 400}, (_, at) => `const a${at + 1} = a${at};`).join('')} f(a400)`},
    'a spread': using(`export const all = {...m}`),
    'a rest': using(`const {hello, ...rest} = m; f(hello, rest)`),
    'its id': using(hello, `f(m.terms.id)`),
    'a class': {'a.js': `class A { static m = ${SET} }`},
    'a namespace': {'a.ts': `namespace A { export const m = ${SET} }`},
    'a merge': {'a.js': `f(defineMessages(Object.assign({}, ${SET})))`},
    'a reference': using(hello, `x = <FormattedMessage id="terms" values={values} />`),
    'an id in quotes': using(hello, `x = <p>Don't <Title id="terms" /></p>`),
    'an id in JSON': {...using(hello, `import menu from './menu.json'; f(menu)`), 'menu.json': {label: 'terms'}},
    'a prefix': using(hello, 'intl.formatMessage({id: `te${kind}`})'),
    'a computed id': using(hello, `intl.formatMessage({id: kind})`),
    'a computed id elsewhere': {'m.js': SET, 'a.js': `intl.formatMessage({id: kind}); intl.formatMessage({id: 'hello'})`},
    'a lazy import': {...MESSAGES, 'a.js': `load(() => import('./messages'))`},
    'a glob': {...MESSAGES, 'a.js': `f(import.meta.glob('./m*.ts'))`},
    'an import that does not resolve': {...MESSAGES, 'a.js': `import {m} from '~alias'; f(m)`},
    'an export that does not resolve': {...MESSAGES, 'a.js': `export * from '~alias'`},
    'a file that does not parse': {...MESSAGES, 'a.js': `import {m} from './messages'; f(m`},
    'a template': {...MESSAGES, 'a.vue': `<script setup>import {m} from './messages'</script><template><X :a="m" /></template>`},
    'the exports of a package': library({private: true, exports: {'./*': './*.ts'}}),
    'a package that is built': library({exports: './dist/index.js'}),
    'a main that is built beside package.json': library({main: 'index.js', files: ['*.js']}),
    'a package with no exports': library({main: 'a.tsx'})
  }))('is not found with %s', (_, files) => expect(unusedIn(files)).toEqual([]))

  test('is found in a set that has no name', () => expect(unusedIn({'a.js': SET})).toEqual(['hello', 'terms']))

  test('spares `alwaysInclude`, and is there only when asked for', () => {
    expect(unusedIn(MESSAGES, {alwaysInclude: ['te*']})).toEqual(['hello'])
    expect(findings(MESSAGES)).toEqual([])
  })
})

// prettier-ignore
test.each([
  ['always', `intl.formatMessage({id: 'hello'}, {gender})`],
  ['not-always', `intl.formatMessage(m.hello, {name})`],
  ['unknown', `intl.formatMessage(m.hello, values)`],
  ['unknown', `intl.formatMessage(m[kind], {gender})`],
  ['unknown', `intl.formatMessage({id: kind})`],
  ['unknown', `x = <Title text={m.hello} />`],
  ['unknown', `x = <Title id="hello" />`]
])('a value is passed "%s" beside %s', (answer, code) => {
  const {graph} = graphOf(using(`intl.formatMessage(m.hello, {name, gender})`, code))
  expect(passing(graph, 'hello', 'gender')).toBe(answer)
  expect(passing(graph, 'terms', 'gender')).toBe('unknown')
})
