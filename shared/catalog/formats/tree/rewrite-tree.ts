// Edits JSON and YAML as text, so that layout, order and comments stay as they are.
import {compareText} from '../../../diagnostics/diagnostic'
import {isPlainObject, type JsonValue} from '../../../message/descriptor'
import {yamlKey, yamlLines, yamlString} from '../yaml/print-yaml'
import {applySplices, lineBreakOf, type Splice} from '../splice'
import type {TreeNode} from './tree'

export interface TreeText {
  text: string
  root: TreeNode
  syntax: 'json' | 'yaml'
}

export type Additions = Map<string, JsonValue | Additions>

export interface NodeEdits {
  texts: Map<TreeNode, string>
  keys: Map<TreeNode, string>
  removed: Set<TreeNode>
  added: Map<TreeNode, Additions>
}

type Item = TreeNode | {key: string; value: JsonValue | Additions}

/** New keys go in order where the old ones are in order, and else at the end. */
function withAdditions(children: TreeNode[], additions: Additions = new Map()): Item[] {
  const added = [...additions].map(([key, value]) => ({key, value}))
  const header = children[0]?.key === 'smartling' ? children.slice(0, 1) : []
  const rest = children.slice(header.length)
  const isSorted = rest.every((child, index) => index === 0 || rest[index - 1]!.key <= child.key)
  const items = [...rest, ...added]
  return [...header, ...(isSorted ? items.sort((a, b) => compareText(a.key, b.key)) : items)]
}

export function rewriteTree({text, root, syntax}: TreeText, edits: NodeEdits): string {
  const eol = lineBreakOf(text)
  const step = /^[ \t]+(?=[^\s#])/m.exec(text)?.[0] ?? '  '
  const printString = syntax === 'yaml' ? yamlString : JSON.stringify
  const [sample] = root.children!
  const isCompact = sample && !/[\r\n]/.test(text.slice(root.valueStart, root.end))
  const colon = isCompact && text.startsWith(':"', sample.keyEnd) ? ':' : ': '
  const splices: Splice[] = []
  const splice = (start: number, end: number, text = ''): number => splices.push({start, end, text})

  function lineStart(offset: number): number {
    while (offset > 0 && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--
    return offset
  }

  function lineEnd(offset: number): number {
    while (offset < text.length && text[offset] !== '\n' && text[offset] !== '\r') offset++
    return offset
  }

  const indentAt = (offset: number): string =>
    /^[ \t]*/.exec(text.slice(lineStart(offset), offset))![0]

  /** `lead` is the white space before the member. */
  function printMember(key: string | undefined, value: unknown, lead: string): string {
    const head = key === undefined ? '' : printString(key) + colon
    if (typeof value === 'string') return head + printString(value)
    if (!isPlainObject(value)) return head + JSON.stringify(value)
    const inner = /[\r\n]/.test(lead) ? lead + step : lead
    const members: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value)
    return `${head}{${members.map(each => inner + printMember(...each, inner)).join(',')}${lead}}`
  }

  function editBraces(node: TreeNode, children: TreeNode[]): void {
    const outer = isCompact ? '' : eol + indentAt(node.valueStart)
    const last = children.at(-1)
    const isOnOwnLine = last && !isCompact && lineStart(last.start) > node.valueStart
    const inlineLead = colon.slice(1)
    const lead = isOnOwnLine
      ? eol + indentAt(last.start)
      : last || isCompact
        ? inlineLead
        : outer + step
    const items = withAdditions(children, edits.added.get(node))
    const print = (item: Item): string =>
      'value' in item ? printMember(node.isList ? undefined : item.key, item.value, lead) : ''

    if (children.every(child => edits.removed.has(child))) {
      const members = items.filter(item => 'value' in item).map(item => lead + print(item))
      const body = members.length > 0 ? members.join(',') + (/[\r\n]/.test(lead) ? outer : '') : ''
      splice(
        node.valueStart,
        node.end,
        node.isList ? `[${body}]` : `{${body}}${text.trim() ? '' : eol}`
      )
      return
    }
    // Up to the first member that stays, each takes the comma after it; from there, the one before.
    const firstKept = children.find(child => !edits.removed.has(child))!
    splice(children[0]!.start, firstKept.start)
    let end: number | undefined
    for (const item of items) {
      if ('value' in item) {
        if (end === undefined) splice(firstKept.start, firstKept.start, `${print(item)},${lead}`)
        else splice(end, end, `,${lead}${print(item)}`)
      } else if (end !== undefined || item === firstKept) {
        if (edits.removed.has(item)) splice(end!, item.end)
        end = item.end
      }
    }
  }

  function editBlock(node: TreeNode, children: TreeNode[]): void {
    const [first] = children
    const indent = first ? indentAt(first.start) : node === root ? '' : indentAt(node.start) + step
    let at = first ? lineStart(first.start) : node.end
    let isAtLineStart = Boolean(first) || (node === root && lineStart(at) === at)
    if (!first) {
      splice(node.valueStart, node.end)
      at = lineEnd(at)
    }
    for (const item of withAdditions(children, edits.added.get(node))) {
      if ('value' in item) {
        const lines = yamlLines(item.key, item.value, step).map(line => indent + line)
        splice(at, at, isAtLineStart ? lines.join(eol) + eol : eol + lines.join(eol))
        continue
      }
      const end = lineEnd(item.end)
      at = Math.min(end + eol.length, text.length)
      isAtLineStart = at > end
      if (edits.removed.has(item)) splice(lineStart(item.start), at)
    }
  }

  function visit(node: TreeNode): void {
    const [key, value] = [edits.keys.get(node), edits.texts.get(node)]
    if (key !== undefined)
      splice(node.start, node.keyEnd, syntax === 'yaml' ? yamlKey(key) : printString(key))
    if (value !== undefined) {
      const isBare = node.valueStart === node.end
      const before = isBare && text[node.end - 1] === ':' ? ' ' : ''
      splice(
        node.valueStart,
        node.end,
        before + printString(value) + (text[node.end] === '#' ? ' ' : '')
      )
    }
    const children = node.children ?? []
    // Inner additions come first, since a block ends where its last member does.
    for (const child of children) if (!edits.removed.has(child)) visit(child)
    if (!edits.added.get(node)?.size && !children.some(child => edits.removed.has(child))) return
    if (node.isBlock || (syntax === 'yaml' && !node.children)) editBlock(node, children)
    else editBraces(node, children)
  }

  visit(root)
  return applySplices(text, splices)
}
