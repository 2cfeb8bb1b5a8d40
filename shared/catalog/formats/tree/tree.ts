// The keys and texts of a JSON or YAML file, with their places, so that it can be edited in place.
import {type Entry, Fault} from '../content'
import type {Shape} from './shapes'

export interface TreeNode {
  key: string
  /** Where the key starts and ends. */
  start: number
  keyEnd: number
  /** Where the value starts and ends. */
  valueStart: number
  end: number
  /** Set for a string, and empty for null. */
  text?: string
  /** Set for an object. */
  children?: TreeNode[]
  /** Set for a file that is a list, whose items are then its `children`. */
  isList?: boolean
  /** Set for YAML that is laid out by indentation, not by braces. */
  isBlock?: boolean
  /** Set for any other value: why it is no translation, and the way out. */
  problem?: string
  isTrue?: boolean
}

export interface TreeEntry extends Entry {
  node: TreeNode
  /** The node that holds the text: `node`, or its member in a shape. */
  holder: TreeNode
}

export interface TreeSection {
  locale: string
  node: TreeNode
  entries: TreeEntry[]
  /** The objects that group entries, by the start of the ids in them: `cart.`. */
  groups: Map<string, TreeNode>
  shape?: Shape
  /** ARB's `@id` members, by that id. */
  notes?: Map<string, TreeNode>
}

export function member(node: TreeNode, key: string): TreeNode | undefined {
  return node.children?.find(child => child.key === key && !child.children)
}

const MAX_DEPTH = 100

export const LIST_PROBLEM = 'is a list, not a text.\nWrite one ICU message.'

export function tooDeep(offset: number): Fault {
  const message = `Keys nest past the limit of ${MAX_DEPTH} levels.\nUse ids with dots in place of nesting.`
  return new Fault(offset, message, 'too-large')
}

export function checkDepth(depth: number, offset: number): void {
  if (depth > MAX_DEPTH) throw tooDeep(offset)
}
