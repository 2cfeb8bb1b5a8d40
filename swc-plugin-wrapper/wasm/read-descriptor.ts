// Reads an object literal or a JSX element as the Wasm plugin does.
import {decodeJsxString} from '../../shared/syntax/jsx-string'
import {
  type Container,
  descend,
  isProperty,
  keyName,
  listedIn,
  literalValue,
  nameOf,
  type Node,
  type NodeOf,
  type Path,
  rawText,
  spelledName,
  unwrap,
  valueOf,
  isAt
} from '../../shared/syntax/tree'
import {primitive, type Reading, resolve, startReading} from './evaluate'
import type {Writes} from './variables'

export const FIELD_NAMES = ['id', 'defaultMessage', 'description'] as const
export type FieldName = (typeof FIELD_NAMES)[number]

export interface WasmField {
  member: Node
  /** Unset for an object, and for an attribute with no string in it. */
  text?: string
  /** An object as it is hashed. */
  json?: string
  /** The variables behind the value that may change at run time. */
  changing: Node[]
}

export interface WasmDescriptor extends Partial<Record<FieldName, WasmField>> {
  /** The key or value at which the plugin stops the build. */
  refused?: {node: Node; name?: FieldName}
}

/** A quoted attribute as SWC's lexer leaves it. */
export function swcJsxString(literal: Node): string {
  const parts = rawText(literal)!
    .slice(1, -1)
    .split(/(\r\n|&#\w{9,};)/)
  return parts
    .map((part, index) =>
      index % 2 === 0 ? decodeJsxString(part) : part.replace('\r\n', '\r\n\n')
    )
    .join('')
}

export function isJsxString(member: Node): boolean {
  const value = member.type === 'JSXAttribute' ? valueOf(member) : undefined
  return value !== undefined && typeof literalValue(value) === 'string'
}

function rustJson(value: string | number | boolean): string {
  if (typeof value !== 'number') return JSON.stringify(value)
  if (Number.isInteger(value)) return `${value}.0`
  return value < 1e-5 ? value.toExponential() : String(value)
}

function hashedJson(object: Path<NodeOf<'ObjectExpression'>>, reading: Reading): string {
  const members = new Map<string, string>()
  for (const node of object.node.properties) {
    const written = valueOf(node)
    const isPlain = isProperty(node) && !node.computed && !('shorthand' in node && node.shorthand)
    if (!written || !isPlain || typeof literalValue(node.key) === 'number') continue
    const path = descend(object, written)
    const computed = primitive(path, reading)
    const resolved = resolve(path, reading)
    const value =
      typeof computed === 'string' ? computed : resolved && literalValue(resolved.path.node)
    if (value !== undefined && value !== null && value === computed)
      members.set(spelledName(node.key)!, rustJson(value))
  }
  const sorted = [...members].sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
  return `{${sorted.map(([key, json]) => `${JSON.stringify(key)}:${json}`).join(',')}}`
}

function readField(member: Path, reading: Reading): WasmField | undefined {
  const field: WasmField = {member: member.node, changing: reading.changing}
  const value = valueOf(member.node)
  if (isJsxString(member.node)) return {...field, text: swcJsxString(value!)}
  if (member.node.type === 'JSXAttribute' && value?.type !== 'JSXExpressionContainer') return field
  const path = descend(member, value!)
  const text = primitive(path, reading)
  if (typeof text === 'string') return {...field, text}
  const object = resolve(path, reading)?.path
  if (!isAt(object, 'ObjectExpression')) return undefined
  return {...field, json: hashedJson(object, reading)}
}

function fieldName(member: Path, reading: Reading): unknown {
  const {node} = member
  if (node.type === 'JSXAttribute') return keyName(node) ?? ''
  // Spreads, methods and accessors are passed over.
  if (!isProperty(node) || !valueOf(node)) return ''
  return node.computed
    ? primitive(descend(member, node.key), reading)
    : (nameOf(node.key) ?? literalValue(node.key))
}

export function readDescriptor(container: Path<Container>, writes: Writes): WasmDescriptor {
  const descriptor: WasmDescriptor = {}
  for (const node of listedIn(container.node)) {
    const member = descend(container, node)
    const reading = startReading(writes, container.node.end)
    const name = fieldName(member, reading) as FieldName
    if (typeof name !== 'string') return {refused: {node: isProperty(node) ? node.key : node}}
    if (!FIELD_NAMES.includes(name)) continue
    descriptor[name] = readField(member, reading)
    if (!descriptor[name]) return {refused: {node: unwrap(valueOf(node)!), name}}
  }
  return descriptor
}
