// Resolves a name to its declaration. A scope is indexed only when a lookup passes through it.
import {mayHold, offsetsOf, searchableText} from './offsets'
import {
  descend,
  isAt,
  isFunction,
  keyName,
  type Node,
  type NodeOf,
  type Path,
  remembered,
  rootOf,
  spelledName,
  valueOf,
  walk,
  withoutExport
} from './tree'

export interface Binding {
  name: string
  kind: 'const' | 'variable' | 'import' | 'enum' | 'parameter' | 'other'
  /** The declarator, import specifier, enum or parameter. */
  declaration: Path
  /** The keys that destructuring or an import follows to reach it; undefined for a computed one. */
  keys: (string | undefined)[]
  /** False where the declaration may not decide the value: a default, a loop, a second `var`. */
  certain: boolean
  /** Kept by `writesTo`. */
  writes?: Path[]
}

type Scope = Map<string, Binding>
type Origin = Omit<Binding, 'name'>

function originAt(
  declaration: Path,
  kind: Binding['kind'],
  certain = true,
  keys: Binding['keys'] = []
): Origin {
  return {kind, declaration, keys, certain}
}

function under({declaration, kind, certain, keys}: Origin, key: string | undefined): Origin {
  return originAt(declaration, kind, certain, [...keys, key])
}

function declarePattern(scope: Scope, pattern: Node | null | undefined, origin: Origin): void {
  const {kind, declaration, keys, certain} = origin
  switch (pattern?.type) {
    case 'Identifier': {
      const {name} = pattern
      scope.set(name, {name, kind, declaration, keys, certain: certain && !scope.has(name)})
      return
    }
    case 'ObjectPattern':
      for (const member of pattern.properties) {
        if (member.type === 'RestElement') declarePattern(scope, member, origin)
        else declarePattern(scope, valueOf(member), under(origin, keyName(member)))
      }
      return
    case 'ArrayPattern':
      pattern.elements.forEach((element, index) =>
        declarePattern(scope, element, under(origin, `${index}`))
      )
      return
    case 'AssignmentPattern':
      return declarePattern(scope, pattern.left, originAt(declaration, kind, false, keys))
    case 'RestElement':
      return declarePattern(scope, pattern.argument, under(origin, undefined))
    case 'TSParameterProperty':
      return declarePattern(scope, pattern.parameter, origin)
    case 'ComponentParameter':
      return declarePattern(scope, pattern.local, under(origin, spelledName(pattern.name)))
  }
}

function declareVariables(
  scope: Scope,
  statement: Path<NodeOf<'VariableDeclaration'>>,
  certain: boolean
): void {
  const kind = statement.node.kind === 'const' ? 'const' : 'variable'
  for (const declarator of statement.node.declarations) {
    declarePattern(scope, declarator.id, originAt(descend(statement, declarator), kind, certain))
  }
}

function declareStatement(scope: Scope, parent: Path, statement: Node): void {
  const node = withoutExport(statement)
  const path = descend(parent, node)
  switch (node.type) {
    case 'VariableDeclaration':
      if (node.kind !== 'var') declareVariables(scope, descend(parent, node), true)
      return
    case 'ImportDeclaration':
      for (const specifier of node.specifiers) {
        const keys = specifier.type === 'ImportSpecifier' ? [spelledName(specifier.imported)] : []
        declarePattern(
          scope,
          specifier.local,
          originAt(descend(path, specifier), 'import', true, keys)
        )
      }
      return
    case 'TSEnumDeclaration':
      return declarePattern(scope, node.id, originAt(path, 'enum', !node.declare))
    case 'FunctionDeclaration':
    case 'ComponentDeclaration':
    case 'HookDeclaration':
    case 'ClassDeclaration':
    case 'EnumDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return declarePattern(scope, node.id, originAt(path, 'other'))
  }
}

const MAY_HOLD_VAR = new Set([
  ...'Block If For ForIn ForOf While DoWhile Switch Try Labeled With'
    .split(' ')
    .map(name => `${name}Statement`),
  ...['ExportNamedDeclaration', 'SwitchCase', 'CatchClause']
])

/** A `var` belongs to the whole function, but is sure to be set only at its top level. */
function declareHoisted(scope: Scope, body: Path): void {
  if (!remembered(body, declareHoisted, () => rootOf(body).text?.includes('var') ?? true)) return
  const visit = (path: Path): void => {
    if (!isAt(path, 'VariableDeclaration') || path.node.kind !== 'var') return
    declareVariables(
      scope,
      path,
      path.parent === body || isAt(path.parent, 'ExportNamedDeclaration')
    )
  }
  walk(body, visit, node =>
    node.type === 'VariableDeclaration' ? node.kind === 'var' : MAY_HOLD_VAR.has(node.type)
  )
}

/** Flow's `match` binds with `const name` and `as name`, at any depth of a pattern. */
function declareMatched(scope: Scope, pattern: Path): void {
  walk(pattern, path => {
    if (isAt(path, 'MatchBindingPattern'))
      declarePattern(scope, path.node.id, originAt(path, 'other'))
    else if (isAt(path, 'MatchAsPattern'))
      declarePattern(scope, path.node.target, originAt(path, 'other'))
  })
}

function indexScope(path: Path): Scope {
  const scope: Scope = new Map()
  const {node} = path
  if (isFunction(node)) {
    if (node.type === 'FunctionExpression') declarePattern(scope, node.id, originAt(path, 'other'))
    for (const param of node.params) {
      declarePattern(scope, param, originAt(descend(path, param), 'parameter'))
    }
    return scope
  }
  switch (node.type) {
    case 'CatchClause':
      declarePattern(scope, node.param, originAt(path, 'other'))
      break
    case 'ClassExpression':
      declarePattern(scope, node.id, originAt(path, 'other'))
      break
    case 'MatchExpressionCase':
    case 'MatchStatementCase':
      declareMatched(scope, descend(path, node.pattern))
      break
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement': {
      const head = node.type === 'ForStatement' ? node.init : node.left
      if (head?.type === 'VariableDeclaration' && head.kind !== 'var') {
        declareVariables(scope, descend(path, head), false)
      }
      break
    }
    case 'SwitchStatement':
      for (const {consequent} of node.cases) {
        for (const statement of consequent) declareStatement(scope, path, statement)
      }
      break
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      for (const statement of node.body) declareStatement(scope, path, statement)
      if (node.type !== 'BlockStatement' || isFunction(path.parent!.node))
        declareHoisted(scope, path)
  }
  return scope
}

function opensScope(node: Node): boolean {
  switch (node.type) {
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
    case 'SwitchStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'CatchClause':
    case 'ClassExpression':
    case 'MatchExpressionCase':
    case 'MatchStatementCase':
      return true
    default:
      return isFunction(node)
  }
}

/** Where a name may be declared: wherever it is written, but before a dot. */
function possibleDeclarations(name: string, root: Path): number[] | undefined {
  const text = searchableText(root)
  if (!name || text === undefined) return undefined
  return remembered(root, name, () =>
    offsetsOf(text, name).filter(at => text[at + name.length] !== '.')
  )
}

export function findBinding(name: string, from: Path): Binding | undefined {
  const root = rootOf(from)
  const offsets = possibleDeclarations(name, root)
  for (let path: Path | undefined = from; path; path = path.parent) {
    if (!opensScope(path.node) || (offsets && path !== root && !mayHold(path.node, offsets)))
      continue
    const binding = remembered(path, path.node, indexScope).get(name)
    if (binding) return binding
  }
  return undefined
}
