// Finds the places where a file hands react-intl a descriptor.
import {mayRename, mentionFilter} from './mentions'
import {findName, MAX_ALIASES, type Names} from './names'
import {
  type Call,
  type Container,
  isAt,
  isCall,
  isContainer,
  isMemberAccess,
  isSpread,
  keyName,
  listedIn,
  nameOf,
  type Node,
  type NodeOf,
  type Path,
  unwrap,
  valueOf,
  walk
} from '../../syntax/tree'

export type Member =
  /** A property or an attribute. */
  | {node: Node; container: Container; spread?: undefined}
  /** `spread` is the expression whose members it brings. An argument of a call has no container. */
  | {node: Node; container?: Container; spread: Node}

export interface Site {
  /** The descriptor expression, or the JSX opening element. */
  node: Node
  /** The call or element that takes the descriptor. */
  path: Path
  /** What takes it. An `element` is JSX, or the call that JSX was compiled to. */
  taker: 'format' | 'define' | 'element'
  /** In order. A descriptor that is defined elsewhere is one spread. */
  members: Member[]
  /** `formatMessage`'s second argument. */
  values?: Node
  /** `formatMessage`'s third argument. */
  formatOptions?: Node
  /** Set where `defineMessages` takes several descriptors that are written elsewhere. */
  isGroup?: true
}

const ELEMENT_FACTORY = /^_*(jsxs?|jsxDEV|createElement|h)(\$?\d+)?$/
/** What Babel, TypeScript, SWC and esbuild compile an object spread to. */
const MERGE_HELPER =
  /^_+(extends|assign|object_?[sS]pread(_props)?|spreadValues|spreadProps)\$?\d*$/

function isMerge(node: Call): boolean {
  let callee = unwrap(node.callee)
  if (callee.type === 'SequenceExpression') callee = callee.expressions.at(-1)!
  if (!isMemberAccess(callee)) return MERGE_HELPER.test(nameOf(callee) ?? '')
  const [owner, name] = [nameOf(callee.object) ?? '', keyName(callee) ?? '']
  return (
    (owner === 'Object' && name === 'assign') || MERGE_HELPER.test(name) || MERGE_HELPER.test(owner)
  )
}

/** The members of an object or element, with those of literals that are spread or merged into it. */
export function membersOf(expression: Node, listed?: {node: Node; container: Container}): Member[] {
  const node = unwrap(expression)
  if (isCall(node) && isMerge(node)) return node.arguments.flatMap(argument => membersOf(argument))
  if (!isContainer(node)) return [{node, ...listed, spread: node}]
  const members: Member[] = []
  for (const each of listedIn(node)) {
    const member = {node: each, container: node}
    if (isSpread(each)) members.push(...membersOf(each.argument, member))
    else members.push(member)
  }
  return members
}

/** The expressions that a conditional, `||`, `??` or `&&` may come to. */
function branchesOf(expression: Node): Node[] {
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

/** The sites in source order. */
export function findSites(program: Node, code: string, names: Names): Site[] {
  const sites = new Map<Node, Site>()
  let hops = 0
  const isFunctionName = (name: string): boolean => names.functions.has(name)
  const isComponentName = (name: string): boolean => names.components.has(name)
  const isFactoryName = (name: string): boolean => ELEMENT_FACTORY.test(name)

  function add(expression: Node, use: Omit<Site, 'node' | 'members'>): void {
    for (const node of branchesOf(expression)) {
      const wrapped =
        isCall(node) && findName(node.callee, use.path, isFunctionName, hops) === 'defineMessage'
      // The outer use comes first and stays, since it is the one that may set `ignoreTag`.
      if (wrapped && node.arguments[0]) add(node.arguments[0], use)
      else if (!sites.has(node)) sites.set(node, {node, members: membersOf(node), ...use})
    }
  }

  function addGroup(expression: Node, path: Path): void {
    for (const branch of branchesOf(expression)) {
      for (const {node, spread} of membersOf(branch)) {
        if (spread === branch) add(spread, {path, taker: 'define', isGroup: true})
        else if (spread) addGroup(spread, path)
        else if (valueOf(node)) add(valueOf(node)!, {path, taker: 'define'})
      }
    }
  }

  function visitCall(call: Call, path: Path): void {
    let callee: Node = call.callee
    let args: Node[] = call.arguments
    if (isMemberAccess(callee) && keyName(callee) === 'call') {
      callee = callee.object
      args = args.slice(1)
    }
    const [first, second, formatOptions] = args
    if (!first) return
    const role = names.functions.get(findName(callee, path, isFunctionName, hops) ?? '')
    if (role === 'format') {
      add(first, {path, taker: 'format', values: second, formatOptions})
    } else if (role === 'defineOne') {
      add(first, {path, taker: 'define'})
    } else if (role === 'defineMany') {
      addGroup(first, path)
    } else if (
      second &&
      findName(first, path, isComponentName, hops) &&
      findName(callee, path, isFactoryName)
    ) {
      add(second, {path, taker: 'element'})
    }
  }

  function visitElement(path: Path<NodeOf<'JSXOpeningElement'>>): void {
    const {name} = path.node
    // A lower-case tag is an HTML element, whatever variable has that name.
    const isHtml =
      name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name) && !isComponentName(name.name)
    if (!isHtml && findName(name, path, isComponentName, hops))
      add(path.node, {path, taker: 'element'})
  }

  const isKnown = (name: string): boolean => isFunctionName(name) || isComponentName(name)
  let hasAlias = false
  const visit = (path: Path): void => {
    if (isCall(path.node)) visitCall(path.node, path)
    else if (isAt(path, 'JSXOpeningElement')) visitElement(path)
    else hasAlias ||= mayRename(path, isKnown)
  }
  const root = {node: program, parent: undefined}
  const mentions = mentionFilter(program, code, names)
  // Most files rename nothing, and so need no scopes and only the nodes around each mention.
  if (mentions) walk(root, visit, mentions)
  if (!mentions || hasAlias) {
    sites.clear()
    hops = MAX_ALIASES
    walk(root, visit)
  }
  return [...sites.values()].sort((a, b) => a.node.start - b.node.start)
}
