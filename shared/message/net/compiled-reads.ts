// Code that reads a descriptor's `defaultMessage`, which `ast` or `removeDefaultMessage` replaces.
import {type Binding, findBinding} from '../../syntax/bindings'
import {type Origin, sourceOf, trace} from '../../syntax/origins'
import {
  type Call,
  descend,
  isAt,
  isCall,
  isMemberAccess,
  isSpread,
  keyName,
  nameOf,
  type Node,
  type NodeOf,
  type Path,
  valueOf,
  withWrappers
} from '../../syntax/tree'
import {accessOf, usagesOf, writerOf} from '../../syntax/usages'
import type {Site} from '../sites/find-sites'
import {findName, TEXT_KEY} from '../sites/names'
import {hasForeignKey, isFromPackage, OPTIONS_NAME, specifierOf} from './look-alikes'

const DESCRIPTOR_NAME = /messag|msg|descriptor|label/i
/** Servers send validation errors that have a `defaultMessage`. */
const ERROR_NAME = /err(ors?)?$/i

function isDefine(call: Call, path: Path): boolean {
  return findName(call.callee, path, name => /^defineMessages?$/.test(name)) !== undefined
}

/** Whether the text only goes on to be the `defaultMessage` of another descriptor. */
function isHandedOn(read: Path): boolean {
  const {node, parent} = withWrappers(read)
  const owner = parent!.node
  const isBranch =
    owner.type === 'LogicalExpression' ||
    (owner.type === 'ConditionalExpression' && owner.test !== node)
  if (isBranch) return isHandedOn(parent!)
  return valueOf(owner) === node && keyName(owner) === TEXT_KEY
}

function isOnlyHandedOn(member: Path): boolean {
  const target = valueOf(member.node)
  const name = nameOf(target?.type === 'AssignmentPattern' ? target.left : target)
  const binding = name === undefined ? undefined : findBinding(name, member)
  const isInPattern = ({node}: Path): boolean =>
    member.node.start <= node.start && node.end <= member.node.end
  if (!binding) return false
  const uses = usagesOf(binding).filter(use => !isInPattern(use))
  const {parent} = member
  const isLeftOut =
    isAt(parent, 'ObjectPattern') && parent.node.properties.at(-1)!.type === 'RestElement'
  return uses.length > 0 ? uses.every(isHandedOn) : isLeftOut
}

/** What a pattern is matched against. Where that is not known, the outermost pattern stands for it. */
function matchedBy(pattern: Path): Origin {
  const parent = pattern.parent!
  const {node} = parent
  if (node.type === 'AssignmentExpression') return {path: descend(parent, node.right), keys: []}
  if (node.type === 'AssignmentPattern') return matchedBy(parent)
  const isNested = isAt(parent.parent, 'ObjectPattern')
  if (!isNested && node.type !== 'ArrayPattern')
    return (
      sourceOf(node.type === 'VariableDeclarator' ? parent : pattern) ?? {path: pattern, keys: []}
    )
  const {path, keys} = matchedBy(isNested ? parent.parent! : parent)
  const key =
    node.type === 'ArrayPattern'
      ? `${node.elements.findIndex(each => each === pattern.node)}`
      : keyName(node)
  return {path, keys: [...keys, key]}
}

function hasDescriptorType(node: Node, code: string): boolean {
  const declared =
    node.type === 'VariableDeclarator'
      ? node.id
      : node.type === 'AssignmentPattern'
        ? node.left
        : node
  const type = 'typeAnnotation' in declared ? declared.typeAnnotation : undefined
  return Boolean(type) && code.slice(type!.start, type!.end).includes('Descriptor')
}

/** The reads whose object is a compiled descriptor, as far as one file can tell. */
export function compiledReads(
  reads: Path[],
  taken: Set<Node>,
  sites: Site[],
  code: string
): Node[] {
  const formatted = new Set(sites.flatMap(site => site.members.map(member => member.spread)))
  const definesAny = sites.some(site => site.taker === 'define')
  const copies = new Set<Node>()
  const hasIdRead = (use: Path): boolean => keyName(accessOf(use)?.node ?? use.node) === 'id'
  const verdicts = new Map<Binding, boolean>()
  function isUsedAsOne(binding: Binding): boolean {
    if (!verdicts.has(binding))
      verdicts.set(
        binding,
        usagesOf(binding).some(use => formatted.has(use.node) || hasIdRead(use))
      )
    return verdicts.get(binding)!
  }

  function isCopy(object: Path<NodeOf<'ObjectExpression'>>): boolean {
    const {properties} = object.node
    if (copies.has(object.node) || properties.some(each => keyName(each) === TEXT_KEY)) return false
    copies.add(object.node)
    return properties.some(
      each => isSpread(each) && leadsToDescriptor({path: descend(object, each.argument), keys: []})
    )
  }

  function leadsToDescriptor(object: Origin): boolean {
    return trace(object, isDefine).origins.some(isDescriptor)
  }

  function isDescriptor({path, keys}: Origin): boolean {
    const {node} = path
    if (node.type === 'ObjectExpression') return taken.has(node) || isCopy(descend(path, node))
    if (node.type === 'ObjectPattern' && keys.length === 0) {
      const hasId = node.properties.some(each => keyName(each) === 'id')
      return (
        hasId || hasDescriptorType(node, code) || (definesAny && !hasForeignKey(node.properties))
      )
    }
    const own = isCall(node) ? (keyName(node.callee) ?? nameOf(node.callee)) : nameOf(node)
    const name = keys.findLast(key => key !== undefined) ?? own ?? ''
    const binding = node.type === 'Identifier' ? findBinding(node.name, path) : undefined
    if (binding && keys.length === 0 && hasDescriptorType(binding.declaration.node, code))
      return true
    if ([own, ...keys].some(each => /(messages|msgs)$/i.test(each ?? ''))) return true
    if (
      OPTIONS_NAME.test(name) ||
      ERROR_NAME.test(name) ||
      (node.type === 'ThisExpression' && keys.length === 0)
    )
      return false
    if (DESCRIPTOR_NAME.test(name)) return true
    if (binding && specifierOf(binding) !== undefined)
      return !isFromPackage(binding) && !OPTIONS_NAME.test(own!)
    return definesAny || (binding !== undefined && keys.length === 0 && isUsedAsOne(binding))
  }

  return reads
    .filter(read => {
      const {node} = read
      const isAccess = isMemberAccess(node)
      if (isAccess ? isHandedOn(read) || writerOf(read) : isOnlyHandedOn(read)) return false
      const object = isAccess
        ? {path: descend(read, node.object), keys: []}
        : matchedBy(read.parent!)
      copies.clear()
      return leadsToDescriptor(object)
    })
    .map(read => read.node)
}
