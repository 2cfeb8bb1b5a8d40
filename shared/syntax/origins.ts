// Follows an expression back through branches, variables, tables and loops, to all that it may be.
import {type Binding, findBinding} from './bindings'
import {evaluate, isReadOnly} from './evaluate'
import {
  type Call,
  descend,
  enumMembers,
  initOf,
  isAt,
  isCall,
  isFunction,
  isMemberAccess,
  isProperty,
  isSpread,
  remembered,
  keyName,
  nameOf,
  type Node,
  type Path,
  spelledName,
  unwrap,
  valueOf,
  withWrappers
} from './tree'
import {findMutation, groupBy, usagesOf, writesTo} from './usages'

/** An undefined key stands for any member. */
export type Keys = (string | undefined)[]

export interface Origin {
  path: Path
  /** The members that are read from `path`, and could not be followed into it. */
  keys: Keys
}

export interface Trace {
  origins: Origin[]
  /** False where code that was not followed may put something else there. */
  isComplete: () => boolean
}

/** Tables that share parts can hold billions of ways. Past a file's steps, only short ones are followed. */
const MAX_STEPS = {inTrace: 50_000, inFile: 500_000, beyond: 100}
const MAX_DEPTH = 100
const ITERATES = /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every)$/
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/
const PICKS_ITEM = /^(find|findLast|at)$/

/** The expressions that a conditional, `||`, `??` or `&&` may come to. */
export function branchesOf(expression: Node): Node[] {
  const whole = unwrap(expression)
  if (whole.type !== 'ConditionalExpression' && whole.type !== 'LogicalExpression') return [whole]
  const branches: Node[] = []
  const pending = [expression]
  for (let next; (next = pending.pop());) {
    const node = unwrap(next)
    if (node.type === 'ConditionalExpression') pending.push(node.alternate, node.consequent)
    else if (node.type !== 'LogicalExpression') branches.push(node)
    else if (node.operator === '&&') pending.push(node.right)
    else pending.push(node.right, node.left)
  }
  return branches
}

/** The list whose items a loop's variable, or the first parameter of a callback, stands for. */
function listBehind({node, parent}: Path): Path | undefined {
  if (node.type === 'VariableDeclarator') {
    const loop = parent!.parent
    const isHead = isAt(loop, 'ForOfStatement') && loop.node.left === parent!.node
    return isHead ? descend(loop, loop.node.right) : undefined
  }
  if (!parent || !isFunction(parent.node) || parent.node.params[0] !== node) return undefined
  const call = withWrappers(parent).parent!
  const method = isCall(call.node) ? unwrap(call.node.callee) : undefined
  const iterates = method && isMemberAccess(method) && ITERATES.test(keyName(method) ?? '')
  return iterates ? descend(call, method.object) : undefined
}

/** What a parameter, or the pattern of a declarator, takes its value from. */
export function sourceOf(declaration: Path): Origin | undefined {
  const init = initOf(declaration.node)
  if (init) return {path: descend(declaration, init), keys: []}
  const list = listBehind(declaration)
  return list && {path: list, keys: [undefined]}
}

/** A value in a literal or an enum, or a spread, which is searched in turn. A key may be unknown. */
interface Entry {
  key?: string
  node: Node
  isSpread?: boolean
}

function entriesOf(node: Node): Entry[] | undefined {
  const entryFor = (each: Node): Entry =>
    isSpread(each)
      ? {node: each.argument, isSpread: true}
      : {key: isProperty(each) ? keyName(each) : undefined, node: valueOf(each) ?? each}
  if (node.type === 'ObjectExpression') return node.properties.map(entryFor)
  if (node.type === 'ArrayExpression')
    return node.elements.filter(each => each !== null).map(entryFor)
  if (node.type !== 'TSEnumDeclaration') return undefined
  return enumMembers(node).map(each => ({
    key: spelledName(each.id),
    node: each.initializer ?? each
  }))
}

/** The entries that `key` may name. They are indexed, since a large table may have as many uses. */
function entriesAt(path: Path, key: string | undefined): Entry[] | undefined {
  const {node} = path
  if (key === undefined) return entriesOf(node)
  if (node.type === 'ArrayExpression') return /^\d+$/.test(key) ? entriesOf(node) : undefined
  if (node.type !== 'ObjectExpression' && node.type !== 'TSEnumDeclaration') return undefined
  const byKey = remembered(path, node, () => groupBy(entriesOf(node)!, entry => entry.key))
  return [...(byKey.get(key) ?? []), ...(byKey.get(undefined) ?? [])]
}

