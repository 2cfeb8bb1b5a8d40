// Tells whether a variable, or the object in it, can change after its declaration.
import {type Binding, findBinding} from './bindings'
import {mayHold, offsetsOf, searchableText} from './offsets'
import {
  isAt,
  isCall,
  isMemberAccess,
  isSpread,
  keyName,
  nameOf,
  type Node,
  type NodeOf,
  type Path,
  remembered,
  rootOf,
  valueOf,
  walk,
  withWrappers
} from './tree'

/** False for an identifier that only names a property or a type. */
function readsVariable({node, parent}: Path): boolean {
  const owner = parent!.node
  switch (owner.type) {
    case 'TSTypeQuery':
    case 'TSQualifiedName':
    case 'TSTypeReference':
    case 'GenericTypeAnnotation':
    case 'TypeofTypeAnnotation':
    case 'QualifiedTypeIdentifier':
      return false
    case 'ComponentParameter':
      return owner.local === node
  }
  if (('computed' in owner && owner.computed) || valueOf(owner) === node) return true
  return (
    !('key' in owner && owner.key === node) && !('property' in owner && owner.property === node)
  )
}

export function groupBy<Key, Item>(paths: Item[], keyOf: (path: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const path of paths) {
    const key = keyOf(path)
    if (!groups.get(key)?.push(path)) groups.set(key, [path])
  }
  return groups
}

function indexIdentifiers(root: Path, offsets?: number[]): Map<string, Path[]> {
  const identifiers: Path<NodeOf<'Identifier'>>[] = []
  const visit = (path: Path): void => {
    if (isAt(path, 'Identifier') && readsVariable(path)) identifiers.push(path)
  }
  walk(root, visit, offsets && (node => mayHold(node, offsets)))
  return groupBy(identifiers, path => path.node.name)
}

function identifiersNamed(name: string, root: Path): Path[] {
  const text = searchableText(root)
  const index =
    text === undefined
      ? remembered(root, indexIdentifiers, indexIdentifiers)
      : indexIdentifiers(root, offsetsOf(text, name))
  return index.get(name) ?? []
}

/** Each identifier that stands for the binding, the one that declares it included. */
export function usagesOf(binding: Binding): Path[] {
  const {name, declaration} = binding
  // All bindings of the name are sorted out at once: compiled code reuses one name many times.
  const byBinding = remembered(rootOf(declaration), `usages of ${name}`, root =>
    groupBy(identifiersNamed(name, root), path => findBinding(name, path))
  )
  return byBinding.get(binding) ?? []
}

/** The assignment, update, loop or `delete` that writes to this expression, if one does. */
export function writerOf(target: Path): Path | undefined {
  const {node, parent} = withWrappers(target)
  const owner = parent!.node
  switch (owner.type) {
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return owner.left === node ? parent : undefined
    case 'UpdateExpression':
      return parent
    case 'UnaryExpression':
      return owner.operator === 'delete' ? parent : undefined
    case 'AssignmentPattern':
      return owner.left === node ? writerOf(parent!) : undefined
    case 'Property':
    case 'ObjectProperty':
      return owner.value === node && parent!.parent!.node.type === 'ObjectPattern'
        ? writerOf(parent!)
        : undefined
    case 'ObjectPattern':
    case 'ArrayPattern':
    case 'RestElement':
      return writerOf(parent!)
    default:
      return undefined
  }
}

export function writesTo(binding: Binding): Path[] {
  if (binding.kind === 'const') return []
  return (binding.writes ??= usagesOf(binding).flatMap(usage => writerOf(usage) ?? []))
}

/** The member access that reads from this expression, if one does. */
export function accessOf(object: Path): Path | undefined {
  const {node, parent} = withWrappers(object)
  return parent && isMemberAccess(parent.node) && parent.node.object === node ? parent : undefined
}

const READING_METHOD = /^(join|map|forEach|includes|indexOf|slice|concat|filter|find|some|every)$/
const READING_FUNCTION =
  /^(keys|values|entries|freeze|stringify|defineMessages?|\$?formatMessage|\$t)$/

function isFlat(value: object): boolean {
  return Object.values(value).every(member => typeof member !== 'object')
}

/** Whether the object that `path` stands for is only read there, and not handed to other code. */
function staysInPlace({node, parent}: Path, value: object): boolean {
  const owner = parent!.node
  if (isSpread(owner) || owner.type.startsWith('Export')) return true
  if (valueOf(owner) === node) return keyName(owner) === 'description'
  if (owner.type === 'VariableDeclarator') {
    return owner.id === node || (owner.id.type !== 'Identifier' && isFlat(value))
  }
  if (!isCall(owner))
    return (
      owner.type === 'BinaryExpression' ||
      owner.type === 'ForInStatement' ||
      (owner.type === 'ForOfStatement' && isFlat(value))
    )
  return READING_FUNCTION.test(keyName(owner.callee) ?? nameOf(owner.callee) ?? '')
}

function mayChangeAt(usage: Path, value: unknown): boolean {
  const path = withWrappers(usage)
  if (typeof value !== 'object' || value === null) return false
  const owner = path.parent!.node
  if (!isMemberAccess(owner) || owner.object !== path.node) return !staysInPlace(path, value)

  const access = withWrappers(path.parent!)
  if (writerOf(access)) return true
  const key = keyName(owner)
  if (key === undefined) return Object.values(value).some(member => mayChangeAt(access, member))
  const user = access.parent!.node
  if ('callee' in user && user.callee === access.node) return !READING_METHOD.test(key)
  return Object.hasOwn(value, key) && mayChangeAt(access, value[key as keyof object])
}

/** The first place that may change `value`, the object that the binding holds. */
export function findMutation(
  binding: Binding,
  value: unknown,
  readOnly: boolean
): Node | undefined {
  const isWritten = (usage: Path): boolean => {
    let path = usage
    for (let access; (access = accessOf(path));) path = access
    return writerOf(path) !== undefined
  }
  return usagesOf(binding).find(usage => (readOnly ? isWritten(usage) : mayChangeAt(usage, value)))
    ?.node
}
