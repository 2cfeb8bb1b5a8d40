// Turns the core's edits into changes of source text.
import type {JsonValue} from '../message/descriptor'
import type {Edit} from '../message/plan'
import type {Container, Node, NodeOf} from '../syntax/tree'
import type {Splice} from './splice'
import {valueCode} from './value-code'

const SPACE_AND_COMMENTS = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y

function isElement(container: Container): container is NodeOf<'JSXOpeningElement'> {
  return container.type === 'JSXOpeningElement'
}

function memberCode(container: Container, name: string, value: JsonValue): string {
  return isElement(container) ? `${name}={${valueCode(value)}}` : `${name}: ${valueCode(value)}`
}

/** The offset of the comma that follows an object's member, if one does. */
function commaAfter(code: string, member: Node): number | undefined {
  SPACE_AND_COMMENTS.lastIndex = member.end
  SPACE_AND_COMMENTS.test(code)
  return code[SPACE_AND_COMMENTS.lastIndex] === ',' ? SPACE_AND_COMMENTS.lastIndex : undefined
}

function insertion(at: number, text: string): Splice {
  return {start: at, end: at, text}
}

function addition(code: string, edit: Extract<Edit, {kind: 'add'}>, edits: Edit[]): Splice {
  const {container, name, value, last} = edit
  const member = memberCode(container, name, value)
  if (isElement(container)) {
    const {attributes} = container
    return last
      ? insertion(attributes.at(-1)!.end, ` ${member}`)
      : insertion(attributes[0]!.start, `${member} `)
  }
  if (!last) return insertion(container.start + 1, `${member}, `)
  const final = container.properties.at(-1)!
  const isRemoved = edits.some(each => each.kind === 'remove' && each.member === final)
  const needsComma = !isRemoved && commaAfter(code, final) === undefined
  return insertion(container.end - 1, needsComma ? `, ${member}` : member)
}

/** `editsBySite` holds one list for each site. The splices come in the order of the text. */
export function splicesFor(code: string, editsBySite: Edit[][]): Splice[] {
  const splices: Splice[] = []
  for (const edits of editsBySite) {
    for (const edit of edits) {
      if (edit.kind === 'add') {
        splices.push(addition(code, edit, edits))
        continue
      }
      const {container, member} = edit
      const text = edit.kind === 'replace' ? memberCode(container, edit.name, edit.value) : ''
      splices.push({start: member.start, end: member.end, text})
      const comma = text || isElement(container) ? undefined : commaAfter(code, member)
      if (comma !== undefined) splices.push({start: comma, end: comma + 1, text: ''})
    }
  }
  // A site can lie inside a member that goes, in a branch that is never taken.
  const outermost: Splice[] = []
  for (const splice of splices.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (splice.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(splice)
  }
  return outermost
}