/** What a built-in call hands on, and the keys to read from that. */
function handedOn(call: Call, keys: Keys): [Node | undefined, Keys] {
  const callee = unwrap(call.callee)
  if (!isMemberAccess(callee)) return [undefined, keys]
  const method = keyName(callee) ?? ''
  const [, ...inner] = keys
  if (nameOf(callee.object) === 'Object') {
    if (method === 'freeze') return [call.arguments[0], keys]
    if (method === 'values' && keys.length > 0) return [call.arguments[0], [undefined, ...inner]]
    if (method === 'entries' && inner[0] === '1')
      return [call.arguments[0], [undefined, ...inner.slice(1)]]
  }
  if (PICKS_ITEM.test(method) && keys.length > 0) return [callee.object, [undefined, ...keys]]
  return [KEEPS_ITEMS.test(method) && keys.length > 0 ? callee.object : undefined, keys]
}

/** `returnsArgument` tells of further functions whose result is their first argument. */
export function trace(start: Origin, returnsArgument?: (call: Call, path: Path) => boolean): Trace {
  const origins: Origin[] = []
  const tables = new Set<Binding>()
  let complete = true
  const following = new Set<Binding>()
  const file = remembered(start.path, trace, () => ({steps: 0}))
  const lastStep =
    file.steps + (file.steps < MAX_STEPS.inFile ? MAX_STEPS.inTrace : MAX_STEPS.beyond)

  function followVariable(binding: Binding, use: Origin, depth: number): void {
    const {declaration, kind, certain} = binding
    const source = kind === 'enum' ? {path: declaration, keys: []} : sourceOf(declaration)
    const isGiven = source ?? (kind === 'variable' && certain)
    if (!isGiven || binding.keys.includes(undefined) || following.has(binding)) {
      origins.push(use)
      return
    }
    // A loop's variable is never certain, and yet its list says all.
    if (!certain && (binding.keys.length > 0 || !source?.keys.length)) complete = false
    if (use.keys.length > 0 && kind !== 'enum') tables.add(binding)
    following.add(binding)
    if (source) follow(source.path, [...source.keys, ...binding.keys, ...use.keys], depth)
    for (const write of writesTo(binding)) {
      if (file.steps > lastStep) break
      const isPlain =
        isAt(write, 'AssignmentExpression') &&
        /^(\?\?|\|\|)?=$/.test(write.node.operator) &&
        nameOf(write.node.left) === binding.name
      if (isPlain) follow(descend(write, write.node.right), use.keys, depth)
      else complete = false
    }
    following.delete(binding)
  }

  function followBranch(path: Path, keys: Keys, depth: number): void {
    const {node} = path
    const next = (child: Node, rest: Keys): void => follow(descend(path, child), rest, depth)
    const binding = node.type === 'Identifier' ? findBinding(node.name, path) : undefined
    if (binding) return followVariable(binding, {path, keys}, depth)
    if (isMemberAccess(node)) {
      const computed = node.computed ? evaluate(node.property, path) : undefined
      return next(node.object, [computed?.static ? String(computed.value) : keyName(node), ...keys])
    }
    if (isCall(node)) {
      const [inner, rest] = returnsArgument?.(node, path)
        ? [node.arguments[0], keys]
        : handedOn(node, keys)
      if (inner) return next(inner, rest)
    }
    const entries = keys.length > 0 ? entriesAt(path, keys[0]) : undefined
    if (!entries) origins.push({path, keys})
    for (const entry of entries ?? []) {
      if (!entry.isSpread) next(entry.node, keys.slice(1))
      else next(entry.node, node.type === 'ArrayExpression' ? [undefined, ...keys.slice(1)] : keys)
    }
  }

  function follow(path: Path, keys: Keys, depth: number): void {
    if (++file.steps > lastStep || depth > MAX_DEPTH) complete = false
    else
      for (const node of branchesOf(path.node))
        followBranch(node === path.node ? path : descend(path, node), keys, depth + 1)
  }

  follow(start.path, start.keys, 0)
  const mayChange = (table: Binding): boolean =>
    remembered(table.declaration, usagesOf(table), () =>
      findMutation(table, {}, isReadOnly(table.declaration))
    ) !== undefined
  return {origins, isComplete: () => complete && ![...tables].some(mayChange)}
}
