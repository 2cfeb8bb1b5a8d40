import {truncateSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {canonicalLocale, parentLocales} from '../../../shared/catalog/locale'
import {
  listTranslationFiles,
  openTranslationFiles
} from '../../../shared/catalog/read/translation-files'
import {LIMITS} from '../../../shared/diagnostics/limits'
import {createProject} from '../../support/project.js'

function readIn({root}, patterns, knownIds = []) {
  const list = listTranslationFiles([patterns].flat(), root)
  const files = openTranslationFiles(list, root, id => knownIds.includes(id))
  const {catalogs, diagnostics} = files.read(files.locales)
  const textsOf = ({translated}) =>
    Object.fromEntries([...translated].map(([id, {text}]) => [id, text]))
  const texts = Object.fromEntries([...catalogs].map(([locale, each]) => [locale, textsOf(each)]))
  return {texts, diagnostics: [...list.diagnostics, ...diagnostics]}
}

const read = (files, ...rest) => readIn(createProject(files), ...rest)
const readOne = (type, content, ids) => read({[`de.${type}`]: content}, `[locale].${type}`, ids)
const clean = de => ({texts: {de}, diagnostics: []})
const poHeader = charset =>
  `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n\n`

const GERMAN = {'cart.title': 'Größe', ok: 'Gut'}

describe('shapes are told apart without a flag', () => {
  const shaped = (text, note) => ({
    'cart.title': {[text]: 'Größe', [note]: 'A note'},
    ok: {[text]: 'Gut'},
    missing: {[text]: ''}
  })
  const smartling = {string_format: 'icu', translate_paths: [{path: '*/message'}]}
  test.each([
    ['simple', {...GERMAN, missing: '', nothing: null}],
    ['default', shaped('defaultMessage', 'description')],
    ['crowdin', shaped('message', 'description')],
    ['smartling', {smartling, ...shaped('message', 'description')}],
    ['transifex', shaped('string', 'developer_comment')],
    ['lokalise', shaped('translation', 'notes')],
    ['flat, with a schema', {$schema: 'https://example.com/schema', ...GERMAN}],
    ['nested', {cart: {title: 'Größe'}, ok: 'Gut'}],
    ['under its locale', {de: {cart: {title: 'Größe'}, ok: 'Gut'}}],
    ['with a schema', {$schema: '../schema.json', ...shaped('message', 'description')}]
  ])('%s', (_, content) => {
    expect(readOne('json', content)).toEqual(clean(GERMAN))
  })

  test("the sources' ids settle whether `message` is a shape or a nested key", () => {
    const content = {error: {message: 'Fehler'}}
    expect(readOne('json', content, ['error'])).toEqual(clean({error: 'Fehler'}))
    expect(readOne('json', content, ['error.message'])).toEqual(clean({'error.message': 'Fehler'}))
  })
})

test('YAML keys and values are texts, whatever they look like', () => {
  const content = 'no: no\n1e3: 1e3\n007: 1.50\non: 2024-01-02\nempty:\nlong: >-\n  one\n  two\n'
  expect(readOne('yml', content)).toEqual(
    clean({no: 'no', '1e3': '1e3', '007': '1.50', on: '2024-01-02', long: 'one two'})
  )
})

test('fuzzy, obsolete and empty PO entries are not used', () => {
  const content = `${poHeader('UTF-8')}#: a.js:1\nmsgid "ok"\nmsgstr ""\n"G"\n"ut\\n"

#, fuzzy, c-format\nmsgid "fuzzy"\nmsgstr "Unklar"

#, fuzzy\n#~ msgid "old"\n#~ msgstr "Alt"

msgctxt "p0RVG9"\nmsgid "Save"\nmsgstr "\\"Sichern\\""

msgid "empty"\nmsgstr ""\n`
  expect(readOne('po', content)).toEqual(clean({ok: 'Gut\n', p0RVG9: '"Sichern"'}))
})

const SAMPLES = {
  json: '{\n  "cart.title": "Größe",\n  "ok": "Gut"\n}\n',
  yaml: '# A note\ncart:\n  title: Größe\nok: Gut\n',
  po: `${poHeader('UTF-8')}msgid "cart.title"\nmsgstr "Größe"\n\nmsgid "ok"\nmsgstr "Gut"\n`
}

describe.each(Object.entries(SAMPLES))('a %s file', (type, text) => {
  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 and no mark', Buffer.from(text, 'utf16le')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['no last line break', text.trimEnd()]
  ])('with %s reads as a clean one', (_, content) => {
    expect(readOne(type, content)).toEqual(clean(GERMAN))
  })

  test('in an undeclared code page is refused at the line', () => {
    const {texts, diagnostics} = readOne(type, Buffer.from(text, 'latin1'))
    const line = text.split('\n').findIndex(each => each.includes('ö')) + 1
    expect(diagnostics).toMatchObject([{severity: 'error', file: `de.${type}`, line}])
    expect(diagnostics[0].message).toContain('Save the file as UTF-8')
    expect(texts).toEqual({de: {}})
  })

  test('that is empty starts a locale', () => {
    expect(readOne(type, '')).toEqual(clean({}))
  })
})

