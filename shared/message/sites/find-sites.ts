// Finds the places where a file hands react-intl a descriptor.
import {mayHold} from '../../syntax/offsets'
import {branchesOf, type Keys} from '../../syntax/origins'
import {isGroup} from './groups'
import {type Member, membersOf} from './members'
import {mayRename} from './renames'
import {findMentions, findName, MAX_ALIASES, type Names} from './names'
import {
  type Call,
  isAt,
  isCall,
  isMemberAccess,
  keyName,
  type Node,
  type NodeOf,
  type Path,
  valueOf,
  walk
} from '../../syntax/tree'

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
  /** The way to it from the argument of `defineMessages`. A computed key is undefined. */
  keys?: Keys
}

const ELEMENT_FACTORY = /^_*(jsxs?|jsxDEV|createElement|h)(\$?\d+)?$/

/** Whether all that a site says of its message is written elsewhere, as in `formatMessage(m.title)`. */
export function onlyHandsOn({taker, members}: Site): boolean {
  const isElsewhere = ({node, spread}: Member): boolean =>
    Boolean(spread) || keyName(node) === 'values'
  return taker !== 'define' && members.every(isElsewhere)
}

/** The sites in source order. */
export function findSites(root: Path, names: Names): Site[] {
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

  function addGroup(expression: Node, path: Path, keys: Keys): void {
    for (const branch of branchesOf(expression)) {
      for (const {node, spread} of membersOf(branch)) {
        if (spread === branch) add(spread, {path, taker: 'define', isGroup: true, keys})
        else if (spread) addGroup(spread, path, keys)
        else addEntry(valueOf(node) ?? node, path, [...keys, keyName(node)])
      }
    }
  }

  function addEntry(value: Node, path: Path, keys: Keys): void {
    for (const node of branchesOf(value)) {
      const members = membersOf(node)
      if (isGroup(members)) addGroup(node, path, keys)
      else if (isCall(node)) add(node, {path, taker: 'define', keys})
      else sites.set(node, {node, members, path, taker: 'define', keys})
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
      addGroup(first, path, [])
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
  const mentions = root.text && findMentions(root.text, names.needles).sort((a, b) => a - b)
  // Most files rename nothing, and so need no scopes and only the nodes around each mention.
  if (mentions) walk(root, visit, node => mayHold(node, mentions))
  if (!mentions || hasAlias) {
    sites.clear()
    hops = MAX_ALIASES
    walk(root, visit)
  }
  return [...sites.values()].sort((a, b) => a.node.start - b.node.start)
}
