// What a parsed message is made of.
import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {LIMITS} from '../diagnostics/limits'
import {childListsOf} from '../message/icu'

const ICU_SYNTAX = /[{}<]|'['>]/

export type Ast = MessageFormatElement[]

export interface Message {
  text: string
  ast: Ast
  /** The locale whose catalog it is from. Unset for the source text. */
  origin?: string
  /** Set for a text whose plural goes wrong under the rules of the locale that it fills in for. */
  hasForeignPlural?: boolean
}

export interface ParsedText {
  text: string
  ast: Ast
  /** The elements that use each argument, by its name as it is written: `{count}` or `<b>`. */
  arguments: Map<string, Ast>
}

/** Whether a text is valid, and is shown just as it is written. */
export function isPlainWords(text: string): boolean {
  return text.length <= LIMITS.messageLength && !ICU_SYNTAX.test(text)
}

export function plainMessage(text: string, origin?: string): Message {
  return {text, ast: [{type: TYPE.literal, value: text}], origin}
}

/** Every element, at any depth. */
export function elementsOf(ast: Ast, found: Ast = []): Ast {
  for (const element of ast) {
    found.push(element)
    if (element.type === TYPE.literal || element.type === TYPE.argument) continue
    for (const list of childListsOf(element)) elementsOf(list, found)
  }
  return found
}

/** As it is written: `{count}` or `<b>`. */
export function nameOf({type, value}: {type: TYPE; value: string}): string {
  return type === TYPE.tag ? `<${value}>` : `{${value}}`
}

/** Whether an element shows its value as a number, or would if that is one. */
export function showsValue({type}: MessageFormatElement): boolean {
  return type === TYPE.argument || type === TYPE.number
}

/** Whether a branch of a plural has a `#`, other than those of the plurals inside it. */
export function hasPound(branch: Ast): boolean {
  return branch.some(
    each => each.type === TYPE.pound || (each.type === TYPE.tag && hasPound(each.children))
  )
}

/** Whether an element shows its value as a number: itself, or through a `#` in a branch. */
export function showsNumber(element: MessageFormatElement): boolean {
  return (
    showsValue(element) || (element.type === TYPE.plural && childListsOf(element).some(hasPound))
  )
}

/** Whether there is no more than white space. */
export function isBlank(ast: Ast): boolean {
  return ast.every(each => each.type === TYPE.literal && !each.value.trim())
}

export function isSameAst(a: Ast, b: Ast): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

export function argumentsOf(ast: Ast): ParsedText['arguments'] {
  const found = new Map<string, Ast>()
  for (const element of elementsOf(ast)) {
    if (element.type === TYPE.literal || element.type === TYPE.pound) continue
    const name = nameOf(element)
    if (!found.get(name)?.push(element)) found.set(name, [element])
  }
  return found
}

export function literalText(ast: Ast): string {
  return elementsOf(ast)
    .map(each => (each.type === TYPE.literal ? each.value : ' '))
    .join('')
}

/** A text less what tools change on its way through them: white space, and how accents are encoded. */
export function looseText(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim()
}

/** The message that shows `text` just as it is. */
export function escapeIcu(text: string): string {
  return text.replaceAll("'", "''").replace(/[{}<][^]*/, "'$&'")
}
