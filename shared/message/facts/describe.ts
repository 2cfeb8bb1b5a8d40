// From an expression down to what it stands for.
import {branchesOf} from '../../syntax/origins'
import {
  isCall,
  isMemberAccess,
  isSpread,
  keyName,
  literalValue,
  nameOf,
  type Node,
  unwrap,
  valueOf
} from '../../syntax/tree'
import type {IdChoices} from '../ids/id-choices'
import type {Plan} from '../plan'
import type {Member} from '../sites/members'
import {type Definition, eitherOf, type Spot, type Value, type ValueMember} from './facts'

/** One file while its facts are read. */
export interface Reading {
  spotOf(node: Node): Spot
  /** The nodes whose value is known from outside: names of followed variables, and loads. */
  known: Map<Node, Value>
  /** The descriptors that are written out, by their nodes. */
  written: Map<Node, Plan>
  /** The calls of `defineMessage` and `defineMessages`. */
  defines: Set<Node>
  /** The keys that the code tests before it counts on them. */
  tested: Set<string>
  /** The nodes that have gone into a value. */
  described: Set<Node>
  definitions: Definition[]
}

/** What lies deeper is not described, and so escapes. */
const DEEPEST = 100
export const DESCRIPTOR_KEYS = ['id', 'defaultMessage', 'description']

/** The argument of a call that gives back what it takes. */
export function handedBack(node: Node, {defines}: Reading): Node | undefined {
  if (!isCall(node)) return undefined
  const name = nameOf(node.callee) ?? keyName(node.callee) ?? ''
  const givesBack = defines.has(node) || /^(defineMessages?|freeze)$/.test(name)
  return givesBack && name !== 'call' ? node.arguments[0] : undefined
}

export function memberOf(owner: Value, access: Node, key: Node, reading: Reading): Value {
  const name = keyName(access) ?? null
  if (!owner) return null
  if (name === null || reading.tested.has(name)) return {of: owner, key: name}
  return {of: owner, key: name, at: reading.spotOf(key)}
}

function define({site, descriptor, fields}: Plan, reading: Reading): Value {
  const {id, defaultMessage: text, ignoreTag} = descriptor!
  const {node, members, path} = site
  const isInSet = isCall(path.node) && site.taker === 'define' && path.node.arguments[0] !== node
  const hasProps =
    site.taker === 'define' &&
    members.some(each => !DESCRIPTOR_KEYS.includes(keyName(each.node) ?? ''))
  const count = reading.definitions.push({
    id,
    ...(/[{<]/.test(text) && {text}),
    at: reading.spotOf(node),
    span: [node.start, node.end],
    group: isInSet ? path.node.start : -1,
    ...(fields.id && {hasWrittenId: true}),
    ...(ignoreTag && {ignoreTag}),
    ...(hasProps && {hasProps})
  })
  return {id, definition: count - 1}
}

export function anyOf({ids, prefixes, open}: IdChoices): Value[] {
  const starts = open ? [...prefixes, ''] : prefixes
  return [...ids.map(id => ({id})), ...starts.map(prefix => ({prefix}))]
}

function computedId({site, fields, choices}: Plan, reading: Reading, depth: number): Value {
  const written = fields.id && valueOf(fields.id.member.node)
  if (!choices) return null
  // `{id: other.id}` stands for that descriptor. One that is not followed has escaped where it was named.
  const read = written && unwrap(written)
  if (read && isMemberAccess(read) && keyName(read) === 'id') {
    const other = site.taker === 'define' ? null : describe(read.object, reading, depth + 1)
    return {either: [{either: anyOf({...choices, open: false}), isGuess: true}, other]}
  }
  const isSpelt = written && branchesOf(written).every(each => literalValue(each) !== undefined)
  return {either: anyOf(choices), ...(!isSpelt && {isGuess: true})}
}

/** The last member that can bring an id decides. The ones before it are only guesses. */
export function describeSite(plan: Plan, reading: Reading, depth = 0): Value {
  const {site, fields, descriptor, reference} = plan
  reading.described.add(site.node)
  const own = (fields.id ?? fields.defaultMessage)?.member
  const valueOfMember = (member: Member): Value[] => {
    const spread = member.spread ? [describe(member.spread, reading, depth + 1)] : []
    if (member !== own) return spread
    if (descriptor) return [...spread, define(plan, reading)]
    return [...spread, reference === undefined ? computedId(plan, reading, depth) : {id: reference}]
  }
  const values = site.members.flatMap(valueOfMember)
  const last = values.pop() ?? null
  return values.length > 0 ? eitherOf([{either: values, isGuess: true}, last]) : last
}

function objectOf(members: ValueMember[]): Value {
  return members.some(each => ('spread' in each ? each.spread : each.value)) ? {members} : null
}

export function describe(expression: Node | null | undefined, reading: Reading, depth = 0): Value {
  if (!expression || depth > DEEPEST) return null
  const node = unwrap(expression)
  const of = (part: Node | null | undefined): Value => describe(part, reading, depth + 1)
  reading.described.add(node)
  const known = reading.known.get(node)
  if (known) return known
  const plan = reading.written.get(node)
  if (plan) {
    reading.known.set(node, describeSite(plan, reading, depth))
    return reading.known.get(node)!
  }
  if (isMemberAccess(node) || node.type === 'JSXMemberExpression')
    return memberOf(of(node.object), node, node.property, reading)
  switch (node.type) {
    case 'ObjectExpression':
      return objectOf(
        node.properties.map(each =>
          isSpread(each)
            ? {spread: of(each.argument)}
            : {key: keyName(each) ?? null, value: of(valueOf(each))}
        )
      )
    case 'ArrayExpression':
      return objectOf(
        node.elements.map(each => ({
          key: null,
          value:
            each && isSpread(each) ? memberOf(of(each.argument), each, each, reading) : of(each)
        }))
      )
    case 'ConditionalExpression':
      return eitherOf([of(node.consequent), of(node.alternate)])
    case 'LogicalExpression':
      return node.operator === '&&' ? of(node.right) : eitherOf([of(node.left), of(node.right)])
    case 'AwaitExpression':
      return of(node.argument)
    case 'AssignmentExpression':
      return node.operator === '=' ? of(node.right) : null
    default:
      return of(handedBack(node, reading))
  }
}
