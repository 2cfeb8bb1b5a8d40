// Searching a text is many times faster than walking its tree, so the text tells where to look.
import {countUpTo} from './positions'
import {type Node, type Path, withoutExport} from './tree'

export function rootPath(program: Node, code: string | undefined): Path {
  // After `transformFromAst`, the tree's offsets may not be those of the code.
  const text = program.end === code?.length ? code : undefined
  return {node: program, parent: undefined, text, memory: undefined}
}

export function offsetsOf(text: string, part: string): number[] {
  const offsets: number[] = []
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) offsets.push(at)
  return offsets
}

/** In a longer text, a search for each name could cost more than to index the whole tree. */
const MAX_SEARCHED_LENGTH = 100_000

/** The text in which to look for a variable's name, where that is sure and worth it. */
export function searchableText({text}: Path): string | undefined {
  return text !== undefined && text.length <= MAX_SEARCHED_LENGTH ? text : undefined
}

function isDecorated(node: Node): boolean {
  return 'decorators' in node && Boolean(node.decorators?.length)
}

/** Whether a node may hold one of the offsets, which are sorted. */
export function mayHold(node: Node, offsets: number[]): boolean {
  const next = countUpTo(offsets, node.start - 1)
  return (
    (next < offsets.length && offsets[next]! < node.end) ||
    // A node that a plugin made has no offsets, and decorators may stand before their node's.
    typeof node.start !== 'number' ||
    (next > 0 && isDecorated(withoutExport(node)))
  )
}
