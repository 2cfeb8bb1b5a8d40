// Writes messages as the JSON that react-intl loads.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import type {Ast} from './icu-parts'
import {PSEUDO_LOCALES, type PseudoLocale} from './pseudo-locales'
import type {Message} from './resolve-messages'

export interface CompiledForm {
  ast?: boolean
  /** Implies `ast`. */
  pseudoLocale?: PseudoLocale
}

export type CompiledPrinter = (
  ids: Iterable<string>,
  messageOf: (id: string) => Message | undefined
) => string

function printAst(ast: Ast): string {
  const [first] = ast
  // Most messages are plain text, and this is several times as fast as indenting.
  if (ast.length === 1 && first?.type === TYPE.literal)
    return `[\n    {\n      "type": 0,\n      "value": ${JSON.stringify(first.value)}\n    }\n  ]`
  return JSON.stringify(ast, null, 2).replaceAll('\n', '\n  ')
}

/** A source text that fills gaps in many locales is printed once. */
export function createCompiledPrinter({ast, pseudoLocale}: CompiledForm): CompiledPrinter {
  const fills = new Map<Message, string>()

  function printValue(message: Message): string {
    if (pseudoLocale) return printAst(PSEUDO_LOCALES[pseudoLocale](message.ast))
    return ast ? printAst(message.ast) : JSON.stringify(message.text)
  }

  return (ids, messageOf) => {
    const members: string[] = []
    for (const id of ids) {
      const message = messageOf(id)
      if (!message) continue
      let member = message.origin ? undefined : fills.get(message)
      if (!member) {
        member = `  ${JSON.stringify(id)}: ${printValue(message)}`
        if (!message.origin) fills.set(message, member)
      }
      members.push(member)
    }
    return members.length > 0 ? `{\n${members.join(',\n')}\n}\n` : '{}\n'
  }
}
