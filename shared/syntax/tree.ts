// The one module that knows how Babel's tree differs from ESTree.

/** A node of either tree. Which members are there depends on `type`. */
export interface Node {
  type: string
  start: number
  end: number
  name: string
  value: unknown
  raw?: string
  extra?: {raw?: string}
  kind: string
  operator: string
  computed: boolean
  method?: boolean
  declare?: boolean
  argument: Node
  arguments: Node[]
  alternate: Node
  attributes: Node[]
  body: Node | Node[]
  callee: Node
  cases: Node[]
  consequent: Node
  declaration?: Node | null
  declarations: Node[]
  decorators?: Node[] | null
  elements: (Node | null)[]
  expression: Node
  expressions: Node[]
  id: Node
  imported?: Node
  init?: Node | null
  initializer?: Node | null
  key: Node
  left: Node
  local: Node
  members?: Node[]
  object: Node
  param?: Node | null
  parameter: Node
  params: Node[]
  properties: Node[]
  property: Node
  quasi: Node
  quasis: Node[]
  right: Node
  specifiers: Node[]
  tag: Node
  test: Node
  typeAnnotation?: Node
  typeName?: Node
}

/** A node and the way down to it, which is all that resolving a name needs. */
export interface Path {
  node: Node
  parent: Path | undefined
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

export function descend(parent: Path, node: Node): Path {
  return {node, parent}
}

/** Whether the node is syntax with no effect at run time, around its `expression`. */
export function isWrapper(node: Node): boolean {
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

export function isCall(node: Node): boolean {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
}

export function isMemberAccess(node: Node): boolean {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
}

export function isSpread(node: Node): boolean {
  return node.type === 'SpreadElement' || node.type === 'JSXSpreadAttribute'
}

export function isFunction(node: Node): boolean {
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
  return hasValue ? ((member.value as Node | null) ?? undefined) : undefined
}

/** The value of a string, number, boolean or null literal; otherwise undefined. */
export function literalValue(node: Node): string | number | boolean | null | undefined {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value as string | number | boolean
    case 'NullLiteral':
      return null
    case 'Literal':
      return 'regex' in node || 'bigint' in node ? undefined : (node.value as string | null)
    default:
      return undefined
  }
}

/** A literal as it is written, where the parser kept that. */
export function rawText(literal: Node): string | undefined {
  return literal.raw ?? literal.extra?.raw
}

/** The name that a key or a property access spells out, if it is not worked out at run time. */
export function spelledName(key: Node, computed = false): string | undefined {
  if (key.type === 'Identifier' || key.type === 'JSXIdentifier') {
    return computed ? undefined : key.name
  }
  const value = literalValue(key)
  return value === undefined ? undefined : String(value)
}

/** The name of a JSX element or attribute, which is a node. */
export function jsxName(node: Node): Node {
  return node.name as unknown as Node
}

export function enumMembers(declaration: Node): Node[] {
  return declaration.members ?? (declaration.body as Node).members ?? []
}

function isNode(value: unknown): value is Node {
  return typeof (value as Node | null | undefined)?.type === 'string'
}

function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value = node[key as keyof Node]
    if (typeof value !== 'object' || value === null) continue
    if (Array.isArray(value)) {
      if (key.endsWith('omments') || key === 'tokens') continue
      for (let index = 0; index < value.length; index++)
        if (isNode(value[index])) visit(value[index]!)
    } else if (isNode(value) && key !== 'parent') {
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
