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
import {mayHold, offsetsOf} from '../../syntax/offsets'
import type {Site} from '../sites/find-sites'
import {TEXT_KEY} from '../sites/names'

export interface Strays {
  /** The objects and elements that list a `defaultMessage`. */
  holders: Path<Container>[]
  /** The member accesses, and the members of patterns, that read one. */
  reads: Path[]
  /** What sites take, for those who ask whether an object is compiled. */
  taken: Set<Node>
}

/** In most files each mention is the key of a site's member, bare or quoted, and nothing is walked. */
function untakenOffsets(text: string, sites: Site[]): number[] {
  const offsets = new Set(offsetsOf(text, TEXT_KEY))
  for (const {members} of offsets.size > 0 ? sites : []) {
    for (const {node, spread} of members) {
      if (!spread && !offsets.delete(node.start)) offsets.delete(node.start + 1)
    }
  }
  return [...offsets]
}

export function findStrays(root: Path, sites: Site[]): Strays | undefined {
  const offsets = root.text === undefined ? undefined : untakenOffsets(root.text, sites)
  if (offsets?.length === 0) return undefined

  const taken = new Set<Node>(
    sites.flatMap(site => site.members.flatMap(member => member.container ?? []))
  )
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
  walk(root, visit, offsets && (node => mayHold(node, offsets)))
  return {holders: [...holders.values()].sort((a, b) => a.node.start - b.node.start), reads, taken}
}
