// JSON.parse gives no places and hides duplicate keys, so the structure is read here.
import {quote} from '../../../diagnostics/diagnostic'
import {Fault} from '../content'
import {checkDepth, LIST_PROBLEM, type TreeNode} from '../tree/tree'
import {textOfAst} from './text-of-ast'

/* eslint-disable no-control-regex -- JSON forbids these characters in a string. */
const PLAIN_STRING = /"[^"\\\0-\x1f]*"/y
const STRING_STOP = /["\0-\x1f]|\\[^]/g
/* eslint-enable no-control-regex */
const LITERAL = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/y

function unexpected(text: string, at: number, expected: string): Fault {
  const rest = text.slice(at, at + 7)
  const fault = (message: string): Fault => new Fault(at, message)
  if (!rest) return fault(`The file ends where JSON needs ${expected}.\nRestore its end.`)
  if (/^\/[/*]/.test(rest)) return fault('JSON allows no comments.\nRemove it, or use YAML.')
  if (/^([<=>])\1{6}/.test(rest)) return fault('This is a merge conflict marker.\nResolve it.')
  return fault(`JSON needs ${expected} here, not ${quote([...rest][0])}.\nCorrect the syntax.`)
}

export function parseJson(text: string): TreeNode {
  let at = 0
  /** Inside a list that is a value, and so may be a compiled message. */
  let isInValue = false

  function peek(): string | undefined {
    for (let code; (code = text.charCodeAt(at)) <= 32; at++)
      if (code !== 32 && code !== 10 && code !== 13 && code !== 9) break
    return text[at]
  }

  function readString(): string {
    const start = at
    PLAIN_STRING.lastIndex = start
    if (PLAIN_STRING.test(text)) return text.slice(start + 1, (at = PLAIN_STRING.lastIndex) - 1)
    STRING_STOP.lastIndex = start + 1
    let stop: string | undefined
    do stop = STRING_STOP.exec(text)?.[0]
    while (stop?.length === 2)
    try {
      return JSON.parse(text.slice(start, (at = STRING_STOP.lastIndex))) as string
    } catch {
      throw new Fault(
        start,
        stop === '"'
          ? 'This string has an escape that JSON does not know.\nWrite a backslash as \\\\.'
          : 'This string is not closed on its line, or holds a raw tab.\nClose it, and write \\n and \\t.'
      )
    }
  }

  /** Moves past a comma and returns true, or past the closing bracket. */
  function hasNextItem(closer: string): boolean {
    const next = peek()
    if (next !== ',' && next !== closer) throw unexpected(text, at, `a comma or ${closer}`)
    const comma = at++
    if (next === ',' && peek() === closer)
      throw new Fault(comma, 'JSON allows no trailing comma.\nRemove it.')
    return next === ','
  }

  function readItems(
    closer: string,
    readItem: (depth: number) => TreeNode,
    depth: number
  ): TreeNode[] {
    checkDepth(depth, at++)
    const items: TreeNode[] = []
    if (peek() === closer) at++
    else
      do items.push(readItem(depth + 1))
      while (hasNextItem(closer))
    return items
  }

  function readMember(depth: number): TreeNode {
    if (peek() !== '"') throw unexpected(text, at, 'a key in double quotes')
    const start = at
    const key = readString()
    const keyEnd = at
    if (peek() !== ':') throw unexpected(text, at, 'a colon')
    at++
    return readValue(depth, key, start, keyEnd)
  }

  function readList(node: TreeNode, depth: number): void {
    const isInner = isInValue
    isInValue = depth > 0
    const items = readItems(']', readValue, depth)
    isInValue = isInner
    if (depth === 0) Object.assign(node, {children: items, isList: true})
    else if (!isInner) node.text = textOfAst(JSON.parse(text.slice(node.valueStart, at)))
    if (depth > 0 && node.text === undefined) node.problem = LIST_PROBLEM
  }

  function readValue(depth: number, key = '', keyStart?: number, keyEnd = 0): TreeNode {
    const first = peek()
    const start = keyStart ?? at
    const node: TreeNode = {key, start, keyEnd, valueStart: at, end: at, text: undefined}
    if (first === '"') node.text = readString()
    else if (first === '{') node.children = readItems('}', readMember, depth)
    else if (first === '[') readList(node, depth)
    else {
      LITERAL.lastIndex = at
      const literal = LITERAL.exec(text)?.[0]
      if (!literal) throw unexpected(text, at, 'a value')
      at += literal.length
      node.isTrue = literal === 'true'
      if (literal === 'null') node.text = ''
      else node.problem = `is ${literal}, not a text.\nPut it in quotes.`
    }
    node.end = at
    return node
  }

  // People start a new locale with an empty file.
  if (!peek()) return {key: '', start: 0, keyEnd: 0, valueStart: 0, end: 0, children: []}
  const root = readValue(0)
  if (peek()) throw unexpected(text, at, 'the end of the file')
  return root
}
