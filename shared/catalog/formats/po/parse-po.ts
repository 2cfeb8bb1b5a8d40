// Reads gettext's PO syntax, keeping each part's place so that the file can be edited in place.
import {quote} from '../../../diagnostics/diagnostic'
import {Fault} from '../content'
import {decodeAs} from '../encoding'
import {OFFER_COMMENT} from './print-po'

export interface PoField {
  /** From the keyword to the last quote. */
  start: number
  end: number
  value: string
}

export interface PoEntry {
  /** From its first comment to its last quote. */
  start: number
  end: number
  /** The `#,` line that marks it as fuzzy. */
  fuzzy?: PoField
  /** The first line that is no plain comment. Flags go before it. */
  bodyStart?: number
  /** The old translation that a hand-off offered, which tells an untouched offer from a draft. */
  offered?: string
  msgctxt?: PoField
  msgid?: PoField
  msgid_plural?: PoField
  msgstr?: PoField
}

type Keyword = 'msgctxt' | 'msgid' | 'msgid_plural' | 'msgstr'

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '"': '"',
  "'": "'",
  '?': '?',
  '\\': '\\'
}
const ESCAPE = /(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\([^])|"\s+"/g
const FIELD = /^(?:(msgctxt|msgid_plural|msgid|msgstr)(\[\d+\])?\s*)?"([^]*)"$/

function decodeByteEscapes(escapes: string, charset: string): string {
  const codes = escapes.split('\\').slice(1)
  const bytes = codes.map(code =>
    code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8)
  )
  const decode = (part: Buffer): string =>
    charset.startsWith('utf-') ? part.toString() : decodeAs(charset, part)
  // Half of a surrogate pair has no UTF-8 form, so it is written as its three bytes would be.
  return Buffer.from(bytes)
    .toString('latin1')
    .split(/(\xed[\xa0-\xbf][\x80-\xbf])/)
    .map((part, index) =>
      index % 2
        ? String.fromCharCode(0xd000 | ((part.charCodeAt(1) & 63) << 6) | (part.charCodeAt(2) & 63))
        : decode(Buffer.from(part, 'latin1'))
    )
    .join('')
}

/** Real files have quotes that are not escaped. All between the outer two is taken as text. */
function unescape(body: string, offset: number, charset: string, faults: Fault[]): string {
  if (!/["\\]/.test(body)) return body
  const bare = body.replace(/\\[^]/g, '__')
  if (bare.endsWith('\\'))
    throw new Fault(offset, 'This string is not closed.\nWrite a backslash as \\\\.')
  const isJoined = /^[^"]*("\s+"[^"]*)*$/.test(bare)
  let hasStray = !isJoined
  const text = body.replace(ESCAPE, (found, letter?: string) => {
    if (found[0] === '"') return isJoined ? '' : found
    const meant = letter ? ESCAPES[letter] : decodeByteEscapes(found, charset)
    hasStray ||= meant === undefined
    return meant ?? found
  })
  const message =
    'This string has a quote or backslash that is not escaped. It is read as text, which gettext does not do.\nWrite them as \\" and \\\\.'
  if (hasStray) faults.push(new Fault(offset, message, 'unescaped-character'))
  return text
}

function unexpectedLine(line: string, offset: number): Fault {
  const message = /^([<=>])\1{6}/.test(line)
    ? 'This is a merge conflict marker.\nResolve it.'
    : `The line ${quote(line)} does not belong here.\nAn entry is a msgid and a msgstr, each followed by strings in double quotes.`
  return new Fault(offset, message)
}

function mayFollow(keyword: Keyword, entry: PoEntry): boolean {
  if (keyword === 'msgctxt') return !entry.msgctxt && !entry.msgid
  if (keyword === 'msgid') return !entry.msgid
  return Boolean(entry.msgid) && !entry[keyword]
}

/** The entries in order, the header among them. Obsolete ones are left out. */
export function parsePo(text: string, charset: string, faults: Fault[]): PoEntry[] {
  const entries: PoEntry[] = []
  let entry: PoEntry | undefined
  let field: PoField | undefined

  const lines = /[^\s][^\r\n]*/g
  for (let match; (match = lines.exec(text));) {
    const [line, start] = [match[0].trimEnd(), match.index]
    const end = start + line.length
    if (line[0] === '#') {
      field = undefined
      if (entry?.msgstr) entry = undefined
      // The comments before an obsolete entry, `fuzzy` among them, are its own.
      if (line[1] === '~' && !entry?.msgid) entry = undefined
      else entry ??= {start, end}
      if (entry && line[1] === ',' && /[,\s]fuzzy\s*(,|$)/.test(line))
        entry.fuzzy = {start, end, value: line}
      if (entry && (line[1] === ',' || line[1] === '|')) entry.bodyStart ??= start
      if (entry && line.startsWith(OFFER_COMMENT) && /[^\\](\\\\)*"$/.test(line))
        entry.offered = unescape(line.slice(OFFER_COMMENT.length + 2, -1), start, charset, [])
      continue
    }
    const parts = FIELD.exec(line)
    if (!parts) throw unexpectedLine(line, start)
    const keyword = parts[1] as Keyword | undefined
    if (keyword && !(parts[2] && field && field === entry?.msgstr)) {
      if (!entry || (entry.msgstr && keyword !== 'msgstr')) entry = {start, end}
      if (!mayFollow(keyword, entry)) throw unexpectedLine(line, start)
      if (entries.at(-1) !== entry) entries.push(entry)
      entry.bodyStart ??= start
      field = entry[keyword] = {start, end, value: ''}
    }
    if (!entry || !field) throw unexpectedLine(line, start)
    field.value += unescape(parts[3]!, start, charset, faults)
    entry.end = field.end = end
  }
  const unfinished = entries.find(each => !each.msgstr)
  if (unfinished) throw new Fault(unfinished.end, 'This entry has no msgstr.\nAdd msgstr "".')
  return entries
}
