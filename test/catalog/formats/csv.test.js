import {expect, test} from 'vitest'
import {handOff, openCatalog} from '../../support/catalogs.js'

const read = content => openCatalog('de.csv', content, ['pay', '+Ab3/x'])
const ROWS = [
  ['id', 'source', 'description', 'translation'],
  ['pay', 'Pay, "now"', '', 'Zahl, "jetzt";\nbitte'],
  ["'+Ab3/x", "'-5%", 'Badge', "'-5 %"]
]
const saved = (rows, delimiter = ',', eol = '\r\n') =>
  rows
    .map(
      row =>
        row.map(cell => `"${cell.replaceAll('"', '""').replaceAll('\n', eol)}"`).join(delimiter) +
        eol
    )
    .join('')

test.each([
  ['as it was', saved(ROWS)],
  ['with semicolons and a byte-order mark', `\uFEFF${saved(ROWS, ';')}`],
  ['as UTF-16 with tabs', Buffer.from(`\uFEFF${saved(ROWS, '\t')}`, 'utf16le')],
  ['with a hint of its delimiter', `sep=;\n${saved(ROWS, ';', '\n')}`],
  ['with a space after each comma', saved(ROWS, ', ')],
  ['with a space before each bare cell', saved(ROWS).replace(/,"([\w '%-]+)"/g, ', $1')],
  ['with old Mac line ends', saved(ROWS, ',', '\r')],
  ['with a title', `German, for release 2;;;\r\n\r\n${saved(ROWS, ';')}`],
  ['with moved and added columns', saved(ROWS.map(row => ['x', ...row.toReversed()]))],
  ['with other headings', saved(ROWS.with(0, [' ID ', 'Source Text', 'Note', 'TRANSLATION']))],
  [
    'with empty rows and a second header',
    saved([ROWS[0], ['', '', '', ''], ROWS[1], [], ROWS[0], ROWS[2]])
  ],
  ['with no apostrophes', saved(ROWS).replaceAll("'", '')]
])('a file comes back %s', (_, content) => {
  expect(read(content)).toMatchObject({
    problems: [],
    entries: [
      {id: 'pay', source: 'Pay, "now"', text: 'Zahl, "jetzt";\nbitte'},
      {id: '+Ab3/x', source: '-5%', text: '-5 %'}
    ]
  })
})

test.each([
  ['a,b\npay,Zahlen\n', /^1: No row names the columns/],
  ['id,translation\npay,"Zahl\nback,Zurück\n', /^2: A quote in this row/],
  ['id,translation\npay,Zahl, bitte\n', /^2: This row has more cells/],
  ['id,translation\n\n#NAME?,Zahlen\n', /^3: A spreadsheet ran a cell/],
  ['id;translation\n"pay,Zahlen";\n', /^2: This whole row stands in one cell/],
  ['id,translation\n,Zahlen\n', /^2: This row has a translation and no id/],
  ['id,translation,Translation\npay,a,b\n', /^1: The columns .* may both hold/],
  [Buffer.from('id,translation\npay,Zurück\n', 'latin1'), /^2: .*\nSave the file as UTF-8/]
])('%s is refused', (content, problem) => {
  expect(read(content)).toMatchObject({texts: {}, problems: [expect.stringMatching(problem)]})
})

test('a heading may name the language', () => {
  expect(read('id,Translation (pt_BR)\npay,Pagar\n').declaredLocale).toBe('pt-BR')
})

test('no cell starts as a formula does', () => {
  const items = ['=1+1', '+Ab3/x', '-x', '@x', '\t=x'].map(text => ({
    id: text,
    source: text,
    description: text,
    previous: {translation: text}
  }))
  expect(handOff('de.csv', items)).not.toMatch(/(^|,)"?[=+\-@\t]/m)
})
