// Compiled catalogs are read as the ICU texts that they were made from.
import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {printAST} from '@formatjs/icu-messageformat-parser/printer.js'
import {isPlainObject} from '../../../message/descriptor'

function isElement(element: unknown): boolean {
  if (!isPlainObject(element) || typeof element.type !== 'number' || !(element.type in TYPE))
    return false
  const {type, value, children, options} = element
  if (type === TYPE.pound) return true
  if (typeof value !== 'string') return false
  if (type === TYPE.tag) return isAst(children)
  if (type !== TYPE.select && type !== TYPE.plural) return true
  return (
    isPlainObject(options) &&
    Object.values(options).every(each => isPlainObject(each) && isAst(each.value))
  )
}

function isAst(value: unknown): value is MessageFormatElement[] {
  return Array.isArray(value) && value.every(isElement)
}

/** Undefined for a list that is no parsed message. */
export function textOfAst(list: unknown): string | undefined {
  try {
    return isAst(list) ? printAST(list) : undefined
  } catch {
    // A skeleton lacks its parts.
    return undefined
  }
}
