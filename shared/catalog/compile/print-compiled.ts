// Writes messages as the JSON that react-intl loads.
import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import type {Ast, Message} from '../icu-parts'
import {PSEUDO_LOCALES, type PseudoLocale} from './pseudo-locales'

export interface CompiledForm {
  ast?: boolean
  /** Implies `ast`. */
  pseudoLocale?: PseudoLocale
}

export type CompiledPrinter = (
  ids: Iterable<string>,
  messageOf: (id: string) => Message | undefined
) => Buffer

const CHUNK_LENGTH = 8000
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/ // eslint-disable-line no-control-regex

function printString(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`
}

/** `line` is the line break and indentation before the closing brace. */
function printElement(element: MessageFormatElement, line: string): string {
  const inner = `${line}  `
  if (element.type === TYPE.pound) return `{${inner}"type": ${element.type}${line}}`
  if ('style' in element) return JSON.stringify(element, null, 2).replaceAll('\n', line)
  let rest = ''
  if (element.type === TYPE.tag) rest = `,${inner}"children": ${printAst(element.children, inner)}`
  else if ('options' in element) {
    const [key, value] = [`${inner}  `, `${inner}    `]
    for (const name of Object.keys(element.options))
      rest += `${rest && ','}${key}${printString(name)}: {${value}"value": ${printAst(element.options[name]!.value, value)}${key}}`
    rest = `,${inner}"options": {${rest}${inner}}`
    if (element.type === TYPE.plural)
      rest += `,${inner}"offset": ${element.offset},${inner}"pluralType": "${element.pluralType}"`
  }
  return `{${inner}"type": ${element.type},${inner}"value": ${printString(element.value)}${rest}${line}}`
}

/** What JSON.stringify gives with an indentation of two, several times as fast. */
function printAst(ast: Ast, line = '\n  '): string {
  const [first] = ast
  if (!first) return '[]'
  if (ast.length === 1 && first.type === TYPE.literal && line.length === 3)
    return `[\n    {\n      "type": 0,\n      "value": ${printString(first.value)}\n    }\n  ]`
  const inner = `${line}  `
  let items = ''
  for (const element of ast) items += (items && ',') + inner + printElement(element, inner)
  return `[${items}${line}]`
}

/** A source text that fills gaps in many locales is printed and encoded once. */
export function createCompiledPrinter({ast, pseudoLocale}: CompiledForm): CompiledPrinter {
  const fills = new WeakMap<Message, Buffer>()

  function printValue(message: Message): string {
    if (pseudoLocale) return printAst(PSEUDO_LOCALES[pseudoLocale](message.ast))
    return ast ? printAst(message.ast) : printString(message.text)
  }

  const printMember = (id: string, message: Message): string =>
    `,\n  ${printString(id)}: ${printValue(message)}`

  return (ids, messageOf) => {
    const parts: Buffer[] = []
    let pending = ''
    for (const id of ids) {
      const message = messageOf(id)
      if (!message) continue
      if (message.origin) pending += printMember(id, message)
      // Short-lived strings cost the garbage collector next to nothing.
      if (pending.length > (message.origin ? CHUNK_LENGTH : 0)) {
        parts.push(Buffer.from(pending))
        pending = ''
      }
      if (message.origin) continue
      let bytes = fills.get(message)
      if (!bytes) fills.set(message, (bytes = Buffer.from(printMember(id, message))))
      parts.push(bytes)
    }
    if (parts.length === 0 && !pending) return Buffer.from('{}\n')
    parts.push(Buffer.from(`${pending}\n}\n`))
    // The opening brace takes the place of the first member's comma.
    return Buffer.concat(parts).fill('{', 0, 1)
  }
}
