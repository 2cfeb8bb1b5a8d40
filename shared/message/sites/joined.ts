import type {Site} from './find-sites'
import {type Node, withWrappers} from '../../syntax/tree'

function isJoin(node: Node): boolean {
  return (
    node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && node.operator === '+')
  )
}

/** The `+` chains and templates that have two or more formatted messages as their parts. */
export function findJoins(sites: Site[]): Node[] {
  const callsByJoin = new Map<Node, Set<Node>>()
  for (const site of sites) {
    if (site.taker !== 'format') continue
    let whole = withWrappers(site.path)
    while (whole.parent && isJoin(whole.parent.node)) whole = withWrappers(whole.parent)
    if (!isJoin(whole.node)) continue
    callsByJoin.set(whole.node, (callsByJoin.get(whole.node) ?? new Set()).add(site.path.node))
  }
  return [...callsByJoin].filter(([, calls]) => calls.size > 1).map(([join]) => join)
}
