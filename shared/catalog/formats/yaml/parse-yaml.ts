import type * as Yaml from 'yaml'
import {quote} from '../../../diagnostics/diagnostic'
import {loadLazily} from '../../../load-lazily'
import {Fault} from '../content'
import {checkDepth, LIST_PROBLEM, tooDeep, type TreeNode} from '../tree/tree'

const yaml = loadLazily<typeof Yaml>('yaml')

const QUOTE_IT = 'Put a text in quotes if it starts with a brace, or holds ": " or " #".'

function scalarValue(scalar: Yaml.Scalar): Pick<TreeNode, 'text' | 'problem'> {
  const text = String(scalar.value ?? '')
  if (scalar.type !== 'PLAIN') return {text}
  if (!/^(null|Null|NULL)$/.test(text)) return {text: text === '~' ? '' : text}
  return {problem: `is ${text}, which may be a word or no value.\nQuote it, or leave it empty.`}
}

export function parseYaml(text: string): TreeNode {
  const {isAlias, isMap, isScalar, parseDocument} = yaml()
  // In the failsafe schema, `no` and `1e3` are texts. Duplicate keys are found later, for all formats.
  const settings = {schema: 'failsafe', uniqueKeys: false, prettyErrors: false}
  // The library takes a lone CR for text.
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), settings)
  const [error] = document.errors
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(error.pos[0])
  if (error?.code === 'TAB_AS_INDENT')
    throw new Fault(error.pos[0], 'YAML allows no tabs as indentation.\nUse spaces.')
  // A key with this after its colon would be read as a part of the text before it.
  const hiddenKey = /^[ \t]*[\w.-]+:\u00a0/m.exec(text)
  if (hiddenKey)
    throw new Fault(
      hiddenKey.index,
      'A no-break space follows this key.\nWrite an ordinary space, or \\_ in a quoted text.'
    )
  if (error) throw new Fault(error.pos[0], `This is not valid YAML: ${error.message}.\n${QUOTE_IT}`)
  const anchored = new Map<string, Yaml.ParsedNode>()

  /** YAML takes the first word of `!Note this` for a tag, and of `&Open file` for an anchor. */
  function swallowedWord({tag, anchor}: Yaml.ParsedNode): string | undefined {
    if (tag && /^!./.test(tag)) return tag
    return anchor && !text.includes(`*${anchor}`) ? `&${anchor}` : undefined
  }

  function valueOf(node: Yaml.ParsedNode, depth: number): Partial<TreeNode> {
    if (node.anchor) anchored.set(node.anchor, node)
    const target = isAlias(node) ? anchored.get(node.source) : node
    const word = isScalar(node) && node.type === 'PLAIN' && swallowedWord(node)
    if (word)
      return {
        problem: `starts with ${quote(word)}, which YAML does not take as text.\nPut the text in quotes.`
      }
    if (isScalar(target)) return scalarValue(target)
    if (isAlias(node)) return {problem: 'is an alias, but not of a text.\nWrite the entries out.'}
    if (!isMap(node)) return {problem: LIST_PROBLEM}
    if (node.flow && node.items.some(pair => !pair.value))
      return {problem: `is read by YAML as a map, not a text.\n${QUOTE_IT}`}
    checkDepth(depth, node.range[0])
    const children = node.items.map(pair => memberOf(pair, depth + 1))
    return node.flow ? {children} : {children, isBlock: true, end: children.at(-1)!.end}
  }

  function memberOf(
    {key, value}: Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>,
    depth: number
  ): TreeNode {
    if (!isScalar(key) || !value)
      throw new Fault(key?.range[0] ?? 0, `This is not a key with a value.\n${QUOTE_IT}`)
    const [start, keyEnd] = key.range
    const [valueStart, valueEnd] = value.range
    // The range of a block of text takes in the line breaks after it.
    const end = valueStart + text.slice(valueStart, valueEnd).replace(/\r?\n$/, '').length
    return {key: String(key.value ?? ''), start, keyEnd, valueStart, end, ...valueOf(value, depth)}
  }

  const {contents} = document
  const root = {key: '', start: 0, keyEnd: 0, valueStart: text.length, end: text.length}
  if (!contents || contents.range[0] === contents.range[1])
    return {...root, children: [], isBlock: true}
  return {...root, valueStart: contents.range[0], end: contents.range[1], ...valueOf(contents, 0)}
}
