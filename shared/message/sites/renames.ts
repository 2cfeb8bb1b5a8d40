// Tells whether the search for sites can keep to the parts of a tree that mention one of the names.
import {findName, isTemporary} from './names'
import {keyName, nameOf, type Node, type Path, spelledName, valueOf} from '../../syntax/tree'

type IsKnown = (name: string) => boolean

function renames(old: string | undefined, local: Node | undefined, isKnown: IsKnown): boolean {
  return old !== undefined && isKnown(old) && nameOf(local) !== old
}

/** Whether a node may give one of the names a new one, whose uses mention nothing. */
export function mayRename(path: Path, isKnown: IsKnown): boolean {
  const {node, parent} = path
  switch (node.type) {
    case 'ImportSpecifier':
      return renames(spelledName(node.imported), node.local, isKnown)
    case 'ComponentParameter':
      return renames(spelledName(node.name), node.local, isKnown)
    case 'VariableDeclarator':
      return renames(
        node.init ? findName(node.init, path, isKnown, 0) : undefined,
        node.id,
        isKnown
      )
    case 'AssignmentExpression':
      return node.left.type === 'Identifier' && isTemporary(node.left.name)
    default:
      return parent?.node.type === 'ObjectPattern' && renames(keyName(node), valueOf(node), isKnown)
  }
}
