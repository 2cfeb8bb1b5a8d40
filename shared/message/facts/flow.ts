// From a value up to where it ends: in a variable, a call, an export, or out of sight.
import {
  isAt,
  isCall,
  isMemberAccess,
  isSpread,
  isWrapper,
  keyName,
  nameOf,
  type Node,
  type Path,
  unwrap,
  valueOf,
  withWrappers
} from '../../syntax/tree'
import {writerOf} from '../../syntax/usages'
import {handedBack, type Reading} from './describe'
import type {Escape} from './facts'

const READING_FUNCTION = /^(keys|values|entries|stringify)$/
const WRITING_FUNCTION = /^(assign|definePropert(y|ies)|set|setPrototypeOf|merge\w*|extend)$/

export function isObjectOf(owner: Node, node: Node): boolean {
  return (isMemberAccess(owner) || owner.type === 'JSXMemberExpression') && owner.object === node
}

/** Whether the code only asks if the value is there. */
function isTested(path: Path): boolean {
  const {node, parent} = withWrappers(path)
  const owner = parent!.node
  if (owner.type === 'LogicalExpression') return owner.left === node || isTested(parent!)
  if (isMemberAccess(owner)) return owner.object === node && Boolean(owner.optional)
  if (owner.type === 'BinaryExpression') return owner.operator !== 'in'
  return owner.type === 'UnaryExpression' || ('test' in owner && owner.test === node)
}

/** The expression around this one that `describe` sees through, if there is one. */
function around({node, parent}: Path, reading: Reading): Path | undefined {
  const owner = parent!.node
  if (isWrapper(owner) || handedBack(owner, reading) === node) return parent
  if (isObjectOf(owner, node)) return writerOf(parent!) ? undefined : parent
  if (isSpread(owner) || valueOf(owner) === node) {
    const list = parent!.parent!
    const isLiteral = isAt(list, 'ObjectExpression') || isAt(list, 'ArrayExpression')
    return isLiteral && (isSpread(owner) || !reading.written.has(list.node)) ? list : undefined
  }
  switch (owner.type) {
    case 'ConditionalExpression':
      return owner.test === node ? undefined : parent
    case 'LogicalExpression':
      return owner.operator === '&&' && owner.left === node ? undefined : parent
    case 'AwaitExpression':
    case 'ArrayExpression':
      return parent
    default:
      return undefined
  }
}

/** The outermost expression that holds the value, or the first that `stops`. */
export function climb(source: Path, reading: Reading, stops: (node: Node) => boolean): Path {
  for (let path = source; ;) {
    const key = isMemberAccess(path.node) ? keyName(path.node) : undefined
    if (key !== undefined && isTested(path)) reading.tested.add(key)
    const next = stops(path.node) ? undefined : around(path, reading)
    if (!next) return path
    path = next
  }
}

/** The pattern that takes the value: of a declaration, or the parameter in `import(…).then(…)`. */
export function patternAt({node, parent}: Path): {pattern: Path; value: Node} | undefined {
  const owner = parent!.node
  if (owner.type === 'VariableDeclarator') {
    // What a TypeScript namespace exports is read through the namespace, which is not followed.
    const isInNamespace = isAt(parent!.parent!.parent!.parent, 'TSModuleBlock')
    if (owner.init !== node || isInNamespace) return undefined
    return {pattern: {node: owner.id, parent}, value: node}
  }
  if (!isCall(owner) || owner.callee !== node || !isMemberAccess(node)) return undefined
  const [callback] = owner.arguments
  if (keyName(node) !== 'then' || callback?.type !== 'ArrowFunctionExpression') return undefined
  const [parameter] = callback.params
  const isLoad = node.object.type === 'ImportExpression'
  return isLoad && parameter
    ? {pattern: {node: parameter, parent: {node: callback, parent}}, value: node.object}
    : undefined
}

/** How the value goes out of sight. Nothing, where it is dropped, or only called or rendered. */
export function escapeAt(path: Path): Escape['how'] | undefined {
  const {node, parent} = path
  const owner = parent!.node
  if (isObjectOf(owner, node) || writerOf(path)) return 'written'
  if (isTested(path)) return 'read'
  if (isCall(owner)) {
    if (owner.callee === node) return node.type === 'Identifier' ? undefined : 'called'
    const name = nameOf(owner.callee) ?? keyName(owner.callee) ?? ''
    if (WRITING_FUNCTION.test(name) && owner.arguments[0] === node) return 'written'
    return READING_FUNCTION.test(name) ? 'read' : 'passed'
  }
  switch (owner.type) {
    // The expressions of a template stand as statements.
    case 'ExpressionStatement':
      return isCall(unwrap(node)) ? undefined : 'passed'
    case 'JSXOpeningElement':
    case 'ExportSpecifier':
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      return undefined
    case 'ForInStatement':
      return 'read'
    case 'JSXAttribute':
    case 'JSXSpreadAttribute':
    case 'JSXElement':
      return 'prop'
    default:
      return 'passed'
  }
}

/** The function that takes an argument, or the name of the element that takes a prop or a child. */
export function takerOf({parent}: Path): Node | undefined {
  if (isCall(parent!.node)) return parent!.node.callee
  const element = isAt(parent, 'JSXElement') ? parent.node.openingElement : parent!.parent?.node
  return element?.type === 'JSXOpeningElement' ? element.name : undefined
}
