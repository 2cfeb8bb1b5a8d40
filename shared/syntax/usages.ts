// Tells whether a variable, or the object in it, can change after its declaration.
import {type Binding, findBinding} from './bindings'
import {
  isCall,
  isMemberAccess,
  isSpread,
  jsxName,
  type Node,
  type Path,
  remembered,
  rootOf,
  spelledName,
  walk,
  withWrappers
} from './tree'

/** False for an identifier that only names a property or a type. */
function readsVariable({node, parent}: Path): boolean {
  const owner = parent!.node
  if (owner.type === 'TSTypeQuery' || owner.type === 'TSQualifiedName') return false
  if (owner.computed || owner.value === node) return true
  return owner.key !== node && owner.property !== node && owner.typeName !== node
}

function groupBy<Key>(paths: Path[], keyOf: (path: Path) => Key): Map<Key, Path[]> {
  const groups = new Map<Key, Path[]>()
  for (const path of paths) {
    const key = keyOf(path)
    if (!groups.get(key)?.push(path)) groups.set(key, [path])
  }
  return groups
}

function indexIdentifiers(within: Path): Map<string, Path[]> {
  const identifiers: Path[] = []
  walk(rootOf(within), path => {
    if (path.node.type === 'Identifier' && readsVariable(path)) identifiers.push(path)
  })
  return groupBy(identifiers, path => path.node.name)
}

function usagesOf(binding: Binding): Path[] {
  const {name, declaration} = binding
  const named = remembered(declaration, indexIdentifiers, indexIdentifiers).get(name) ?? []
  // All bindings of the name are sorted out at once: compiled code reuses one name many times.
  const byBinding = remembered(declaration, named, () =>
    groupBy(named, path => findBinding(name, path))
  )
  return byBinding.get(binding) ?? []
}

/** The assignment, update, loop or `delete` that writes to this expression, if one does. */
function writerOf(target: Path): Path | undefined {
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
  return usagesOf(binding).flatMap(usage => writerOf(usage) ?? [])
}

const READING_METHOD = /^(join|map|forEach|includes|indexOf|slice|concat|filter|find|some|every)$/
const READING_FUNCTION =
  /^(keys|values|entries|freeze|stringify|defineMessages?|\$?formatMessage|\$t)$/

/** Whether the object that `path` stands for is only read there, and not handed to other code. */
function staysInPlace({node, parent}: Path, value: object): boolean {
  const owner = parent!.node
  if (isSpread(owner) || owner.type.startsWith('Export')) return true
  if (owner.type === 'JSXAttribute') return spelledName(jsxName(owner)) === 'description'
  if (owner.value === node) return spelledName(owner.key, owner.computed) === 'description'
  if (owner.type === 'VariableDeclarator') {
    const isFlat = Object.values(value).every(member => typeof member !== 'object')
    return owner.id === node || (owner.id.type !== 'Identifier' && isFlat)
  }
  if (!isCall(owner)) return owner.type === 'BinaryExpression' || owner.type === 'ForInStatement'
  const callee = isMemberAccess(owner.callee) ? owner.callee.property : owner.callee
  return READING_FUNCTION.test(spelledName(callee) ?? '')
}

function mayChangeAt(usage: Path, value: unknown): boolean {
  const path = withWrappers(usage)
  if (typeof value !== 'object' || value === null) return false
  const owner = path.parent!.node
  if (!isMemberAccess(owner) || owner.object !== path.node) return !staysInPlace(path, value)

  const access = withWrappers(path.parent!)
  if (writerOf(access)) return true
  const key = spelledName(owner.property, owner.computed)
  if (key === undefined) return Object.values(value).some(member => mayChangeAt(access, member))
  if (access.parent!.node.callee === access.node) return !READING_METHOD.test(key)
  return Object.hasOwn(value, key) && mayChangeAt(access, value[key as keyof object])
}

/** The first place that may change `value`, the object that the binding holds. */
export function findMutation(
  binding: Binding,
  value: unknown,
  readOnly: boolean
): Node | undefined {
  const isWritten = (usage: Path): boolean => {
    let path = withWrappers(usage)
    while (path.parent!.node.object === path.node) path = withWrappers(path.parent!)
    return writerOf(path) !== undefined
  }
  return usagesOf(binding).find(usage => (readOnly ? isWritten(usage) : mayChangeAt(usage, value)))
    ?.node
}
