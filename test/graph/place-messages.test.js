import {describe, expect, test} from 'vitest'
import {placeMessages} from '../../shared/graph/placing/place-messages'
import {namesOf} from '../../shared/graph/uses'
import {graphOf, setOf} from '../support/graph.js'

const SHARED = {'m.js': `export const m = ${setOf('a', 'b', 'c', 'd')}`}
const IMPORT = `import {m} from './m'; `

// prettier-ignore
describe('placeMessages', () => {
  function placed(files, {entries = [], edges = {}, settings} = {}) {
    const {graph, path} = graphOf(files, {}, settings)
    const names = Object.keys(files)
    const importsOf = from => (edges[names.find(name => path(name) === from)] ?? []).map(path)
    const result = placeMessages(graph, {modules: names.map(path), entries: entries.map(path), importsOf})
    return Object.fromEntries(names.map(name => {
      const {uses, exposed, unread} = result.get(path(name))
      const all = [...uses.map(use => use.shown), ...exposed].map(each => namesOf(graph, each))
      const ids = all.flatMap(({ids, prefixes}) => [...ids, ...prefixes.map(each => `${each}*`)])
      return [name, [...new Set([...ids, ...unread.map(each => each.id)])].sort().join(' ')]
    }))
  }

  test('counts a use or an escape for the module in which it stands', () => {
    expect(placed({
      ...SHARED,
      'call.js': `${IMPORT}intl.formatMessage(m.a)`,
      'table.js': `${IMPORT}export const table = {x: m.b, y: m.c}`,
      'prop.jsx': `import {table} from './table'; x = <Title text={table.x} />`,
      'whole.js': `${IMPORT}f(m)`,
      'prefix.js': 'intl.formatMessage({id: `status.${kind}`})',
      'computed.js': `import './m'; intl.formatMessage({id: kind})`,
      'unread.js': setOf('e')
    })).toEqual({
      'm.js': '', 'call.js': 'a', 'table.js': '', 'prop.jsx': 'b', 'whole.js': 'a b c d',
      'prefix.js': 'status.*', 'computed.js': 'a b c d', 'unread.js': 'e'
    })
  })

  test.each([
    ['an entry', '', {entries: ['m.js']}],
    ['behind an edge that only the host sees', `import {m} from '~m'`, {edges: {'b.js': ['m.js']}}],
    ['loaded lazily', `lazy(() => import('./m'))`, {}]
  ])('leaves at home the exports of a module that is %s', (_, code, bundle) => {
    const files = {...SHARED, 'a.js': `${IMPORT}f(m.a)`, 'b.js': code}
    expect(placed(files, bundle)).toEqual({'m.js': 'a b c d', 'a.js': 'a', 'b.js': ''})
  })

  test("takes the host's texts and resolution", () => {
    const settings = {
      resolve: request => (request === 'virtual:m' ? '\0m' : undefined),
      textOf: path => (path === '\0m' ? SHARED['m.js'] : undefined)
    }
    expect(placed({'a.js': `import {m} from 'virtual:m'; f(m.b)`}, {settings})).toEqual({'a.js': 'b'})
  })
})
