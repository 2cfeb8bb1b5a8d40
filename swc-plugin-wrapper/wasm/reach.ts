// Which descriptors the Wasm plugin sees, and why it misses the others.
// SWC strips TypeScript before it runs a plugin, but keeps parentheses, which our trees drop.
import type {Names} from '../../shared/message/sites/names'
import type {Site} from '../../shared/message/sites/find-sites'
import {
  type Call,
  type Container,
  isCall,
  isMemberAccess,
  isProperty,
  isWrapper,
  keyName,
  nameOf,
  type Node,
  type NodeOf,
  type Property,
  spelledName,
  unwrap,
  valueOf
} from '../../shared/syntax/tree'
import type {Difference} from './differences'

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g

function openedBetween(from: number, node: Node, code: string): number {
  return code.slice(from, unwrap(node).start).replace(COMMENT, '').split('(').length - 1
}

function isArgumentBare(call: Call, code: string): boolean {
  const types = call.typeArguments ?? ('typeParameters' in call ? call.typeParameters : undefined)
  const from = (types ?? call.callee).end
  return openedBetween(from, call.arguments[0]!, code) <= 1
}

function isValueBare(property: Property, code: string): boolean {
  return openedBetween(property.key.end, valueOf(property)!, code) === 0
}

function isInOptionalChain(link: Node, start = link.start): boolean {
  // A link that starts later than the call is in parentheses, which end a chain.
  if (link.start !== start) return false
  if (isWrapper(link)) return isInOptionalChain(link.expression, start)
  if (!isCall(link) && !isMemberAccess(link)) return false
  return link.optional || isInOptionalChain(isCall(link) ? link.callee : link.object, start)
}

/** Why the plugin does not take this call for one of react-intl's, if it does not. */
function missedCallee(call: Call, names: Names): Difference | undefined {
  const callee = unwrap(call.callee)
  const isMethod = isMemberAccess(callee) && !callee.computed && callee.object.type !== 'Super'
  if (callee.type === 'Identifier') {
    if (!names.functions.has(callee.name)) return 'renamed'
  } else if (
    !isMethod ||
    callee.property.type !== 'Identifier' ||
    names.functions.get(callee.property.name) !== 'format'
  ) {
    return 'indirect'
  }
  if (callee.start > call.start) return 'parentheses'
  return isInOptionalChain(call) ? 'optional-call' : undefined
}

/** The object literals that the plugin compiles in a call, or `refused` where it stops the build. */
export function descriptorsIn(call: Call, names: Names, code: string): Container[] | 'refused' {
  if (missedCallee(call, names)) return []
  const role = names.functions.get(nameOf(unwrap(call.callee)) ?? '') ?? 'format'
  const first = call.arguments[0] && unwrap(call.arguments[0])
  if (first?.type !== 'ObjectExpression' || !isArgumentBare(call, code))
    return role === 'format' ? [] : 'refused'
  if (role !== 'defineMany') return [first]
  return first.properties
    .filter(property => isProperty(property) && valueOf(property) && isValueBare(property, code))
    .map(property => unwrap(valueOf(property)!))
    .filter(value => value.type === 'ObjectExpression')
}

export function isMessageElement({name}: NodeOf<'JSXOpeningElement'>, names: Names): boolean {
  return names.components.has(keyName(name) ?? spelledName(name) ?? '')
}

/** What stands between an argument and the descriptor inside it. */
function obstacleIn(expression: Node, descriptor: Node, names: Names): Difference {
  const node = unwrap(expression)
  const holds = (outer: Node): boolean =>
    outer.start <= descriptor.start && descriptor.end <= outer.end
  if (node.type === 'ConditionalExpression' || node.type === 'LogicalExpression') return 'branch'
  if (node === descriptor) return isCall(node) ? 'spread' : 'parentheses'
  if (isCall(node)) {
    const isDefine = names.functions.has(nameOf(unwrap(node.callee)) ?? '') || !node.arguments[1]
    if (!isDefine) return 'spread'
    return missedCallee(node, names) ?? obstacleIn(node.arguments[0]!, descriptor, names)
  }
  const member = node.type === 'ObjectExpression' && node.properties.find(holds)
  const value = member && valueOf(member)
  return value ? obstacleIn(value, descriptor, names) : 'spread'
}

/** The reason why the plugin does not see a site of the rule. */
export function whyMissed({node, path, taker, keys}: Site, names: Names): Difference {
  if (!isCall(path.node)) return 'renamed'
  if (taker === 'element') return 'compiled-jsx'
  const missed = missedCallee(path.node, names)
  if (missed) return missed
  return keys && keys.length > 1 ? 'group' : obstacleIn(path.node.arguments[0]!, node, names)
}
