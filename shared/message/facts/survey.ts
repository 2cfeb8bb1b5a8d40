// One walk over a tree, which collects the nodes that the facts are made of.
import {isCall, isMemberAccess, keyName, type Node, type Path, walk} from '../../syntax/tree'

export interface Survey {
  /** The identifiers that may read a variable, by their names. */
  names: Map<string, Path[]>
  /** `import()`, and the calls of `import.meta`'s functions. */
  loads: Path[]
  /** The object literals that begin with an `id`. */
  references: Path[]
  /** The properties and attributes that are named `defaultRichTextElements`. */
  providers: Node[]
  hasJsx?: true
}

/** A name in a type is no use of its value. */
const WITHOUT_VALUES = new Set([
  ...['ImportDeclaration', 'ExportAllDeclaration', 'JSXClosingElement', 'JSXText'],
  ...['TSTypeAnnotation', 'TSTypeAliasDeclaration', 'TSInterfaceDeclaration', 'TSTypeQuery'],
  ...['TSTypeReference', 'TSTypeLiteral', 'TSDeclareFunction', 'TSImportEqualsDeclaration'],
  ...['TypeAnnotation', 'TypeAlias', 'InterfaceDeclaration', 'TypeofTypeAnnotation']
])

function readsVariable({node, parent}: Path): boolean {
  const owner = parent!.node
  switch (owner.type) {
    case 'JSXAttribute':
    case 'JSXNamespacedName':
      return false
    case 'JSXOpeningElement':
      return node.type === 'JSXIdentifier' && !/^[a-z]/.test(node.name)
    case 'JSXMemberExpression':
      return owner.object === node
    case 'ExportSpecifier':
      return (
        owner.local === node && !('source' in parent!.parent!.node && parent!.parent!.node.source)
      )
    default:
      if (isMemberAccess(owner)) return owner.computed || owner.object === node
      if (!('key' in owner) || owner.key !== node) return true
      return ('computed' in owner && owner.computed) || ('value' in owner && owner.value === node)
  }
}

function isLoad(node: Node): boolean {
  if (!isCall(node)) return node.type === 'ImportExpression'
  const {callee} = node
  return (
    callee.type === 'Import' || (isMemberAccess(callee) && callee.object.type === 'MetaProperty')
  )
}

export function survey(root: Path): Survey {
  const found: Survey = {names: new Map(), loads: [], references: [], providers: []}
  const visit = (path: Path): void => {
    const {node} = path
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (node.name === 'defaultRichTextElements') found.providers.push(path.parent!.node)
      if (readsVariable(path) && !found.names.get(node.name)?.push(path))
        found.names.set(node.name, [path])
    } else if (node.type === 'ObjectExpression') {
      if (node.properties[0] && keyName(node.properties[0]) === 'id') found.references.push(path)
    } else if (node.type === 'JSXOpeningElement') {
      found.hasJsx = true
    } else if (isLoad(node)) {
      found.loads.push(path)
    }
  }
  walk(root, visit, node => !WITHOUT_VALUES.has(node.type))
  return found
}
