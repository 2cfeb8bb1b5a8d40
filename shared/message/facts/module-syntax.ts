// A file's imports and exports, in the syntax of ES modules and of CommonJS.
import {findBinding} from '../../syntax/bindings'
import {
  isAt,
  isCall,
  isMemberAccess,
  keyName,
  literalValue,
  type Node,
  type Path,
  spelledName,
  valueOf,
  withWrappers
} from '../../syntax/tree'
import type {Facts} from './facts'

export interface Imported {
  local: string
  /** Unset for a namespace. */
  name?: string
}

export function isTypeOnly(node: Node): boolean {
  const kind = 'importKind' in node ? node.importKind : 'exportKind' in node && node.exportKind
  return kind === 'type' || kind === 'typeof'
}

/** What an `import` declares, and from where. */
export function importIn(statement: Node): {source: Node; names: Imported[]} | undefined {
  if (statement.type === 'TSImportEqualsDeclaration') {
    const {moduleReference: reference, id} = statement
    if (reference.type !== 'TSExternalModuleReference') return undefined
    return {source: reference.expression, names: [{local: id.name}]}
  }
  if (statement.type !== 'ImportDeclaration') return undefined
  const specifiers = statement.specifiers.filter(each => !isTypeOnly(each))
  if (specifiers.length === 0 && statement.specifiers.length > 0) return undefined
  const names = specifiers.map(each => {
    const name = each.type === 'ImportDefaultSpecifier' ? 'default' : undefined
    return {local: each.local.name, name: 'imported' in each ? spelledName(each.imported) : name}
  })
  return {source: statement.source, names}
}

/** The names that a declaration or a pattern declares. */
export function declaredNames(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case undefined:
      return []
    case 'Identifier':
      return [node.name]
    case 'VariableDeclaration':
      return node.declarations.flatMap(declaredNames)
    case 'ObjectPattern':
      return node.properties.flatMap(each => declaredNames(valueOf(each) ?? each))
    case 'ArrayPattern':
      return node.elements.flatMap(declaredNames)
    case 'AssignmentPattern':
      return declaredNames(node.left)
    case 'RestElement':
      return declaredNames(node.argument)
    default:
      return node && 'id' in node ? declaredNames(node.id) : []
  }
}

export function sideOf(program: Node): Facts['side'] {
  if (program.type !== 'Program') return undefined
  const directives =
    'directives' in program
      ? program.directives.map(each => each.value.value)
      : program.body.map(each => 'directive' in each && each.directive)
  return directives.includes('use client')
    ? 'client'
    : directives.includes('use server')
      ? 'server'
      : undefined
}

/** The uses of a name that the file does not declare. */
export function globalsNamed(name: string, names: Map<string, Path[]>): Path[] {
  return (names.get(name) ?? []).filter(path => !findBinding(name, path))
}

/** Each `exports` and `module.exports`, but for the marks that compilers leave. */
export function commonJsExports(names: Map<string, Path[]>): Path[] {
  const ofModule = globalsNamed('module', names).map(path => path.parent!)
  return [
    ...globalsNamed('exports', names),
    ...ofModule.filter(at => keyName(at.node) === 'exports')
  ]
    .filter(({parent}) => {
      const [, key] = isCall(parent!.node) ? parent!.node.arguments : []
      return !key || literalValue(key) !== '__esModule'
    })
    .reverse()
}

/** The assignment to `module.exports`, or to the member `name` of it. */
export function assignmentTo(exports: Path): {value: Node; name?: string} | undefined {
  const name = isMemberAccess(exports.parent!.node) ? keyName(exports.parent!.node) : undefined
  const {node, parent} = withWrappers(name === undefined ? exports : exports.parent!)
  if (!isAt(parent, 'AssignmentExpression') || parent.node.left !== node) return undefined
  return parent.node.operator === '=' ? {value: parent.node.right, name} : undefined
}
