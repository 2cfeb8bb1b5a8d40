// Applies the core's edits to source text.
import MagicString from 'magic-string'
import type {JsonValue} from '../message/descriptor'
import type {Edit} from '../message/plan'
import {jsxName, type Node} from '../message/tree'
import {valueCode} from './value-code'

const SPACE_AND_COMMENTS = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y

function isElement(container: Node): boolean {
  return container.type === 'JSXOpeningElement'
}

function memberCode(container: Node, name: string, value: JsonValue): string {
  return isElement(container) ? `${name}={${valueCode(value)}}` : `${name}: ${valueCode(value)}`
}

/** The offset of the comma that follows an object's member, if one does. */
function commaAfter(code: string, member: Node): number | undefined {
  SPACE_AND_COMMENTS.lastIndex = member.end
  SPACE_AND_COMMENTS.test(code)
  return code[SPACE_AND_COMMENTS.lastIndex] === ',' ? SPACE_AND_COMMENTS.lastIndex : undefined
}

function add(text: MagicString, edit: Extract<Edit, {kind: 'add'}>, removed: Set<Node>): void {
  const {container, name, value, last} = edit
  const member = memberCode(container, name, value)
  if (isElement(container)) {
    const before = last
      ? container.attributes.at(-1)!.end
      : (container.attributes[0] ?? jsxName(container)).start
    if (last) text.appendRight(before, ` ${member}`)
    else text.appendLeft(before, `${member} `)
  } else if (last) {
    const final = container.properties.at(-1)!
    const needsComma = !removed.has(final) && commaAfter(text.original, final) === undefined
    text.appendRight(container.end - 1, `${needsComma ? ', ' : ''}${member}`)
  } else {
    text.appendLeft(container.start + 1, `${member}, `)
  }
}

export function applyEdits(code: string, edits: Edit[]): MagicString {
  const text = new MagicString(code)
  const removed = new Set<Node>()
  for (const edit of edits) {
    if (edit.kind === 'add') continue
    const {container, member} = edit
    if (edit.kind === 'replace') {
      text.update(member.start, member.end, memberCode(container, edit.name, edit.value))
      continue
    }
    removed.add(member)
    text.remove(member.start, member.end)
    const comma = isElement(container) ? undefined : commaAfter(code, member)
    if (comma !== undefined) text.remove(comma, comma + 1)
  }
  // Last, since removing a member also drops what was added at its edges.
  for (const edit of edits) if (edit.kind === 'add') add(text, edit, removed)
  return text
}
