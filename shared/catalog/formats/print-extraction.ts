// Writes the sources' messages in the format that translators are to get.
import {relative, resolve} from 'node:path'
import {compareText} from '../../diagnostics/diagnostic'
import type {Descriptor} from '../../message/descriptor'
import type {ResolvedOptions} from '../../config/options'
import {withSlashes} from '../../files/paths'
import {type CompareMembers, printJson, printSortedJson} from './json/print-json'
import {TEXT_EXTRACTIONS} from './formats'
import {SHAPE_NAMES, shapeEntry, SHAPES} from './tree/shapes'
import {loadFormatter} from './formatter-file'

export const EXTRACTION_FORMATS = [...SHAPE_NAMES, ...Object.keys(TEXT_EXTRACTIONS)]

/** Takes descriptors that are sorted by id. */
export type Printer = (descriptors: Descriptor[]) => string | Promise<string>

const SMARTLING_HEADER = {
  string_format: 'icu',
  translate_paths: [{instruction: '*/description', key: '{*}/message', path: '*/message'}],
  variants_enabled: true
}

const headerFirst: CompareMembers = (a, b) =>
  Number(b.key === 'smartling') - Number(a.key === 'smartling') || compareText(a.key, b.key)

function byId(descriptors: Descriptor[], valueOf: (descriptor: Descriptor) => unknown): object {
  return Object.fromEntries(descriptors.map(descriptor => [descriptor.id, valueOf(descriptor)]))
}

function defaultEntry(descriptor: Descriptor, root: string): object {
  const {defaultMessage, description, ignoreTag, meta, file, start, end} = descriptor
  const entry = {
    defaultMessage,
    ...(description && {description}),
    ...(ignoreTag && {ignoreTag}),
    ...(meta && {meta})
  }
  if (!file || !start) return entry
  const fromHere = withSlashes(relative('', resolve(root, file)))
  return {
    ...entry,
    file: fromHere,
    start: start.index,
    end: end?.index,
    line: start.line,
    col: start.column + 1
  }
}

/** `format` is a built-in name, or the path of a formatter file. */
export async function createPrinter(
  format = 'default',
  {root, defaultLocale}: ResolvedOptions
): Promise<Printer> {
  const asDefault = (each: Descriptor): object => defaultEntry(each, root)
  if (format === 'default') return all => printSortedJson(all, asDefault)
  if (format === 'simple') return all => printSortedJson(all, each => each.defaultMessage)
  const printText = TEXT_EXTRACTIONS[format]?.printExtraction
  if (printText) return all => printText(all, defaultLocale)
  const shape = SHAPES.get(format)
  if (!shape) {
    const {convert, compareMessages, serialize} = await loadFormatter(
      format,
      'format',
      EXTRACTION_FORMATS
    )
    return async all => {
      const formatted = await convert(byId(all, asDefault))
      return serialize ? `${await serialize(formatted)}\n` : printJson(formatted, compareMessages)
    }
  }
  return all => {
    const entries = byId(all, each => shapeEntry(shape, each.defaultMessage, each.description))
    return format === 'smartling'
      ? printJson({smartling: SMARTLING_HEADER, ...entries}, headerFirst)
      : printJson(entries)
  }
}
