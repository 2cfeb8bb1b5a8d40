import fc from 'fast-check'
import {expect, test} from 'vitest'
import {parse as parseYaml} from 'yaml'
import {readCatalogFile} from '../../shared/catalog/read/catalog-file'
import {escapeIcu} from '../../shared/catalog/icu-parts'
import {createCompiledPrinter} from '../../shared/catalog/compile/print-compiled'
import {createPrinter, EXTRACTION_FORMATS} from '../../shared/catalog/formats/print-extraction'
import {editFiles} from '../../shared/catalog/write/edit-files'
import {parseIcu} from '../../shared/message/icu'
import {handOff} from '../support/catalogs.js'
import {formatterOf} from '../support/commands.js'
import {check, TIMEOUT} from './check.js'
import {anyText, mostly} from './messages.js'

const OPTIONS = {root: process.cwd(), defaultLocale: 'de'}

// prettier-ignore
const SYNTAX = [
  'no', 'null', '~', '1e3', 'e0', '10', ': ', ' #', '- ', '<<', '*a', '&a', '!', '|', '%', '---', '" "', '\x85',
  'msgid "', '#, fuzzy', 'charset=KOI8-R', 'de', 'smartling', '$schema', 'message', 'defaultMessage',
  'a', 'a.b', 'a.b.c', 'a.', 'cart', 'cart.x', 'cart.x.y', 'cart.new', 'x'.repeat(1100)
]
const text = mostly(anyText, fc.constantFrom(...SYNTAX), 1)
const descriptors = fc.uniqueArray(fc.record({id: text, defaultMessage: text, description: text}), {
  selector: each => each.id,
  maxLength: 4
})

function open(name, bytes, ids) {
  const context = {locale: 'de', isKnownId: id => ids.includes(id)}
  return readCatalogFile(name, OPTIONS.root, context, Buffer.from(bytes))
}

function expectTexts(file, expected) {
  expect(file.diagnostics).toEqual([])
  const {entries} = file.content.sections[0]
  expect(new Map(entries.map(({id, text}) => [id, text]))).toEqual(new Map(expected))
}

test.each(EXTRACTION_FORMATS)(
  'any text stays text in the format %s',
  {timeout: TIMEOUT},
  async format => {
    const print = await createPrinter(format, OPTIONS)
    const name = `de.${format === 'po' || format === 'yaml' ? format : 'json'}`
    check(150, descriptors, all => {
      // Smartling's header has this name.
      fc.pre(format !== 'smartling' || all.every(({id}) => id !== 'smartling'))
      const expected = all.map(each => [each.id, each.defaultMessage])
      const printed = print(all)
      expectTexts(
        open(
          name,
          printed,
          all.map(each => each.id)
        ),
        expected
      )
      if (format === 'yaml')
        expect(parseYaml(printed, {version: '1.1', mapAsMap: true})).toEqual(new Map(expected))
    })
  }
)

test.each(['de.json', 'de.po', 'de.xlf', 'de.csv'])(
  'any text stays text in the hand-off %s',
  {timeout: TIMEOUT},
  name => {
    // A spreadsheet has one kind of line break, and no UTF-8 file can hold half a surrogate pair.
    const fits = each =>
      each.trim() && (name !== 'de.csv' || (!/[\r\0]/.test(each) && each.isWellFormed()))
    const cell = mostly(
      text,
      fc.constantFrom('=1', "'=1", "''-", "'{a}'", '007', 'id', ']]>', '&amp;', ' a '),
      2
    ).filter(fits)
    check(150, fc.tuple(cell, cell, text, cell), ([id, source, description, translation]) => {
      fc.pre(name !== 'de.xlf' || !/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u.test(id))
      const file = open(
        name,
        handOff(name, [
          {id, source, description: description.replaceAll('\0', ''), previous: {translation}}
        ]),
        [id]
      )
      expect(file.diagnostics).toEqual([])
      const [entry] = file.content.sections[0].entries
      expect([entry.id, entry.source, entry.text, entry.previous]).toEqual([
        id,
        source,
        '',
        translation
      ])
    })
  }
)

