import type {Place} from '../diagnostics/diagnostic'
import type {Position} from '../syntax/positions'

export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject
export type JsonObject = {[key: string]: JsonValue}

export type Description = string | JsonObject

/** A message as it stands in a sidecar. */
export interface Descriptor {
  id: string
  defaultMessage: string
  description?: Description
  ignoreTag?: true
  /** With `extractSourceLocation`. */
  file?: string
  start?: Position
  end?: Position
  /** With `pragma`. */
  meta?: Record<string, string>
}

export interface PlacedDescriptor {
  descriptor: Descriptor
  place: Place
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
