// A spreadsheet runs a cell that looks like a formula, and rewrites one that looks like a number
// or a date. An apostrophe in front makes it text.
const FORMULA = /^(?:[\t\r]|\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20])/
const MONTH = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec'
const VALUE = new RegExp(
  `^\\s*(?:true|false|(?=\\D*\\d)(?:[\\d\\s.,:/()%+\\-et\\p{Sc}]|[ap]m|(?:${MONTH})(?:[a-z]*[ry]|ch|il|e|ust)?)+)\\s*$`,
  'iu'
)
const LONGEST_VALUE = 40

/** Apostrophes of the text's own are looked past, so that exactly one can be taken off again. */
function needsGuard(text: string): boolean {
  const bare = text.replace(/^'+/, '')
  return FORMULA.test(bare) || (bare.length <= LONGEST_VALUE && VALUE.test(bare))
}

export function guardCell(text: string): string {
  return needsGuard(text) ? `'${text}` : text
}

export function unguardCell(cell: string): string {
  return cell.startsWith("'") && needsGuard(cell) ? cell.slice(1) : cell
}

/** What is left of a text that a spreadsheet ran as a formula. */
export function isFormulaError(cell: string): boolean {
  return /^(#(NAME\?|NOM\?|\xBFNOMBRE\?|VALUE!|WERT!|REF!|NUM!|DIV\/0!|N\/A|ERROR!)|Err:5\d\d)$/.test(
    cell
  )
}
