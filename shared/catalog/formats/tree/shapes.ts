// The shapes that FormatJS gives a JSON catalog.
import type {Description, JsonObject} from '../../../message/descriptor'

export interface Shape {
  /** The members of an entry that hold its text and its description. */
  text: string
  description: string
}

/** In order of preference, for an entry that has the members of several. */
export const SHAPES = new Map<string, Shape>([
  ['lokalise', {text: 'translation', description: 'notes'}],
  ['transifex', {text: 'string', description: 'developer_comment'}],
  ['crowdin', {text: 'message', description: 'description'}],
  ['smartling', {text: 'message', description: 'description'}],
  ['default', {text: 'defaultMessage', description: 'description'}]
])

export const SHAPE_NAMES = ['simple', ...SHAPES.keys()].sort()

export function descriptionText(description: Description): string {
  return typeof description === 'string' ? description : JSON.stringify(description)
}

/** A description as lines with nothing in them that would end a comment. */
export function commentLines(description: Description | undefined): string[] {
  if (!description) return []
  const lines = descriptionText(description)
    .toWellFormed()
    .split(/\r\n?|[\n\x85\u2028\u2029]/)
  return lines.map(line => line.replace(/[\p{Cc}\uFEFF\uFFFE\uFFFF]/gu, ' '))
}

export function shapeEntry(shape: Shape, text: string, description?: Description): JsonObject {
  const entry: JsonObject = {[shape.text]: text}
  if (description)
    entry[shape.description] =
      shape.text === 'defaultMessage' ? description : descriptionText(description)
  return entry
}
