// The calls and elements that format a message, with the values that they pass.
import {findBinding} from '../../syntax/bindings'
import {
  initOf,
  isCall,
  isFunction,
  isMemberAccess,
  isProperty,
  keyName,
  literalValue,
  nameOf,
  type Node,
  type Path,
  unwrap,
  valueOf,
  withWrappers
} from '../../syntax/tree'
import {writesTo} from '../../syntax/usages'
import type {Plan, PlanContext} from '../plan'
import type {Site} from '../sites/find-sites'
import {describe, describeSite, DESCRIPTOR_KEYS, type Reading} from './describe'
import type {MessageCall, PassedValue, Value} from './facts'

/** `FormattedMessage`'s own. A component that takes others may make values of them. */
const PROPS = [...DESCRIPTOR_KEYS, 'values', 'tagName', 'children', 'ignoreTag', 'key', 'ref']
/** Code that has none of these words is no wrapper of react-intl that we could see through. */
export const NAMES_INTL = /intl|\.\$?(formatMessage|t)\b/i
/** A new one each time, since a value belongs to one file. */
const ownCode = (): Value => ({of: {self: true}, key: ''})

/** The keys of an object literal, if they are all spelt out. */
export function keysOf(expression: Node | undefined, reading: Reading): PassedValue[] | undefined {
  const node = expression && unwrap(expression)
  if (!node || nameOf(node) === 'undefined' || literalValue(node) === null) return []
  if (node.type !== 'ObjectExpression') return undefined
  const values: PassedValue[] = []
  for (const member of node.properties) {
    const name = keyName(member)
    if (!isProperty(member) || name === undefined || name === '__proto__') return undefined
    values.push({name, at: reading.spotOf(member.key)})
  }
  return values
}

function valuesMember({members}: Site): Site['members'][number] | undefined {
  return members.findLast(each => keyName(each.node) === 'values')
}

function passedValues(
  site: Site,
  isStandard: boolean,
  reading: Reading
): PassedValue[] | undefined {
  // With no values react-intl gives back the text as it is, and some code fills that in by itself.
  const method = keyName(withWrappers(site.path).parent!.node)
  const isFilledIn = !site.values && /^(replace|replaceAll|split)$/.test(method ?? '')
  if (site.taker === 'format') return isFilledIn ? undefined : keysOf(site.values, reading)
  const {members} = site
  const names = members.flatMap(each => (each.spread ? [] : [keyName(each.node)]))
  if (names.some(name => name === undefined || (!isStandard && !PROPS.includes(name))))
    return undefined
  // One spread, with no id beside it, is the descriptor. Any other may bring `values`.
  const given = valuesMember(site)
  const later = members.slice(given ? members.indexOf(given) : 0).filter(each => each.spread)
  const hasId = names.includes('id') || names.includes('defaultMessage')
  const spreads = members.filter(each => each.spread).length
  if (later.length > 0 && (hasId || spreads > 1)) return undefined
  return given ? valueOf(given.node) && keysOf(valueOf(given.node), reading) : []
}

function takerOf({path: {node}, taker}: Site): Node {
  if (node.type === 'JSXOpeningElement') return node.name
  return isCall(node) ? unwrap(taker === 'element' ? node.arguments[0]! : node.callee) : node
}

/** Where a function or component comes from: an import, the file's own code, or no one knows. */
export function originOf(expression: Node, path: Path, reading: Reading, hops = 5): Value {
  const node = unwrap(expression)
  const imported = describe(node, reading)
  if (imported || hops === 0) return imported
  if (isFunction(node) || node.type === 'ObjectExpression') return ownCode()
  if (node.type === 'AwaitExpression') return originOf(node.argument, path, reading, hops - 1)
  if (isCall(node)) {
    const wraps = node.arguments.some(each => isFunction(unwrap(each)))
    return wraps ? ownCode() : originOf(node.callee, path, reading, hops - 1)
  }
  if (isMemberAccess(node)) {
    if (node.object.type === 'ThisExpression' && keyName(node) !== 'props') return ownCode()
    return originOf(node.object, path, reading, hops - 1)
  }
  const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier'
  const binding = isName ? findBinding(node.name, path) : undefined
  if (binding?.kind === 'other') return ownCode()
  const init = binding && initOf(binding.declaration.node)
  return init ? originOf(init, binding.declaration, reading, hops - 1) : null
}

