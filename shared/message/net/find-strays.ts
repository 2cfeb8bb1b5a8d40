// Finds each `defaultMessage` that no site takes: in an object, on an element, or read by code.
import {
  isAt,
  isContainer,
  isMemberAccess,
  keyName,
  type Container,
  type Node,
  type Path,
  walk
} from '../../syntax/tree'
import type {Site} from '../sites/find-sites'
import {aroundOffsets, hasOffsets} from '../sites/mentions'
import {findWord, TEXT_KEY} from '../sites/names'

export interface Strays {
  /** The objects and elements that list a `defaultMessage`. */
  holders: Path<Container>[]
  /** The member accesses, and the members of patterns, that read one. */
  reads: Path[]
  /** What sites take, for those who ask whether an object is compiled. */
  taken: Set<Node>
}

export function findStrays(root: Path, code: string, sites: Site[]): Strays | undefined {
  const taken = new Set<Node>()
  const keyStarts = new Set<number>()
  for (const {members} of sites) {
    for (const {node, container, spread} of members) {
      if (container) taken.add(container)
      if (!spread) keyStarts.add(node.start)
    }
  }
  // In most files each mention is the key of a site's member, bare or quoted, and nothing is walked.
  const offsets = hasOffsets(root.node, code)
    ? findWord(code, TEXT_KEY).filter(
        at => !keyStarts.has(/['"]/.test(code[at - 1] ?? '') ? at - 1 : at)
      )
    : undefined
  if (offsets?.length === 0) return undefined

  const holders = new Map<Node, Path<Container>>()
  const reads: Path[] = []
  const visit = (path: Path): void => {
    const {node, parent} = path
    if (keyName(node) !== TEXT_KEY) return
    if (isMemberAccess(node) || isAt(parent, 'ObjectPattern')) reads.push(path)
    else if (
      isContainer(parent!.node) &&
      !taken.has(parent!.node) &&
      node.type !== 'JSXMemberExpression'
    )
      holders.set(parent!.node, {...parent!, node: parent!.node})
  }
  walk(root, visit, offsets && aroundOffsets(offsets))
  return {holders: [...holders.values()].sort((a, b) => a.node.start - b.node.start), reads, taken}
}
