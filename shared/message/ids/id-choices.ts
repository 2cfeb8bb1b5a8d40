// What a computed id may come to: a few static values, or anything under a static prefix.
import {evaluate} from '../../syntax/evaluate'
import {type Keys, trace} from '../../syntax/origins'
import {
  descend,
  isCall,
  isMemberAccess,
  isSpread,
  keyName,
  type Node,
  type Path,
  unwrap
} from '../../syntax/tree'

export interface IdChoices {
  ids: string[]
  prefixes: string[]
  /** Whether the id may also be something of which nothing is known. */
  open: boolean
}

/** A whole value, or how one begins. Nothing is known of one that begins with ''. */
interface Choice {
  text: string
  whole: boolean
  /** Set on `null` and `undefined`, which are no id, and which `??` passes over. */
  nullish?: boolean
}

const UNKNOWN: Choice = {text: '', whole: false}
/** Where joining parts would give more values, or longer ones, their beginnings stand for them. */
const MAX_CHOICES = 1000
const MAX_LENGTH = 1000
const MAX_DEPTH = 10
const MAX_STEPS = 5000

function isUnknown({text, whole}: Choice): boolean {
  return !whole && !text
}

/** The parts that a template, `+`, `.concat` or `.join` puts in a row. */
function partsOf(node: Node, path: Path): (Node | string)[] | undefined {
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap((quasi, at) => [
      quasi.value.cooked ?? '',
      node.expressions[at] ?? ''
    ])
  }
  const terms: Node[] = []
  let first: Node = node
  for (; first.type === 'BinaryExpression' && first.operator === '+'; first = unwrap(first.left))
    terms.push(first.right)
  if (terms.length > 0) return [first, ...terms.reverse()]

  const callee = isCall(node) ? unwrap(node.callee) : undefined
  if (!isCall(node) || !callee || !isMemberAccess(callee)) return undefined
  if (keyName(callee) === 'concat')
    return [...(partsOf(unwrap(callee.object), path) ?? [callee.object]), ...node.arguments]
  const list = unwrap(callee.object)
  const separator = node.arguments[0] && evaluate(node.arguments[0], path)
  if (keyName(callee) !== 'join' || list.type !== 'ArrayExpression' || !separator?.static)
    return undefined
  return list.elements.flatMap((item, at) => [at > 0 ? String(separator.value) : '', item ?? ''])
}

function append(heads: Choice[], tails: Choice[]): Choice[] {
  const isTooMany = heads.length * tails.length > Math.max(MAX_CHOICES, heads.length, tails.length)
  return heads.flatMap(head => {
    if (!head.whole || isTooMany || head.text.length > MAX_LENGTH)
      return {text: head.text, whole: false}
    return tails.map(tail => ({text: head.text + tail.text, whole: tail.whole}))
  })
}

/** `keys` are the members that are read from the expression to get the id. */
export function idChoices(expression: Node, at: Path, keys: Keys = []): IdChoices {
  let steps = 0

  function choicesAt(path: Path, depth: number): Choice[] {
    const value = isSpread(path.node) ? undefined : evaluate(path.node, path)
    if (value?.static) {
      const nullish = value.value === null || value.value === undefined
      return typeof value.value === 'object' && !nullish
        ? [UNKNOWN]
        : [{text: String(value.value), whole: true, nullish}]
    }
    const parts = depth < MAX_DEPTH && ++steps < MAX_STEPS ? partsOf(path.node, path) : undefined
    let row: Choice[] = [{text: '', whole: parts !== undefined}]
    for (const part of parts ?? []) {
      if (!row.some(each => each.whole)) break
      const isText = typeof part === 'string'
      row = append(
        row,
        isText ? [{text: part, whole: true}] : tracedChoices(descend(path, part), depth + 1)
      )
    }
    return row
  }

  function tracedChoices(start: Path, depth: number, read: Keys = []): Choice[] {
    const {origins, isComplete} = trace({path: start, keys: read})
    const choices = origins.flatMap(({path, keys}) =>
      keys.length > 0 ? UNKNOWN : choicesAt(path, depth)
    )
    if (!choices.some(isUnknown) && (choices.length === 0 || !isComplete())) choices.push(UNKNOWN)
    return [...new Map(choices.map(each => [`${each.whole} ${each.text}`, each])).values()]
  }

  const choices = tracedChoices(descend(at, expression), 0, keys).filter(each => !each.nullish)
  const texts = (whole: boolean): string[] =>
    choices
      .filter(each => each.text && each.whole === whole)
      .map(each => each.text)
      .sort()
  return {
    ids: texts(true),
    prefixes: texts(false),
    open: choices.some(isUnknown)
  }
}