const poFile = charset =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=${charset}\\n"\n\nmsgid "cart.x"\nmsgstr "X"\n\nmsgid "z"\nmsgstr "Z"\n`

// Each holds `cart.x` and `z`.
const FILES = [
  ['flat.json', '{"cart.x":"X","z":"Z"}'],
  ['nested.json', '{\r\n  "cart": {\r\n    "x": "X"\r\n  },\r\n  "z": "Z"\r\n}'],
  ['shaped.json', '{"z": {"message": "Z"}, "cart.x": {"message": "X", "note": 1}}'],
  ['list.json', '[{"id": "cart.x", "defaultMessage": "X"}, {"id": "z", "defaultMessage": "Z"}]'],
  ['notes.arb', '{"@@locale": "de", "cart.x": "X", "@cart.x": {}, "z": "Z"}'],
  ['nested.yaml', '# Top\nde:\n  cart:\n    x: X # Note\n  z: >-\n    Z'],
  ['flat.yaml', 'z: Z\r\n\r\n# Note\r\ncart.x: "X"\r\n'],
  ['flow.yaml', '{cart: {x: X}, z: Z}\n'],
  ['utf-8.po', poFile('UTF-8')],
  ['latin.po', poFile('ISO-8859-1')],
  ['utf-16.po', Buffer.from(`\uFEFF${poFile('UTF-16')}`, 'utf16le')],
  ['context.po', 'msgctxt "cart.x"\nmsgid "x"\nmsgstr "X"\n\nmsgctxt "z"\nmsgid "z"\nmsgstr "Z"']
]

test.each(FILES)('any text stays text when %s is updated', {timeout: TIMEOUT}, (name, bytes) => {
  const fate = fc.oneof(
    fc.constantFrom({}, {kind: 'remove'}),
    fc.record({kind: fc.constant('set'), text}),
    fc.record({kind: fc.constant('rename'), to: text})
  )
  check(150, fc.tuple(descriptors, fate, fate), ([added, ...fates]) => {
    const changes = [
      ...fates.map((each, index) => ({...each, id: ['cart.x', 'z'][index]})),
      ...added.map(message => ({
        kind: 'set',
        id: message.id,
        text: message.defaultMessage,
        message
      }))
    ]
    const ids = changes.flatMap(({id, to}) => (to ? [id, to] : id))
    fc.pre(new Set(ids).size === ids.length)
    // No object can hold both the entry `cart` and the group of that name.
    fc.pre(!(ids.includes('cart') && /nested|flow/.test(name)))
    const expected = changes
      .filter(({kind}) => kind !== 'remove')
      .map(({id, to, text}) => [to ?? id, text ?? id.at(-1).toUpperCase()])
    const file = open(name, bytes, ids)
    const edits = changes.filter(({kind}) => kind).map(each => ({...each, locale: 'de', file}))
    const [edited = {bytes}] = editFiles(edits, OPTIONS.root)
    expectTexts(open(name, edited.bytes, ids), expected)
    // JSON is YAML too, and this reader refuses a key that stands twice.
    if (!name.endsWith('.po')) parseYaml(edited.bytes.toString(), {schema: 'failsafe'})
  })
})

test('any text stays text in a compiled catalog', {timeout: TIMEOUT}, () => {
  check(
    150,
    fc.tuple(text, text, fc.boolean(), fc.constantFrom('de', undefined)),
    ([id, shown, ast, origin]) => {
      const icu = escapeIcu(shown)
      const message = {text: icu, ast: parseIcu(icu, {locale: 'de'}).ast, origin}
      const bytes = createCompiledPrinter({ast})([id], () => message)
      expect(formatterOf('de', JSON.parse(bytes.toString()))(id, {})).toBe(shown)
    }
  )
})
