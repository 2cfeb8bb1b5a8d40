import {characterEntitiesHtml4} from 'character-entities-html4'
import {literalValue, type Node, rawText} from './tree'

const ENTITY = /&(?:#x([\da-fA-F]+)|#(\d+)|(\w+));/g

function decodeEntity(entity: string, hex?: string, decimal?: string, name?: string): string {
  if (name === 'apos') return "'"
  // JSX knows the entities of HTML 4, not those of HTML 5.
  if (name)
    return Object.hasOwn(characterEntitiesHtml4, name) ? characterEntitiesHtml4[name]! : entity
  const codePoint = hex ? parseInt(hex, 16) : Number(decimal)
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : entity
}

export function decodeJsxString(written: string): string {
  return written.replaceAll('\r\n', '\n').replace(ENTITY, decodeEntity)
}

/** The text of a quoted JSX attribute. Parsers disagree on it, so it is read from the source. */
export function jsxStringValue(literal: Node): string {
  const raw = rawText(literal)
  if (raw === undefined) return String(literalValue(literal))
  return decodeJsxString(raw.slice(1, -1))
}
