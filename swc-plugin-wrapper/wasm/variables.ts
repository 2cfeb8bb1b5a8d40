// What the Wasm plugin takes a variable to hold: the expression that it last saw assigned to it.
import {type Binding, findBinding} from '../../shared/syntax/bindings'
import {descend, isMemberAccess, type Node, type Path, unwrap} from '../../shared/syntax/tree'
import {findMutation, writesTo} from '../../shared/syntax/usages'

/** A file's declarators and assignments, by the name that they write to or into. */
export type Writes = Map<string, Path[]>

function rootOf(target: Node): Node {
  let root = unwrap(target)
  while (isMemberAccess(root)) root = unwrap(root.object)
  return root
}

export function recordWrite(writes: Writes, path: Path): void {
  const {type, id, init, left} = path.node
  const isDeclared = type === 'VariableDeclarator' && init
  const target = isDeclared ? id : type === 'AssignmentExpression' ? rootOf(left) : undefined
  if (target?.type !== 'Identifier') return
  const known = writes.get(target.name)
  if (known) known.push(path)
  else writes.set(target.name, [path])
}

/** Stripping TypeScript removes an ambient constant, and makes a namespace's export a member. */
function isStripped({declaration: {parent: statement}}: Binding): boolean {
  const block = statement?.parent?.node
  if (block?.type !== 'TSModuleBlock') return Boolean(statement?.node.declare)
  return (block.body as Node[]).some(each => each.declaration === statement!.node)
}

/** The expression that stands for a variable once the plugin has read the file up to `offset`. */
export function assignedTo(use: Path, writes: Writes, offset: number): Path | undefined {
  const {name} = use.node
  const binding = findBinding(name, use)
  if (binding && isStripped(binding)) return undefined
  const own = (writes.get(name) ?? []).filter(write => findBinding(name, write) === binding)
  const [only, second] = own.filter(write => write.node.init)
  // A variable that is declared once is known from the top of the file.
  let held = only && !second ? descend(only, only.node.init!) : undefined

  const isObject = (node: Node): boolean => unwrap(node).type === 'ObjectExpression'
  const above = own.filter(write => write.node.end <= offset)
  for (const write of above.sort((a, b) => a.node.end - b.node.end)) {
    const {init, left, right} = write.node
    const isForgotten =
      !init && (isMemberAccess(unwrap(left)) || (held && isObject(held.node) && !isObject(right)))
    held = isForgotten ? undefined : descend(write, init ?? right)
  }
  return held
}

/** Whether the variable, or the object in it, may hold something else when the code runs. */
export function mayChange(use: Path): boolean {
  const binding = findBinding(use.node.name, use)
  if (!binding?.certain || writesTo(binding).length > 0) return true
  return findMutation(binding, undefined, true) !== undefined
}
