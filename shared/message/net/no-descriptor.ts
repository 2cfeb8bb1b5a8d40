// What `defineMessage(s)` is given in place of a descriptor, as by a project's own function of that name.
import {evaluate} from '../../syntax/evaluate'
import {isCall, isFunction, isProperty, keyName, type Node, unwrap} from '../../syntax/tree'
import {isPlainObject} from '../descriptor'
import type {Fields} from '../sites/fields'
import type {Site} from '../sites/find-sites'

/** react-intl's own functions take only `{typed}` beside their first argument. */
function hasForeignArgument(call: Node): boolean {
  const second = isCall(call) && call.arguments[1] && unwrap(call.arguments[1])
  if (!second) return false
  return (
    second.type !== 'ObjectExpression' || second.properties.some(each => keyName(each) !== 'typed')
  )
}

function kindOf({node, path}: Site): string | undefined {
  if (node.type === 'ArrayExpression') return 'an array'
  if (isFunction(node) || isProperty(node)) return 'a function'
  if (node.type === 'TemplateLiteral' || node.type === 'BinaryExpression') return 'a string'
  const result = evaluate(node, path)
  // `null` and `false` stand for a message that a condition leaves out.
  if (!result.static || (!result.value && result.value !== '') || isPlainObject(result.value))
    return undefined
  return Array.isArray(result.value) ? 'an array' : `a ${typeof result.value}`
}

/** Asked of a site in which no id and no text is found. */
export function whyNoDescriptor(site: Site, {open}: Fields): string | undefined {
  const kind = kindOf(site)
  if (kind) return `This is ${kind} and no descriptor`
  const isListed = site.members.every(({node, spread}) => !spread && keyName(node) !== undefined)
  if (isListed) return 'This object has neither an id nor a defaultMessage'
  const isFirstArgument = open && !site.keys?.length
  return isFirstArgument && hasForeignArgument(site.path.node)
    ? 'This call has other arguments than descriptors'
    : undefined
}
