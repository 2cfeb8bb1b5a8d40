// `{error: {message: …}}` is the id `error` in Crowdin's shape, or the nested id `error.message`.
// The sources' ids settle which.
import type {ReadContext} from '../content'
import {type Shape, SHAPES} from './shapes'
import {member, type TreeNode} from './tree'

interface Reading {
  /** Unset for a group of entries. */
  shape?: Shape
  isAmbiguous?: boolean
}

/** The shape that all of the nodes have. FormatJS writes an id with no text as `{}`. */
function commonShape(nodes: TreeNode[]): Shape | undefined {
  if (!nodes.every(node => node.children)) return undefined
  return [...SHAPES.values()].find(
    shape =>
      nodes.some(node => member(node, shape.text)) &&
      nodes.every(
        node =>
          member(node, shape.text) || node.children?.every(child => child.key === shape.description)
      )
  )
}

function hasOnlyMembersOf({text, description}: Shape, {children}: TreeNode): boolean {
  return children!.every(({key}) => key === text || key === description)
}

/** Tells how each object of a file is read. `members` are those at its top. */
export function createShapeFinder(
  members: TreeNode[],
  {isKnownId, shape: shapeName}: ReadContext
): (object: TreeNode, id: string) => Reading {
  if (shapeName === 'simple') return () => ({})
  const holdsKnownId = ({children}: TreeNode, id: string): boolean =>
    children!.some(({key}) => isKnownId(`${id}.${key}`))
  const common = shapeName ? SHAPES.get(shapeName) : commonShape(members)
  const isNested =
    !shapeName &&
    common &&
    members.some(each => !isKnownId(each.key) && holdsKnownId(each, each.key))
  const isShaped = shapeName || (common && members.some(each => isKnownId(each.key)))
  const fileShape = isNested && !isShaped ? undefined : common
  const shapes = [fileShape ?? [], ...SHAPES.values()].flat()

  return (object, id) => {
    const isTextless = fileShape && object.children!.every(({key}) => key === fileShape.description)
    const shape =
      shapes.find(each => member(object, each.text)) ?? (isTextless ? fileShape : undefined)
    if (!shape) return {}
    if (isKnownId(id) && (shape === fileShape || !isKnownId(`${id}.${shape.text}`))) return {shape}
    const isEntry = shape === fileShape || shape.text === 'defaultMessage'
    if (holdsKnownId(object, id) || !isEntry) return {isAmbiguous: hasOnlyMembersOf(shape, object)}
    return {shape, isAmbiguous: shape.text !== 'defaultMessage' && Boolean(isNested || !isShaped)}
  }
}
