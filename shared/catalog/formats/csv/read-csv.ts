// Reads a hand-off as spreadsheets save it: with any delimiter, a title, and its columns in any order.
import type * as Papa from 'papaparse'
import {quote} from '../../../diagnostics/diagnostic'
import {loadLazily} from '../../../load-lazily'
import {canonicalLocale} from '../../locale'
import {
  type Content,
  type Entry,
  Fault,
  localeOfFile,
  type ReadContext,
  refuseEditing
} from '../content'
import {isFormulaError, unguardCell} from './cells'

export const papa = loadLazily<typeof Papa>('papaparse')

const DELIMITERS = [',', ';', '\t', '|', ', ', '; ']
const MAX_TITLE_ROWS = 50
const COLUMNS = {
  id: /^((message|string) ?)?(id|key|identifier)$/,
  source: /^(source( text| string)?|original|default ?message)$/,
  previous: /^previous( translation)?$/,
  translation: /^(translation|translated text|target( text)?)(?: (\S+))?$/
}
type Column = keyof typeof COLUMNS

interface Row {
  cells: string[]
  offset: number
  hasBadQuote: boolean
}

/** `Translation (de)` and `translation_de` are both `translation de`. */
function headingOf(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/[\s():*[\]]+|(?<=[a-z]{4})_/g, ' ')
    .trim()
}

function columnsOf({cells}: Row, column: Column): number[] {
  return cells.flatMap((cell, index) => (COLUMNS[column].test(headingOf(cell)) ? index : []))
}

const isHeader = (row: Row): boolean =>
  columnsOf(row, 'id').length > 0 && columnsOf(row, 'translation').length > 0

function rowsOf(text: string, delimiter: string, preview = 0): Row[] {
  const rows: Row[] = []
  let offset = 0
  papa().parse<string[]>(text, {
    delimiter,
    preview,
    newline: '\n',
    step({data, errors, meta}) {
      const cells = data.map(cell => cell.replace(/\r(?=\n|$)/g, ''))
      rows.push({cells, offset, hasBadQuote: errors.length > 0})
      offset = meta.cursor
    }
  })
  return rows
}

/** The header, and the rows below it. */
type Table = [Row, ...Row[]]

function tableOf(written: string): Table {
  const text = written.replace(/\r(?!\n)/g, '\n')
  const delimiter = DELIMITERS.find(each => rowsOf(text, each, MAX_TITLE_ROWS).some(isHeader))
  if (!delimiter)
    throw new Fault(
      0,
      'No row names the columns "id" and "translation".\nPut the header row of the hand-off back.'
    )
  const read = (by: string): Table => {
    const rows = rowsOf(text, by)
    return rows.slice(rows.findIndex(isHeader)) as Table
  }
  const table = read(delimiter)
  if (!table[0].cells.slice(1).every(cell => cell.startsWith(' '))) return table
  // The file was typed with a space after each delimiter, and perhaps before a quote too.
  if (table.some(row => row.cells.some(cell => cell.startsWith(' "')))) return read(`${delimiter} `)
  for (const row of table) row.cells = row.cells.map(cell => cell.replace(/^ /, ''))
  return table
}

function placeOf(header: Row, column: Column): number {
  const [first = -1, second] = columnsOf(header, column)
  if (second === undefined) return first
  const names = [first, second].map(index => quote(header.cells[index])).join(' and ')
  throw new Fault(
    header.offset,
    `The columns ${names} may both hold the ${column}.\nDelete or rename one of them.`
  )
}

/** Why a row cannot be trusted. */
function problemOf(
  {cells, hasBadQuote}: Row,
  header: Row,
  id: string,
  text: string
): string | undefined {
  if (hasBadQuote)
    return 'A quote in this row is not closed, or not doubled.\nWrite a quote inside a quoted cell as "".'
  const spoilt = [id, text].find(isFormulaError)
  if (spoilt)
    return `A spreadsheet ran a cell of this row as a formula, and left ${quote(spoilt)}.\nType the text again, with an apostrophe in front.`
  if (text && !id) return 'This row has a translation and no id.\nPut its id back.'
  if (id && cells.slice(header.cells.length).some(cell => cell.trim()))
    return 'This row has more cells than the header.\nPut a text that holds the delimiter in quotes.'
  return undefined
}

const UNSPLIT = 'This whole row stands in one cell.\nSeparate its cells as those of the header are.'

function isUnsplit({cells: [first = '', ...rest]}: Row, {isKnownId}: ReadContext): boolean {
  if (isKnownId(unguardCell(first)) || rest.some(Boolean)) return false
  const [start, ...others] = first.split(/[,;\t|]/)
  return others.length > 0 && isKnownId(unguardCell(start!))
}

export function readCsv(text: string, context: ReadContext): Content {
  const [header, ...rows] = tableOf(text)
  const places = {
    id: placeOf(header, 'id'),
    source: placeOf(header, 'source'),
    previous: placeOf(header, 'previous'),
    translation: placeOf(header, 'translation')
  }
  const label = COLUMNS.translation.exec(headingOf(header.cells[places.translation]!))![3]
  const declaredLocale = canonicalLocale(label ?? '')
  const entries: Entry[] = []
  const faults: Fault[] = []
  for (const row of rows) {
    const cell = (column: Column): string => row.cells[places[column]] ?? ''
    const textIn = (column: Column): string =>
      cell(column).trim() ? unguardCell(cell(column)) : ''
    const [written, text] = [unguardCell(cell('id')), textIn('translation')]
    const id = context.isKnownId(written) ? written : unguardCell(cell('id').trim())
    if (!context.isKnownId(id) && COLUMNS.id.test(headingOf(id)) && isHeader(row)) continue
    const problem = isUnsplit(row, context) ? UNSPLIT : problemOf(row, header, id, text)
    if (problem) faults.push(new Fault(row.offset, problem))
    else if (id)
      entries.push({
        id,
        text,
        offset: row.offset,
        source: textIn('source') || undefined,
        previous: textIn('previous') || undefined
      })
  }
  const locale = localeOfFile(
    context,
    declaredLocale,
    'it to the heading, as in "translation (de)"'
  )
  return {sections: [{locale, entries}], declaredLocale, faults, edit: refuseEditing}
}
