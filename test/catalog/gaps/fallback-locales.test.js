import {expect, test} from 'vitest'
import {shipCatalogs} from '../../../shared/catalog/compile/ship'
import {fallbackChain} from '../../../shared/catalog/locale'
import {resolveOptions} from '../../../shared/config/resolve-options'
import {scan} from '../../../shared/scan/scan'
import {createApp, formatterOf} from '../../support/commands.js'

const AVAILABLE = ['ca', 'ca-ES', 'de', 'en', 'es', 'es-419', 'es-MX', 'fr', 'pt-BR']

test.each([
  ['ca', {ca: ['es', 'fr']}, 'es fr'],
  ['ca', {ca: ['es', 'fr'], es: ['de']}, 'es fr de'],
  ['ca', {ca: ['es'], es: ['fr', 'ca'], fr: ['fr', 'es']}, 'es fr'],
  ['ca', {ca: ['es-MX', 'fr']}, 'es-MX es fr'],
  ['ca', {ca: ['gl'], gl: ['pt_br']}, 'pt-BR'],
  ['ca-ES', {ca: ['es']}, 'ca es'],
  ['ca-ES', {ca_ES: ['es']}, 'ca es'],
  ['es-MX', {'es-MX': ['fr', 'es-419']}, 'es-419 es fr'],
  ['gl-ES', {gl: ['es']}, 'es']
])('%s with %j falls back to %s', (locale, fallbackLocales, expected) => {
  expect(fallbackChain(locale, AVAILABLE, fallbackLocales).join(' ')).toBe(expected)
})

test('compile and the plugins fill gaps alike, and another language still counts as missing', () => {
  const app = createApp(
    {a: 'A', b: 'B', c: 'C', d: 'D'},
    {
      'lang/ca.json': {a: 'ca a'},
      'lang/es.json': {a: 'es a', b: 'es b', c: '{broken'},
      'lang/fr.json': {c: 'fr c'},
      'lang/de.json': {d: 'de d'}
    },
    {fallbackLocales: {ca: ['es'], es: ['ca', 'fr'], gl: ['es'], de: ['en', 'fr'], en: ['de']}}
  )
  const expected = {
    ca: ['ca a', 'es b', 'fr c', 'D'],
    de: ['A', 'B', 'C', 'de d'],
    en: ['A', 'B', 'C', 'D'],
    es: ['es a', 'es b', 'fr c', 'D'],
    fr: ['A', 'B', 'fr c', 'D'],
    gl: ['es a', 'es b', 'fr c', 'D']
  }
  expect(app.run('compile', '--skip-errors').stderr.match(/invalid-icu/g)).toHaveLength(1)
  const options = resolveOptions({root: app.root})
  const shipped = shipCatalogs(scan(options), options)
  expect(shipped.locales).toEqual(Object.keys(expected))
  for (const [locale, texts] of Object.entries(expected)) {
    expect(Object.values(app.json(`compiled-lang/${locale}.json`))).toEqual(texts)
    expect(shipped.ids.map(id => shipped.messageFor(locale, id))).toEqual(texts)
  }
  const ofCatalan = app.diagnostics().filter(({locale}) => locale === 'ca')
  expect(ofCatalan.map(({code, id}) => `${code} ${id}`)).toEqual(
    ['b', 'c', 'd'].map(id => `missing-translation ${id}`)
  )
})

test("another language's plural keeps its branches, or is warned of", () => {
  const source = {n: '{n, plural, one {# item} other {# items}}'}
  const german = {n: '{n, plural, one {ein Ding} other {# Dinge}}'}
  const russian = {n: '{n, plural, one {# вещь} few {# вещи} many {# вещей} other {# вещи}}'}
  const app = createApp(
    source,
    {'lang/de.json': german, 'lang/ru.json': russian},
    {fallbackLocales: {uk: ['de'], kk: ['ru']}}
  )
  expect(app.run('compile').stderr.match(/warning .*?,/g)).toEqual([
    'warning fallback-plural: The ru text fills in for "n" in kk,'
  ])
  const format = formatterOf('uk', app.json('compiled-lang/uk.json'))
  expect([1, 21].map(n => format('n', {n}))).toEqual(['ein Ding', '21 Dinge'])
})
