import {parse} from '@formatjs/icu-messageformat-parser'
import {describe, expect, test} from 'vitest'
import {openCatalog} from '../../support/catalogs.js'

const ambiguous = ({entries}) => entries.filter(each => each.isAmbiguous).map(each => each.id)

describe('keys named message and description', () => {
  const empty = {message: 'Nichts da', description: 'Buch hinzufügen'}
  const other = {message: 'Fehler', description: 'Später'}

  test.each([
    [
      ['empty.description'],
      ['empty.message', 'empty.description', 'other.message', 'other.description']
    ],
    [['empty'], ['empty', 'other']],
    [
      ['empty', 'other.description'],
      ['empty', 'other.message', 'other.description']
    ]
  ])('are ids where the sources use them: %j', (ids, expected) => {
    expect(Object.keys(openCatalog('de.json', {empty, other}, ids).texts)).toEqual(expected)
  })

  test('a lone description is a text, beside entries with a shape', () => {
    const file = openCatalog('de.json', {a: {description: 'Text'}, other}, [
      'a.description',
      'other'
    ])
    expect(file.texts).toEqual({'a.description': 'Text', other: 'Fehler'})
  })

  test('an entry is ambiguous unless the rest of the file shows its shape', () => {
    expect(ambiguous(openCatalog('de.json', {empty, other}, ['empty']))).toEqual([])
    expect(ambiguous(openCatalog('de.json', {empty, other}, []))).toEqual(['empty', 'other'])
    expect(ambiguous(openCatalog('de.json', {a: 'A', other}, ['a']))).toEqual([
      'other.message',
      'other.description'
    ])
    expect(ambiguous(openCatalog('de.json', {a: {...other, title: 'T'}}, ['a.title']))).toEqual([])
  })
})

test('a file under the key of another locale says so', () => {
  expect(openCatalog('de.json', {pl: {pay: 'Zapłać'}}, ['pay']).declaredLocale).toBe('pl')
  expect(openCatalog('de.json', {my: {pay: 'Zahlen'}}, ['my.pay']).declaredLocale).toBeUndefined()
})

describe('a list of descriptors', () => {
  const list = [
    {id: 'a', defaultMessage: 'Eins', description: 'Note'},
    {id: 'c', defaultMessage: 'Drei'}
  ]

  test('is read, with `defaultMessage` as the source beside a translation', () => {
    expect(openCatalog('de.json', list).texts).toEqual({a: 'Eins', c: 'Drei'})
    const both = [
      {id: 'a', defaultMessage: 'One', message: 'Eins'},
      {id: 'b', defaultMessage: 'Two'}
    ]
    expect(openCatalog('de.json', both).entries).toMatchObject([
      {text: 'Eins', source: 'One'},
      {text: '', source: 'Two'}
    ])
  })

  test('stays a list when it is edited', () => {
    const edited = openCatalog('de.json', list).edit(
      {kind: 'set', id: 'b', text: 'Zwei'},
      {kind: 'rename', id: 'a', to: 'x'},
      {kind: 'remove', id: 'c'}
    )
    expect(edited).toBe(
      JSON.stringify(
        [
          {...list[0], id: 'x'},
          {id: 'b', defaultMessage: 'Zwei'}
        ],
        null,
        2
      )
    )
    expect(JSON.parse(openCatalog('de.json', '[]').edit({kind: 'set', id: 'b', text: ''}))).toEqual(
      [{id: 'b', defaultMessage: ''}]
    )
  })

  test('names an item that is no descriptor', () => {
    expect(openCatalog('de.json', [list[1], 'text']).problems).toEqual([
      expect.stringMatching(/^6: This item is no descriptor/)
    ])
  })
})

describe('compiled messages', () => {
  test.each([
    "It''s '{'free'}' <b>now</b>, {name}",
    "{n, plural, offset:1 =0 {'#'0} one {# '<b>'} other {{g, select, a {A} other {#}}}}",
    '{n, selectordinal, other {#.}} {sum, number, ::currency/EUR .00} {d, date, ::yMMMd} {d, time, short}'
  ])('%s is read as a text that parses alike', text => {
    const {texts, problems} = openCatalog('de.json', {a: parse(text), b: []})
    expect([parse(texts.a), texts.b, problems]).toEqual([parse(text), '', []])
  })

  test.each([[['a']], [[{type: 0}]], [[{type: 99, value: 'a'}]], [[{type: 6, value: 'n'}]]])(
    '%j is no message',
    list => {
      expect(openCatalog('de.json', {a: list}).problems).toEqual([
        expect.stringContaining('is a list, not a text')
      ])
    }
  )
})

describe('ARB', () => {
  const note = {description: 'Button', placeholders: {n: {type: 'int'}}, tags: ['a']}
  const content = {
    '@@locale': 'de_AT',
    pay: 'Zahlen',
    '@pay': note,
    old: 'Alt',
    '@old': {description: 'Gone'}
  }

  test('has no entries among its notes, and names its locale', () => {
    expect(openCatalog('app.arb', content, [], {})).toMatchObject({
      texts: {pay: 'Zahlen', old: 'Alt'},
      declaredLocale: 'de-AT',
      problems: []
    })
  })

  test('keeps its notes, each with its entry', () => {
    const edited = openCatalog('app_de.arb', content).edit(
      {kind: 'rename', id: 'pay', to: 'buy'},
      {kind: 'remove', id: 'old'},
      {kind: 'set', id: 'cart.new', text: 'Neu'}
    )
    expect(JSON.parse(edited)).toEqual({
      '@@locale': 'de_AT',
      buy: 'Zahlen',
      '@buy': note,
      '@old': content['@old'],
      'cart.new': 'Neu'
    })
  })
})
