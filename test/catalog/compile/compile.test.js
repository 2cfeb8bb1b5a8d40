import {existsSync, mkdirSync, readdirSync, symlinkSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {shipCatalogs} from '../../../shared/catalog/compile/ship'
import {resolveOptions} from '../../../shared/config/resolve-options'
import {scan} from '../../../shared/scan/scan'
import {createApp, formatterOf} from '../../support/commands.js'
import {readTree} from '../../support/project.js'

test('gaps are filled through parent locales from the source, and unused ids are left out', () => {
  const app = createApp(
    {a: 'A', b: 'B', c: 'C', ['__proto__']: 'P'},
    {
      'lang/de.json': '{"a": "de a", "b": "de b", "c": "", "gone": "x", "__proto__": "de p"}',
      'lang/de_at.json': {a: 'AT a'}
    }
  )
  expect(app.run('compile').stderr).toBe(
    'Compiled 3 locales to compiled-lang. Left out 1 translation that no source uses.\n'
  )
  expect(readdirSync(app.path('compiled-lang'))).toEqual(['de-AT.json', 'de.json', 'en.json'])
  const textsOf = locale => Object.values(app.json(`compiled-lang/${locale}.json`))
  expect(textsOf('de-AT')).toEqual(['de p', 'AT a', 'de b', 'C'])
  expect(textsOf('en')).toEqual(['P', 'A', 'B', 'C'])
  app.run('compile', '--locale', 'de-CH', '--out-file', 'compiled-lang/swiss.json')
  expect(textsOf('swiss')).toEqual(['de p', 'de a', 'de b', 'C'])
})

test('with --ast, each message is parsed with the locale that shows it', () => {
  const time = '{t, time, ::jmm}'
  const app = createApp({own: time, filled: time}, {'lang/de.json': {own: time}})
  app.run('compile', '--ast')
  const t = new Date('2024-01-02T15:04:00Z')
  const [de, en] = ['de', 'en'].map(tag => formatterOf(tag, app.json(`compiled-lang/${tag}.json`)))
  expect([de('own', {t}), de('filled', {t})]).toEqual(['15:04', '15:04'])
  expect(en('own', {t})).toMatch(/^3:04\sPM$/)
})

describe('a source text that fills a gap', () => {
  const NUMBERS = [-1, 0, 1, 1.5, 2, 3, 5, 11, 21, 22, 101]
  const SOURCES = {
    plain: '{n, plural, one {an item} other {items}}',
    exact: "{n, plural, =0 {none} =1 {just '{'it'}'} one {one} other {many}}",
    offset: '{n, plural, offset:1 =1 {you} one {you and one} other {you and others}}',
    nested: '😀 {g, select, other {{n, plural, one {{n, plural, one {a} other {b}}} other {c}}}}',
    idle: '{n, plural, few {never} one {one} other {many}}'
  }
  const locales = ['ar', 'fr', 'ja', 'ru']
  const files = Object.fromEntries(locales.map(locale => [`lang/${locale}.json`, {}]))

  test.each([[[]], [['--ast']]])('picks the branches that it would in English %j', flags => {
    const app = createApp(SOURCES, files)
    expect(app.run('compile', ...flags).stderr).not.toContain('warning')
    const all = format => Object.keys(SOURCES).map(id => NUMBERS.map(n => format(id, {n, g: 'x'})))
    for (const locale of locales)
      expect(all(formatterOf(locale, app.json(`compiled-lang/${locale}.json`)))).toEqual(
        all(formatterOf('en', SOURCES))
      )
  })

  test.each([
    ['en', '{n, selectordinal, one {#st} other {#th}}'],
    ['ru', '{n, plural, one {a} few {b} other {c}}'],
    ['fr', '{n, plural, one {a} other {b}}']
  ])('is warned of where exact matches cannot stand for the %s rules', (defaultLocale, text) => {
    const app = createApp({a: text}, {'lang/ja.json': {}}, {defaultLocale})
    expect(app.run('compile').stderr).toMatch(/src\/app.js:1:\d+ warning fallback-plural: .* in ja/)
  })
})

test('a broken translation fails the run, or with --skip-errors falls back', () => {
  const app = createApp(
    {a: 'A {n}', b: 'B'},
    {'lang/de.json': {a: 'de {n}', b: '{x}'}, 'lang/de-AT.json': {a: '{n'}}
  )
  expect(app.fail('compile')).toMatch(/error unknown-argument[^]*error invalid-icu/)
  expect(existsSync(app.path('compiled-lang'))).toBe(false)
  expect(app.run('compile', '--skip-errors').stderr).toMatch(
    /lang\/de.json:3:3 warning unknown-argument[^]*lang\/de-AT.json:2:3 warning invalid-icu/
  )
  expect(app.json('compiled-lang/de-AT.json')).toEqual({a: 'de {n}', b: 'B'})
})

test('with --skip-errors, an invalid source is shown as it is written', () => {
  const text = "It's an <iframe> {"
  const app = createApp({a: text}, {'lang/de.json': {}})
  app.run('compile', '--skip-errors')
  expect(formatterOf('de', app.json('compiled-lang/de.json'))('a')).toBe(text)
})

test('a warning that the config raises stops it', () => {
  const app = createApp({a: 'A'}, {'lang/de.json': {}}, {checks: {'missing-translation': 'error'}})
  expect(app.fail('compile')).toContain('error missing-translation')
})

test('a pseudo-locale is made from the sources', () => {
  const app = createApp({a: 'Hi {name}'}, {}, {translations: []})
  app.run('compile', '--pseudo-locale', 'xx-AC')
  expect(formatterOf('en', app.json('compiled-lang/xx-AC.json'))('a', {name: 'x'})).toBe('HI x')
})

test('a formatter with `deserialize` reads files of any kind', () => {
  const formatter = `export const deserialize = text => text.trim().split('\\n').map(line => line.split('='))
    export const compile = Object.fromEntries`
  const app = createApp({}, {'in/de.properties': 'a=Ä\nb={n\n', 'f.mjs': formatter})
  const {stderr} = app.run('compile-folder', 'in', 'out', '--format', 'f.mjs', '--skip-errors')
  expect(stderr).toMatch(/^in\/de.properties:2:1 warning invalid-icu/)
  expect(app.json('out/de.json')).toEqual({a: 'Ä'})
})

test('a value that every call passes may be used, by compile and the plugins alike', () => {
  const paid = '{name} {g, select, female {zapłaciła} other {zapłacił}}'
  const app = createApp(
    {},
    {
      'src/app.js': `export const m = defineMessages({
      all: {id: 'all', defaultMessage: '{name} paid'}, some: {id: 'some', defaultMessage: '{name} paid'}})`,
      'src/page.js': `import {m} from './app'
      intl.formatMessage(m.all, {name, g}), intl.formatMessage(m.some, {name, g}), intl.formatMessage(m.some, {name})`,
      'lang/pl.json': {all: paid, some: paid}
    }
  )
  expect(app.run('compile', '--skip-errors').stderr.match(/unknown-argument: .*?"\w+"/g)).toEqual([
    'unknown-argument: The pl text of "some"'
  ])
  expect(app.json('compiled-lang/pl.json')).toEqual({all: paid, some: '{name} paid'})
  const options = resolveOptions({root: app.root})
  const {messageFor} = shipCatalogs(scan(options), options)
  expect([messageFor('pl', 'all'), messageFor('pl', 'some')]).toEqual([paid, '{name} paid'])
})

test('a formatter file gets no text that was decoded by guessing', () => {
  const app = createApp(
    {},
    {'de.json': Buffer.from('{"a": "ö"}', 'latin1'), 'f.mjs': 'export const compile = all => all'}
  )
  expect(app.fail('compile', 'de.json', '--format', 'f.mjs')).toContain('not valid UTF-8')
})

test('it overwrites no translation, and follows no link out of the output folder', () => {
  const app = createApp({a: 'A'}, {'lang/de.json': {a: 'Ä', gone: 'x'}, 'other/keep.json': 'keep'})
  mkdirSync(app.path('out'))
  symlinkSync(app.path('other/keep.json'), app.path('out/de.json'))
  const before = readTree(app.root)
  const flags = ['--no-cache', '--out-dir']
  expect(app.fail('compile', ...flags, 'lang')).toContain('one of the translation files')
  expect(app.fail('compile-folder', 'lang', 'lang')).toContain('one of the translation files')
  expect(app.fail('compile', ...flags, 'out')).toContain('a link leads it out')
  expect(app.fail('compile-folder', 'lang', 'out')).toContain('a link leads it out')
  expect(app.fail('compile', '--locale', '../other/keep')).toContain('Use a language tag')
  expect(readTree(app.root)).toEqual(before)
})
