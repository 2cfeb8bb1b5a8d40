// Applies the core's edits to Babel's tree.
import type * as BabelTypes from '@babel/types'
import type {JsonValue} from '../shared/message/descriptor'
import type {Edit} from '../shared/message/plan'
import {type Container, listedIn} from '../shared/syntax/tree'

type Types = typeof BabelTypes

// Plain nodes: Babel's builders validate each one, which takes longer than all the rest.
function valueNode(value: JsonValue): BabelTypes.Expression {
  if (typeof value === 'string') return {type: 'StringLiteral', value}
  if (typeof value === 'boolean') return {type: 'BooleanLiteral', value}
  if (value === null || (typeof value === 'number' && !Number.isFinite(value)))
    return {type: 'NullLiteral'}
  if (typeof value === 'number') {
    if (value >= 0) return {type: 'NumericLiteral', value}
    return {type: 'UnaryExpression', operator: '-', prefix: true, argument: valueNode(-value)}
  }
  if (Array.isArray(value)) return {type: 'ArrayExpression', elements: value.map(valueNode)}
  const properties: BabelTypes.ObjectProperty[] = []
  for (const key in value)
    if (value[key] !== undefined) properties.push(propertyNode(key, value[key]))
  return {type: 'ObjectExpression', properties}
}

function propertyNode(name: string, value: JsonValue): BabelTypes.ObjectProperty {
  const key = /^[a-z]+$/i.test(name) ? ({type: 'Identifier', name} as const) : valueNode(name)
  // Written plainly, `__proto__` would set the prototype.
  return {
    type: 'ObjectProperty',
    key,
    value: valueNode(value),
    computed: name === '__proto__',
    shorthand: false
  }
}

function memberNode(
  t: Types,
  container: Container,
  name: string,
  value: JsonValue
): BabelTypes.Node {
  if (container.type !== 'JSXOpeningElement') return propertyNode(name, value)
  return t.jsxAttribute(t.jsxIdentifier(name), t.jsxExpressionContainer(valueNode(value)))
}

/** Keeps the old node's place in the source map, and its comments. */
function inPlaceOf(old: BabelTypes.Node, node: BabelTypes.Node): BabelTypes.Node {
  const {start, end, loc, leadingComments, trailingComments} = old
  return Object.assign(node, {start, end, loc, leadingComments, trailingComments})
}

export function applyEdits(t: Types, edits: Edit[]): void {
  for (const edit of edits) {
    const {container} = edit
    const members = listedIn(container) as BabelTypes.Node[]
    if (edit.kind === 'add') {
      members.splice(
        edit.last ? members.length : 0,
        0,
        memberNode(t, container, edit.name, edit.value)
      )
      continue
    }
    const old = edit.member as BabelTypes.Node
    const index = members.indexOf(old)
    if (edit.kind === 'remove') members.splice(index, 1)
    else members[index] = inPlaceOf(old, memberNode(t, container, edit.name, edit.value))
  }
}
