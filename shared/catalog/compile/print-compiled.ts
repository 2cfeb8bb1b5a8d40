// Writes messages as the JSON that react-intl loads.
import {TYPE} from '@formatjs/icu-messageformat-parser'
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

function printAst(ast: Ast): string {
  const [first] = ast
  // Most messages are plain text, and this is several times as fast as indenting.
  if (ast.length === 1 && first?.type === TYPE.literal)
    return `[\n    {\n      "type": 0,\n      "value": ${JSON.stringify(first.value)}\n    }\n  ]`
  return JSON.stringify(ast, null, 2).replaceAll('\n', '\n  ')
}

/** A source text that fills gaps in many locales is printed and encoded once. */
export function createCompiledPrinter({ast, pseudoLocale}: CompiledForm): CompiledPrinter {
  const fills = new WeakMap<Message, Buffer>()

  function printValue(message: Message): string {
    if (pseudoLocale) return printAst(PSEUDO_LOCALES[pseudoLocale](message.ast))
    return ast ? printAst(message.ast) : JSON.stringify(message.text)
  }

  const printMember = (id: string, message: Message): string =>
    `,\n  ${JSON.stringify(id)}: ${printValue(message)}`

  return (ids, messageOf) => {
    const parts: Buffer[] = []
    let pending = ''
    for (const id of ids) {
      const message = messageOf(id)
      if (message?.origin) pending += printMember(id, message)
      else if (message) {
        if (pending) parts.push(Buffer.from(pending))
        pending = ''
        let bytes = fills.get(message)
        if (!bytes) fills.set(message, (bytes = Buffer.from(printMember(id, message))))
        parts.push(bytes)
      }
    }
    if (parts.length === 0 && !pending) return Buffer.from('{}\n')
    parts.push(Buffer.from(`${pending}\n}\n`))
    // The opening brace takes the place of the first member's comma.
    return Buffer.concat(parts).fill('{', 0, 1)
  }
}