test.each([
  ['ISO-8859-1', '\xf6', 'ö'],
  ['windows-1252', '\x80', '€'],
  ['KOI8-R', '\xc4\xc1', 'да'],
  ['Shift_JIS', '\x95\x5c', '表']
])('a PO file is read in its declared charset %s', (charset, bytes, text) => {
  const content = Buffer.from(`${poHeader(charset)}msgid "a"\nmsgstr "${bytes}"\n`, 'latin1')
  expect(readOne('po', content)).toEqual(clean({a: text}))
})

test.each([
  ['json', '{\n"a": "1",\n"a": "2"\n}', 3, /"a" has another entry for de at de.json:2:1/],
  ['json', '{\n"a": {"b": "1"},\n"a.b": "2"\n}', 3, /"a.b" has another entry/],
  ['json', '{\n"a": "1",\n"b": "2",\n}', 3, /trailing comma/],
  ['json', '{\n"a": {"b": "1"},\n"a": "2"\n}', 3, /"a" stands twice/],
  ['json', '{\n// note\n"a": "1"}', 2, /no comments/],
  ['json', '{\n"a": "1"\n"b": "2"}', 3, /needs a comma/],
  ['json', '{\n<<<<<<< HEAD\n"a": "1"}', 2, /merge conflict/],
  ['json', '{\n"a": "C:\\dir"}', 2, /escape/],
  ['json', '{\n"a": "1",\n"b": "2', 3, /not closed/],
  ['json', '{\n"a": 1}', 2, /is 1, not a text/],
  ['json', '{\n"a": ["x"]}', 2, /is a list/],
  ['json', '"a"', 1, /does not hold an object/],
  ['yaml', 'a: x\nb: y\na: z\n', 3, /another entry/],
  ['yaml', 'a: x\nb: {name}\n', 2, /in quotes/],
  ['yaml', 'a: x\nb: Note: this\n', 2, /in quotes/],
  ['yaml', 'a: x\nb: null\n', 2, /a word or no value/],
  ['yaml', 'a:\n  b:\u00a0x\n', 2, /no-break space/],
  ['yaml', 'a:\n\tb: x\n', 2, /no tabs/],
  ['yaml', 'a: x\n---\nb: y\n', 2, /not valid YAML/],
  ['yaml', 'a: x\nb: !Achtung hier\n', 2, /in quotes/],
  ['po', 'msgid "a"\nmsgstr "1"\n\nmsgid "a"\nmsgstr "2"\n', 5, /another entry/],
  ['yaml', 'a: x\nb: &Datei öffnen\n', 2, /starts with "&Datei"/],
  ['po', 'msgid "a"\nmsgstr "1\n', 2, /does not belong here/],
  ['po', 'msgid "a"\n\nmsgid "b"\nmsgstr ""\n', 3, /does not belong here/],
  ['po', 'msgid "a"\nmsgid_plural "as"\nmsgstr[0] "1"\nmsgstr[1] "2"\n', 3, /ICU plural/],
  ['po', `${poHeader('EBCDIC-9')}`, 3, /"EBCDIC-9", which is unknown/],
  ['po', `${poHeader('ISO-8859-1')}msgid "a"\nmsgstr "ö"\n`, 3, /looks like UTF-8/]
])('a broken %s file gives the line and the cause: %j', (type, content, line, cause) => {
  expect(readOne(type, content).diagnostics).toMatchObject([
    {severity: 'error', file: `de.${type}`, line, message: expect.stringMatching(cause)}
  ])
})