function assignedTo({node, path}: Site, reading: Reading): Value[] | undefined {
  const binding = node.type === 'Identifier' ? findBinding(node.name, path) : undefined
  if (binding?.kind !== 'variable' || !binding.certain || binding.keys.length > 0) return undefined
  const writes = writesTo(binding).map(({node: write}) =>
    write.type === 'AssignmentExpression' && write.left.type === 'Identifier' ? write.right : write
  )
  const init = initOf(binding.declaration.node)
  const values = [...(init ? [init] : []), ...writes].map(each => describe(each, reading))
  return writes.length > 0 && values.every(Boolean) ? values : undefined
}

/** A function of this file that only has the name of one of react-intl's. One that the user lists is trusted. */
function isNamesake(taker: Node, path: Path, {code, options}: PlanContext): boolean {
  const isName = taker.type === 'Identifier' || taker.type === 'JSXIdentifier'
  const binding = isName ? findBinding(taker.name, path) : undefined
  if (!binding || binding.kind === 'parameter') return false
  const listed = [...options.additionalFunctionNames, ...options.additionalComponentNames]
  if (listed.includes(binding.name)) return false
  const own = unwrap(initOf(binding.declaration.node) ?? binding.declaration.node)
  const body = isFunction(own) && own.body && code.slice(own.body.start, own.body.end)
  return (
    typeof body === 'string' && !NAMES_INTL.test(body) && !/format(ted)?Message|\$t\b/i.test(body)
  )
}

export function describeCall(plan: Plan, reading: Reading, context: PlanContext): MessageCall {
  const {site, fields} = plan
  const taker = takerOf(site)
  const name = 'name' in taker ? taker.name : keyName(taker)
  const values = isNamesake(taker, site.path, context)
    ? undefined
    : passedValues(site, name === 'FormattedMessage', reading)
  const through = values && originOf(taker, site.path, reading)
  const assigned = values && assignedTo(site, reading)
  return {
    descriptor: describeSite(plan, reading),
    at: reading.spotOf(site.path.node),
    span: [site.node.start, site.node.end],
    ...(assigned && {assigned}),
    ...(values && {values}),
    ...(site.taker === 'element' && {isElement: true}),
    ...((fields.ignoreTag || site.formatOptions) && {mayIgnoreTags: true}),
    ...(through && {through})
  }
}

/** Whether it is a function's parameter as a whole, or the `values` of a component's props. */
function isHandedIn(expression: Node, path: Path): boolean {
  const whole = unwrap(expression)
  let node = whole
  while (isMemberAccess(node)) node = unwrap(node.object)
  if (node.type !== 'Identifier') return node.type === 'ThisExpression'
  const binding = findBinding(node.name, path)
  if (binding?.kind !== 'parameter' || !binding.certain || writesTo(binding).length > 0)
    return false
  const {node: parameter, parent} = binding.declaration
  const isProps = isFunction(parent!.node) && parent!.node.params[0] === parameter
  return isProps || (node === whole && binding.keys.length === 0)
}

/** Whether a site formats a message that it was given, with values other than those it was given. */
export function addsValues({site, descriptor, reference}: Plan, call: MessageCall): boolean {
  const isTraced = call.descriptor && !('either' in call.descriptor)
  if (descriptor || reference !== undefined || isTraced) return false
  const given = valuesMember(site)
  const values = site.taker === 'format' ? site.values : given && valueOf(given.node)
  return values !== undefined && !isHandedIn(values, site.path)
}
