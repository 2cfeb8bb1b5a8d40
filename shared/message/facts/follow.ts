// Follows values through a file's variables, until each ends in a call or an export, or escapes.
import {type Binding, findBinding} from '../../syntax/bindings'
import {descend, isProperty, keyName, type Node, type Path, valueOf} from '../../syntax/tree'
import {writesTo} from '../../syntax/usages'
import {originOf} from './calls'
import {describe, memberOf, type Reading} from './describe'
import type {Escape, Facts, Value} from './facts'
import {climb, escapeAt, patternAt, takerOf} from './flow'

const ONLY_READS = new Set([
  ...['CallExpression', 'MemberExpression', 'JSXOpeningElement', 'JSXMemberExpression'],
  ...['JSXExpressionContainer', 'ArrayExpression', 'BinaryExpression', 'ConditionalExpression']
])

export interface Follower {
  /** Follows an expression, whose value may be known from outside. */
  follow(source: Path, value?: Value): void
  /** Follows each use of a variable, and gives them back. */
  followUses(binding: Binding, value: Value): Path[]
  valueOf(binding: Binding | undefined): Value
  /** Goes on until no further variable turns up. Only then can a value be described. */
  settle(): void
  /** Call it last: whatever has not been described by then escapes. */
  finish(): Pick<Facts, 'variables' | 'escapes'>
}

/** `taken` are the expressions that a call or an export takes, and describes by itself. */
export function createFollower(
  names: Map<string, Path[]>,
  taken: Set<Node>,
  reading: Reading
): Follower {
  const sources: Path[] = []
  const ends = new Set<Node>()
  const values = new Map<Binding, Value>()
  const declared = new Set<Node>()
  const usesByName = new Map<string, Map<Binding | undefined, Path[]>>()
  const variables: (() => Value)[] = []
  const escapes: (() => Escape)[] = []
  const dropped: Node[] = []

  function follow(source: Path, value?: Value): void {
    if (value) reading.known.set(source.node, value)
    sources.push(source)
  }

  /** All bindings of a name are sorted out at once: compiled code reuses one name many times. */
  function usesOf(binding: Binding): Path[] {
    const {name} = binding
    const named = names.get(name) ?? []
    // A name that is declared nowhere else needs no look-up, and most imports are such.
    const isOnlyRead = ({parent}: Path): boolean => ONLY_READS.has(parent!.node.type)
    if (binding.kind === 'import' && named.every(isOnlyRead)) return named
    let uses = usesByName.get(name)
    if (!uses) {
      usesByName.set(name, (uses = new Map()))
      for (const path of named) {
        const owner = findBinding(name, path)
        if (!uses.get(owner)?.push(path)) uses.set(owner, [path])
      }
    }
    return uses.get(binding) ?? []
  }

  function followUses(binding: Binding, value: Value): Path[] {
    values.set(binding, value)
    const uses = usesOf(binding).filter(use => !declared.has(use.node))
    for (const use of uses) follow(use, value)
    return uses
  }

  function declare(pattern: Path, value: () => Value): void {
    const {node} = pattern
    const binding = node.type === 'Identifier' ? findBinding(node.name, pattern) : undefined
    if (binding?.certain && writesTo(binding).length === 0) {
      declared.add(node)
      followUses(binding, {variable: variables.push(value) - 1})
    } else if (node.type === 'ObjectPattern') {
      let whole: Value | undefined
      const owner = (): Value => (whole ??= value())
      for (const member of node.properties) {
        const inner = valueOf(member) ?? member
        if (inner.type === 'AssignmentPattern') reading.tested.add(keyName(member) ?? '')
        const key = isProperty(member) ? member.key : member
        declare(descend(pattern, inner), () => memberOf(owner(), member, key, reading))
      }
    } else {
      escapes.push(() => ({value: value(), how: 'passed'}))
    }
  }

  function settle(): void {
    for (const source of sources) {
      const end = climb(source, reading, node => taken.has(node) || ends.has(node))
      if (taken.has(end.node) || ends.has(end.node)) continue
      ends.add(end.node)
      const declaration = patternAt(end)
      const how = declaration ? undefined : escapeAt(end)
      if (declaration) {
        declare(declaration.pattern, () => describe(declaration.value, reading))
      } else if (how) {
        const taker = how === 'prop' || how === 'passed' ? takerOf(end) : undefined
        escapes.push(() => ({
          value: describe(end.node, reading),
          how,
          ...(taker && {to: originOf(taker, end, reading)})
        }))
      } else {
        dropped.push(end.node)
      }
    }
  }

  function finish(): Pick<Facts, 'variables' | 'escapes'> {
    const described = {
      variables: variables.map(each => each()),
      escapes: escapes.map(each => each())
    }
    for (const node of dropped) describe(node, reading)
    const written = [...reading.written.keys()]
    for (const node of [...sources.map(source => source.node), ...written]) {
      if (!reading.described.has(node))
        described.escapes.push({value: describe(node, reading), how: 'passed'})
    }
    const distinct = new Map<string, Escape>()
    for (const escape of described.escapes)
      if (escape.value) distinct.set(JSON.stringify(escape), escape)
    return {variables: described.variables, escapes: [...distinct.values()]}
  }

  return {
    follow,
    followUses,
    valueOf: binding => (binding && values.get(binding)) ?? null,
    settle,
    finish
  }
}