test('any name is an ordinary id', () => {
  const ids = ['__proto__', 'constructor', 'toString', 'a/b+c', 'a.b', '10', '9', '../x', 'de']
  const expected = clean(Object.fromEntries(ids.map(id => [id, `text ${id}`])))
  const quoted = JSON.stringify
  const each = print => ids.map(id => print(quoted(id), quoted(`text ${id}`)))
  expect(readOne('json', `{${each((id, text) => `${id}:${text}`)}}`)).toEqual(expected)
  expect(readOne('yaml', each((id, text) => `${id}: ${text}\n`).join(''))).toEqual(expected)
  expect(readOne('po', each((id, text) => `msgid ${id}\nmsgstr ${text}\n`).join(''))).toEqual(
    expected
  )
})

describe('patterns', () => {
  test('spellings of a locale are one, and other files are passed over', () => {
    const files = {
      'lang/pt_BR.json': {a: '1'},
      'lang/pt-br.json': {b: '2'},
      'lang/pt-BR.json': {c: '3'},
      'lang/sr@latn.json': {a: '4'},
      'lang/defaultMessages.json': [],
      'lang/german.json': {a: '5'}
    }
    const {texts, diagnostics} = read(files, 'lang/[locale].json')
    expect(texts).toEqual({'pt-BR': {a: '1', b: '2', c: '3'}, 'sr-Latn': {a: '4'}})
    expect(diagnostics).toMatchObject([
      {severity: 'warning', code: 'unknown-locale', file: 'lang/german.json'}
    ])
  })

  test('a folder for each locale, and files beside components', () => {
    const files = {
      'locales/de/a.po': 'msgid "a"\nmsgstr "A"\n',
      'locales/de/b.po': 'msgid "b"\nmsgstr "B"\n',
      'src/[locale]/(shop)/Cart.i18n.json': {de: {c: 'C'}, fr_CA: {c: 'Ç'}},
      'src/node_modules/x/X.i18n.json': {de: {x: 'X'}}
    }
    expect(read(files, ['locales/[locale]/*.po', 'src/**/*.i18n.json'])).toEqual({
      texts: {de: {a: 'A', b: 'B', c: 'C'}, 'fr-CA': {c: 'Ç'}},
      diagnostics: []
    })
  })

  test('two files may agree on an id, but not disagree', () => {
    const files = {'de/a.json': {same: 'x', other: '1'}, 'de/b.json': {same: 'x', other: '2'}}
    expect(read(files, '[locale]/*.json').diagnostics).toMatchObject([
      {code: 'duplicate-key', id: 'other', file: 'de/b.json', line: 3}
    ])
  })

  test('one that matches nothing is an error', () => {
    expect(read({}, 'lang/[locale].json').diagnostics).toMatchObject([
      {severity: 'error', code: 'no-files'}
    ])
  })
})

test.each([
  ['zh_hant_hk', 'zh-Hant-HK'],
  ['sr_RS.UTF-8@latin', 'sr-Latn-RS'],
  ['pt-rBR', 'pt-BR'],
  ['es-419', 'es-419'],
  ['fil', 'fil'],
  ['ca@valencia', 'ca-valencia'],
  ['index', undefined],
  ['../de', undefined],
  ['de/../..', undefined],
  ['de@../x', undefined]
])('the name %s is the locale %s', (name, tag) => {
  expect(canonicalLocale(name)).toBe(tag)
})

test.each([
  ['de-AT', ['de']],
  ['zh-Hant-HK', ['zh-Hant']],
  ['zh-TW', ['zh-Hant']],
  ['zh-CN', ['zh']],
  ['sr-Latn', []],
  ['de', []]
])('%s falls back to %j, never to another script', (locale, parents) => {
  expect(parentLocales(locale, ['de', 'de-CH', 'sr', 'zh', 'zh-Hant'])).toEqual(parents)
})

describe('limits', () => {
  test('a file past the size limit is refused', () => {
    const project = createProject({'de.json': ''})
    truncateSync(project.path('de.json'), LIMITS.catalogBytes + 1)
    expect(readIn(project, '[locale].json').diagnostics).toMatchObject([
      {severity: 'error', code: 'too-large', message: expect.stringContaining('64,000,000 bytes')}
    ])
  })

  test.each([
    ['json', '{"a":'.repeat(50_000)],
    ['json', '['.repeat(50_000)],
    ['po', `msgid ""\nmsgstr ""\n${'"x"\n'.repeat(3e6)}`],
    ['yaml', `${'{a: '.repeat(5000)}x${'}'.repeat(5000)}`]
  ])('endless nesting or joining in %s is refused', (type, content) => {
    expect(readOne(type, content).diagnostics).toMatchObject([{code: 'too-large'}])
  })
})
