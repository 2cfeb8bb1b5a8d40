import type {Description} from '../../../message/descriptor'
import {commentLines} from '../tree/shapes'

export interface PoMessage {
  context?: string
  id: string
  text: string
  comments?: (Description | undefined)[]
  /** Marks `text` as fuzzy. It is the source text that `text` was made for, or empty. */
  previous?: string
  /** Repeats `text` in a comment, which stays when a translator edits it. */
  isOffer?: boolean
}

export const OFFER_COMMENT = '#. Previous translation:'

const NAMED_ESCAPES: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t'
}

function escapeChar(char: string): string {
  const code = char.charCodeAt(0)
  const bytes = code < 0x80 ? [code] : [0xed, 0x80 | ((code >> 6) & 63), 0x80 | (code & 63)]
  return NAMED_ESCAPES[char] ?? bytes.map(byte => `\\${byte.toString(8).padStart(3, '0')}`).join('')
}

export function poField(keyword: string, value: string): string {
  // eslint-disable-next-line no-control-regex -- These cannot stand in a PO string as they are.
  return `${keyword} "${value.replace(/["\\\0-\x1f\x7f\p{Surrogate}]/gu, escapeChar)}"`
}

export function poLines({
  context,
  id,
  text,
  comments = [],
  previous,
  isOffer
}: PoMessage): string[] {
  return [
    ...comments.flatMap(commentLines).map(line => `#. ${line}`.trimEnd()),
    ...(isOffer ? [poField(OFFER_COMMENT, text)] : []),
    ...(previous === undefined ? [] : ['#, fuzzy']),
    ...(previous ? [`#| ${poField('msgid', previous)}`] : []),
    ...(context === undefined ? [] : [poField('msgctxt', context)]),
    poField('msgid', id),
    poField('msgstr', text)
  ]
}

export function printPo(locale: string, messages: PoMessage[]): string {
  const header = [
    'msgid ""',
    'msgstr ""',
    `"Language: ${locale.replaceAll('-', '_')}\\n"`,
    '"MIME-Version: 1.0\\n"',
    '"Content-Type: text/plain; charset=UTF-8\\n"',
    '"Content-Transfer-Encoding: 8bit\\n"'
  ]
  return `${[header, ...messages.map(poLines)].map(lines => lines.join('\n')).join('\n\n')}\n`
}
