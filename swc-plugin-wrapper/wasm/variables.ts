// What the Wasm plugin takes a variable to hold: the expression that it last saw assigned to it.
import {type Binding, findBinding} from '../../shared/syntax/bindings'
import {
  descend,
  isAt,
  isMemberAccess,
  type Node,
  type NodeOf,
  type Path,
  unwrap,
  withoutExport
} from '../../shared/syntax/tree'
import {findMutation, writesTo} from '../../shared/syntax/usages'

interface Write {
  path: Path
  /** Unset for a declarator. */
  target?: Node
  value: Node
}

type Use = Path<NodeOf<'Identifier'>>

/** A file's declarators and assignments, by the name that they write to or into. */
export type Writes = Map<string, Write[]>

function rootOf(target: Node): Node {
  let root = unwrap(target)
  while (isMemberAccess(root)) root = unwrap(root.object)
  return root
}

export function recordWrite(writes: Writes, path: Path): void {
  const record = (root: Node, write: Write): void => {
    if (root.type === 'Identifier' && !writes.get(root.name)?.push(write))
      writes.set(root.name, [write])
  }
  const {node} = path
  if (node.type === 'VariableDeclarator' && node.init) record(node.id, {path, value: node.init})
  else if (node.type === 'AssignmentExpression')
    record(rootOf(node.left), {path, target: node.left, value: node.right})
}

/** Stripping TypeScript removes an ambient constant, and makes a namespace's export a member. */
function isStripped({declaration: {parent: statement}}: Binding): boolean {
  const block = statement?.parent?.node
  if (block?.type !== 'TSModuleBlock')
    return isAt(statement, 'VariableDeclaration') && Boolean(statement.node.declare)
  return block.body.some(
    each => each !== statement!.node && withoutExport(each) === statement!.node
  )
}

/** The expression that stands for a variable once the plugin has read the file up to `offset`. */
export function assignedTo(use: Use, writes: Writes, offset: number): Path | undefined {
  const {name} = use.node
  const binding = findBinding(name, use)
  if (binding && isStripped(binding)) return undefined
  const own = (writes.get(name) ?? []).filter(write => findBinding(name, write.path) === binding)
  const [only, second] = own.filter(write => !write.target)
  // A variable that is declared once is known from the top of the file.
  let held: Path | undefined = only && !second ? descend(only.path, only.value) : undefined

  const isObject = (node: Node): boolean => unwrap(node).type === 'ObjectExpression'
  const above = own.filter(write => write.path.node.end <= offset)
  for (const {path, target, value} of above.sort((a, b) => a.path.node.end - b.path.node.end)) {
    const isForgotten =
      target &&
      (isMemberAccess(unwrap(target)) || (held && isObject(held.node) && !isObject(value)))
    held = isForgotten ? undefined : descend(path, value)
  }
  return held
}

/** Whether the variable, or the object in it, may hold something else when the code runs. */
export function mayChange(use: Use): boolean {
  const binding = findBinding(use.node.name, use)
  if (!binding?.certain || writesTo(binding).length > 0) return true
  return findMutation(binding, undefined, true) !== undefined
}
