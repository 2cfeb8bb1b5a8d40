// What an object or an element lists, with the members of literals that are spread or merged into it.
import {
  type Call,
  type Container,
  isCall,
  isContainer,
  isMemberAccess,
  isSpread,
  keyName,
  listedIn,
  nameOf,
  type Node,
  unwrap
} from '../../syntax/tree'

export type Member =
  /** A property or an attribute. */
  | {node: Node; container: Container; spread?: undefined}
  /** `spread` is the expression whose members it brings. An argument of a call has no container. */
  | {node: Node; container?: Container; spread: Node}

/** What Babel, TypeScript, SWC and esbuild compile an object spread to. */
const MERGE_HELPER =
  /^_+(extends|assign|object_?[sS]pread(_props)?|spreadValues|spreadProps)\$?\d*$/

function isMerge(node: Call): boolean {
  let callee = unwrap(node.callee)
  if (callee.type === 'SequenceExpression') callee = callee.expressions.at(-1)!
  if (!isMemberAccess(callee)) return MERGE_HELPER.test(nameOf(callee) ?? '')
  const [owner, name] = [nameOf(callee.object) ?? '', keyName(callee) ?? '']
  return (
    (owner === 'Object' && name === 'assign') || MERGE_HELPER.test(name) || MERGE_HELPER.test(owner)
  )
}

/** The members of an object or element, with those of literals that are spread or merged into it. */
export function membersOf(expression: Node, listed?: {node: Node; container: Container}): Member[] {
  const node = unwrap(expression)
  if (isCall(node) && isMerge(node)) return node.arguments.flatMap(argument => membersOf(argument))
  if (!isContainer(node)) return [{node, ...listed, spread: node}]
  const members: Member[] = []
  for (const each of listedIn(node)) {
    const member = {node: each, container: node}
    if (isSpread(each)) members.push(...membersOf(each.argument, member))
    else members.push(member)
  }
  return members
}
