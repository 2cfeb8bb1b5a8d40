// Tells a group of descriptors inside `defineMessages` from a descriptor.
import {branchesOf} from '../../syntax/origins'
import {isCall, keyName, literalValue, nameOf, type Node, unwrap, valueOf} from '../../syntax/tree'
import {type Member, membersOf} from './members'

const FIELD = /^(id|defaultMessage|description)$/

function isObject(node: Node): boolean {
  return node.type === 'ObjectExpression'
}

/** Whether the member is what only a descriptor has: a text, or an id that is written out. */
function marksDescriptor({node}: Member): boolean {
  const name = keyName(node)
  const value = name === 'id' || name === 'defaultMessage' ? valueOf(node) : undefined
  if (!value) return false
  const inner = unwrap(value)
  if (name === 'defaultMessage') return !isObject(inner)
  return literalValue(inner) !== undefined || inner.type === 'TemplateLiteral'
}

function holdsMessage({node}: Member): boolean {
  const value = valueOf(node)
  return (value ? branchesOf(value) : []).some(branch => {
    if (isCall(branch) && /^defineMessages?$/.test(nameOf(branch.callee) ?? '')) return true
    const members = membersOf(branch).filter(member => !member.spread)
    return members.some(marksDescriptor) || members.some(holdsMessage)
  })
}

/** A group may have keys named `id` or `description`, so it is told by what they hold. */
export function isGroup(members: Member[]): boolean {
  if (members.length === 0 || members.some(marksDescriptor)) return false
  return (
    members.some(holdsMessage) ||
    members.every(({node, spread}) => !spread && !FIELD.test(keyName(node) ?? 'id'))
  )
}
