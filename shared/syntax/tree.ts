// The one module that knows how Babel's tree differs from ESTree.
import type {
  Call,
  Container,
  FunctionNode,
  MemberAccess,
  Node,
  NodeOf,
  Property,
  Spread,
  Wrapper
} from './nodes'

export type * from './nodes'

/** A node and the way down to it, which is all that resolving a name needs. */
export interface Path<Type extends Node = Node> {
  node: Type
  parent: Path | undefined
  /** On the root only: the code, where the tree's offsets point into it. */
  text?: string
  /** On the root only. See `remembered`. */
  memory?: Map<unknown, unknown>
}

export function rootOf(path: Path): Path {
  while (path.parent) path = path.parent
  return path
}

/**
 * Computes a value once for each file and key. A WeakMap could too, but its entries keep whole
 * trees alive through the collections of young objects, which slows every later file.
 */
export function remembered<Value>(path: Path, key: unknown, compute: (path: Path) => Value): Value {
  const memory = (rootOf(path).memory ??= new Map())
  if (!memory.has(key)) memory.set(key, compute(path))
  return memory.get(key) as Value
}

export function descend<Type extends Node>(parent: Path, node: Type): Path<Type> {
  return {node, parent}
}

export function isAt<Type extends Node['type']>(
  path: Path | undefined,
  type: Type
): path is Path<NodeOf<Type>> {
  return path?.node.type === type
}

/** Whether the node is syntax with no effect at run time, around its `expression`. */
export function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'JSXExpressionContainer':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
    case 'AsExpression':
    case 'AsConstExpression':
      return true
    default:
      return false
  }
}

export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression
  return node
}

/** The path of the outermost wrapper around a node, or its own. */
export function withWrappers(path: Path): Path {
  while (path.parent && isWrapper(path.parent.node)) path = path.parent
  return path
}

export function isCall(node: Node): node is Call {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
}

export function isMemberAccess(node: Node): node is MemberAccess {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
}

export function isSpread(node: Node): node is Spread {
  return node.type === 'SpreadElement' || node.type === 'JSXSpreadAttribute'
}

export function isProperty(node: Node): node is Property {
  return node.type === 'Property' || node.type === 'ObjectProperty' || node.type === 'ObjectMethod'
}

export function isContainer(node: Node): node is Container {
  return node.type === 'ObjectExpression' || node.type === 'JSXOpeningElement'
}

/** The properties of an object literal, or the attributes of an element, with their spreads. */
export function listedIn(container: Container): Node[] {
  return container.type === 'ObjectExpression' ? container.properties : container.attributes
}

export function isFunction(node: Node): node is FunctionNode {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
    case 'ComponentDeclaration':
    case 'HookDeclaration':
      return true
    default:
      return false
  }
}

/** The value of a `key: value` member or an attribute. Methods and accessors have none. */
export function valueOf(member: Node): Node | undefined {
  const hasValue =
    member.type === 'ObjectProperty' ||
    member.type === 'JSXAttribute' ||
    (member.type === 'Property' && member.kind === 'init' && !member.method)
  return hasValue ? (member.value ?? undefined) : undefined
}

/** The value of a string, number, boolean or null literal; otherwise undefined. */
export function literalValue(node: Node): string | number | boolean | null | undefined {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value
    case 'NullLiteral':
      return null
    case 'Literal':
      return 'regex' in node || 'bigint' in node ? undefined : node.value
    default:
      return undefined
  }
}

/** A literal as it is written, where the parser kept that. */
export function rawText(literal: Node): string | undefined {
  const raw = literal.type === 'Literal' ? literal.raw : 'extra' in literal && literal.extra?.raw
  return typeof raw === 'string' ? raw : undefined
}

/** The name of an identifier, and nothing for any other node. */
export function nameOf(node: Node | null | undefined): string | undefined {
  return node?.type === 'Identifier' ? node.name : undefined
}

/** The name that a key or a property access spells out, if it is not worked out at run time. */
export function spelledName(key: Node, computed = false): string | undefined {
  if (key.type === 'Identifier' || key.type === 'JSXIdentifier') {
    return computed ? undefined : key.name
  }
  const value = literalValue(key)
  return value === undefined ? undefined : String(value)
}

/** The name that a property, an attribute or a member access spells out. */
export function keyName(node: Node): string | undefined {
  if (isProperty(node)) return spelledName(node.key, node.computed)
  if (isMemberAccess(node)) return spelledName(node.property, node.computed)
  if (node.type === 'JSXMemberExpression') return node.property.name
  return node.type === 'JSXAttribute' ? spelledName(node.name) : undefined
}

/** What a declarator starts with. Any other node has nothing. */
export function initOf(node: Node): Node | undefined {
  return node.type === 'VariableDeclarator' ? (node.init ?? undefined) : undefined
}

/** The declaration that a statement exports, or else the statement. */
export function withoutExport(node: Node): Node {
  const isExport =
    node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration'
  return (isExport && node.declaration) || node
}

export function enumMembers(declaration: NodeOf<'TSEnumDeclaration'>): NodeOf<'TSEnumMember'>[] {
  return 'members' in declaration ? declaration.members : declaration.body.members
}

function isNode(value: unknown): value is Node {
  return typeof (value as Node | null | undefined)?.type === 'string'
}

function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node]
    if (typeof value !== 'object' || value === null) continue
    if (Array.isArray(value)) {
      if (key.endsWith('omments') || key === 'tokens') continue
      for (let index = 0; index < value.length; index++)
        if (isNode(value[index])) visit(value[index])
    } else if (key !== 'loc' && key !== 'parent' && isNode(value)) {
      visit(value)
    }
  }
}

/**
 * Visits parents before their children, and only the nodes that `enters` lets in.
 * It keeps its own stack, since generated code nests deeper than the call stack allows.
 */
export function walk(
  root: Path,
  visit: (path: Path) => void,
  enters: (node: Node) => boolean = () => true
): void {
  const pending = [root]
  let current: Path | undefined
  const schedule = (node: Node): void => {
    if (enters(node)) pending.push({node, parent: current})
  }
  while ((current = pending.pop())) {
    visit(current)
    forEachChild(current.node, schedule)
  }
}
