// Narrows the search for sites to the parts of a tree whose text mentions one of the names.
import {findName, isTemporary} from './names'
import {countUpTo} from '../../syntax/positions'
import {
  keyName,
  nameOf,
  type Node,
  type Path,
  spelledName,
  valueOf,
  withoutExport
} from '../../syntax/tree'

function isDecorated(node: Node): boolean {
  return 'decorators' in node && Boolean(node.decorators?.length)
}

/** False where the tree's offsets are not those of the code, as after `transformFromAst`. */
export function hasOffsets(program: Node, code: string): boolean {
  return program.end === code.length
}

/** Lets a walk into the nodes that hold one of the offsets, which are sorted. */
export function aroundOffsets(offsets: number[]): (node: Node) => boolean {
  return node =>
    offsets[countUpTo(offsets, node.start - 1)]! < node.end ||
    // A node that a plugin made has no offsets, and decorators may stand before their node's.
    typeof node.start !== 'number' ||
    isDecorated(withoutExport(node))
}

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
