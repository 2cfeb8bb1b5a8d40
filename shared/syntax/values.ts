// Operations on static values, which stop where the result is not static or would be too large.
import {formatLimit, LIMITS} from '../diagnostics/limits'
import type {Node} from './tree'

export interface NotStatic {
  static: false
  /** The part of the expression that has no static value. */
  node: Node
  /** Completes "It depends on `node`, …", where there is more to say. */
  reason?: string
  /** Set where the whole value is imported, or is what an unknown function returns. */
  isOpaque?: boolean
}

/** Thrown to leave the recursion. Not an Error, whose stack trace would cost time for nothing. */
export class Stop implements NotStatic {
  readonly static = false
  constructor(
    readonly node: Node,
    readonly reason?: string,
    readonly isOpaque = false
  ) {}
}

const sizes = new WeakMap<object, number>()

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

export function sizeOf(value: unknown): number {
  if (!isObject(value)) return typeof value === 'string' ? value.length : 1
  let size = sizes.get(value)
  if (size === undefined) {
    size = Object.values(value).reduce<number>((sum, member) => sum + sizeOf(member), 1)
    sizes.set(value, size)
  }
  return size
}

export function checkSize(size: number, node: Node): void {
  if (size <= LIMITS.messageLength) return
  throw new Stop(
    node,
    `which grows past the limit of ${formatLimit(LIMITS.messageLength)} characters`
  )
}

/** Whether a value, written out, is within the limit. Constants can share parts and so be vast. */
export function fitsLimit(value: unknown): boolean {
  return sizeOf(value) <= LIMITS.messageLength
}

export function join(parts: unknown[], separator: string, node: Node): string {
  if (parts.some(isObject)) throw new Stop(node)
  checkSize(sizeOf(parts) - 1 + separator.length * (parts.length - 1), node)
  return parts.map(String).join(separator)
}

export function member(object: unknown, key: unknown, node: Node): unknown {
  if (!isObject(object) || isObject(key) || !Object.hasOwn(object, String(key)))
    throw new Stop(node)
  return object[String(key)]
}
