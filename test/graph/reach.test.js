import {describe, expect, test} from 'vitest'
import {createGraph} from '../../shared/graph/graph'
import {reach} from '../../shared/graph/placing/reach'
import {graphOf, lines, setOf} from '../support/graph.js'

const IMPORT = `import {m} from './m'; `
const shows = id => `export default () => intl.formatMessage({id: '${id}', defaultMessage: 'Text'})`

// prettier-ignore
describe('reach', () => {
  function reached(files, settings) {
    const {graph, path} = graphOf(files, {}, settings)
    return reach(graph, [{path: path('page.jsx'), isClient: false}])
  }
  const sides = (files, settings) => Object.fromEntries(reached(files, settings).ids)

  test('takes from a barrel only the names that are imported', () => {
    expect(sides({
      'page.jsx': `import {A, B} from './ui'; import * as UI from './ui'; x = <A><B /><UI.C /></A>`,
      'ui/index.js': `export {default as A} from './a'; export * from './more'; import D from './d'; export {D}`,
      'ui/more.js': `'use client'; export {default as B} from './b'; export {default as C} from './c'; export {default as E} from './e'`,
      ...Object.fromEntries([...'abcde'].map(id => [`ui/${id}.js`, shows(id)]))
    })).toEqual({a: 'server', b: 'client', c: 'client'})
  })

  test('takes all of a namespace that is handed on', () => {
    const files = {'ui.js': `export {default as A} from './a'`, 'a.js': shows('a')}
    expect(sides({...files, 'page.jsx': `import * as UI from './ui'; f({parts: UI})`})).toEqual({a: 'server'})
  })

  test('sees what crosses to the client', () => {
    const files = {
      'm.js': `export const m = ${setOf('a', 'b', 'c', 'd', 'e', 'f')}`,
      'client.jsx': `'use client'; export default ({text}) => intl.formatMessage(text)`,
      'action.js': `'use server'; ${IMPORT}import {t} from './t'; export async function act() { t(m.f); return m.e }`,
      't.js': `export const t = message => intl.formatMessage(message)`,
      'page.jsx': lines(
        `${IMPORT}import Client from './client'; import {act} from './action'; const table = {x: m.a}`,
        `intl.formatMessage(table[key]); f(m.d, act)`,
        `x = <><FormattedMessage {...m.b} /><Client items={[{text: m.c}]} /></>`)
    }
    expect(sides(files)).toEqual({a: 'server', b: 'client', c: 'client', d: 'either', e: 'client', f: 'server'})
    expect(sides({...files, 'client.jsx': `'use client'; export default () => null`}).d).toBe('server')
  })

  test.each([
    [`import(x ? './parts/a' : './parts/b.js')`, 'a b'],
    [`const NAME = './parts/a'; import(NAME)`, 'a'],
    ['import(`./parts/${name}.jsx`)', 'c'],
    [`require('./parts/' + name)`, 'a b c'],
    [`require.context('./parts', false, /\\.jsx?$/)`, 'a b'],
    [`import.meta.glob(['./parts/**/*.jsx', './parts/a.js'])`, 'a c']
  ])('follows %s', (code, ids) => {
    const parts = {'parts/a.js': shows('a'), 'parts/b.js': shows('b'), 'parts/deep/c.jsx': shows('c')}
    expect(Object.keys(sides({'page.jsx': code, ...parts})).sort().join(' ')).toBe(ids)
  })

  test('goes wherever one of the resolvers leads', () => {
    const imports = {'#x': {'react-server': './a.js', browser: './b.js', default: './c.js'}}
    const files = {'package.json': {imports}, 'page.jsx': `import '#x'`, 'a.js': shows('a'), 'b.js': shows('b'), 'c.js': shows('c')}
    const resolvers = [{conditionNames: ['react-server']}, {conditionNames: ['browser']}]
    expect(Object.keys(sides(files, {resolvers}))).toEqual(['a', 'b'])
  })

  test('resolves the imports of each side by its own graph', () => {
    const imports = {'#x': {'react-server': './a.js', browser: './b.js'}}
    const {graph, path} = graphOf({'package.json': {imports}, 'x.js': `import '#x'`, 'a.js': shows('a'), 'b.js': shows('b')})
    const [server, client] = ['react-server', 'browser'].map(name => createGraph({...graph.settings, resolvers: [{conditionNames: [name]}]}))
    const {ids} = reach({server, client}, [true, false].map(isClient => ({path: path('x.js'), isClient})))
    expect(Object.fromEntries(ids)).toEqual({a: 'server', b: 'client'})
  })

  test('takes the ids of descriptors that are not marked', () => {
    const page = `f({id: 'a'}, {defaultMessage: 'B', id: 'b', values}); x = <Text id="c" defaultMessage="C" />`
    expect(Object.keys(sides({'page.jsx': page})).sort()).toEqual(['a', 'b', 'c'])
  })

  test('lists the imports that lead nowhere', () => {
    const {unfollowed, external} = reached({'page.jsx': `import 'node:fs'; import './a.yaml'\nimport '~x'\nimport(name)`, 'a.yaml': ''})
    expect(unfollowed).toMatchObject([{request: '~x', line: 2}, {request: 'name', line: 3}])
    expect(external.map(each => each.request)).toEqual(['node:fs', './a.yaml'])
  })
})
