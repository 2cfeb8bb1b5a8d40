// Compiles translation files as they are, without the sources, as @formatjs/cli does.
import {describePlace, type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {ResolvedOptions} from '../../config/options'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {parseTranslation} from '../checks/parse-translation'
import {localeOfPath} from '../read/find-files'
import {SHAPE_NAMES} from '../formats/tree/shapes'
import {type Formatter, loadFormatter} from '../formats/formatter-file'
import {FORMATS} from '../formats/formats'
import type {Message} from '../icu-parts'
import {fileOf, mergeFiles} from '../read/read-translations'

export interface FileSettings {
  /** A built-in name, or the path of a formatter file. Default: told by the file. */
  format?: string
  /** Default: told by the file's name, else `defaultLocale`. */
  locale?: string
  ignoreTag?: boolean
}

const BUILT_IN = [...SHAPE_NAMES, ...Object.keys(FORMATS)]

/** Undefined where no format is named, or a built-in one. */
export async function formatterNamed(format?: string): Promise<Formatter | undefined> {
  return format && !BUILT_IN.includes(format)
    ? loadFormatter(format, 'compile', BUILT_IN)
    : undefined
}

async function readWithFormatter(
  file: CatalogFile,
  {convert, deserialize}: Formatter,
  format: string
): Promise<CatalogFile> {
  if (!file.isDecoded) return file
  let json = await deserialize?.(file.text)
  try {
    if (!deserialize) json = JSON.parse(file.text)
  } catch {
    return file
  }
  const entries = Object.entries(await convert(json)).map(([id, text]: [string, unknown]) => {
    if (typeof (text ?? '') !== 'string')
      throw new LockstepError(
        `The formatter ${format} gave ${quote(text)} for ${quote(id)} in ${file.name}.\nReturn a string.`
      )
    return {
      id,
      text: (text ?? '') as string,
      // Only a fault asks, so the file is not searched for each id.
      get offset() {
        return Math.max(file.text.indexOf(deserialize ? id : JSON.stringify(id)), 0)
      }
    }
  })
  const sections = [{locale: file.context.locale!, entries}]
  return {...file, diagnostics: [], content: {sections, faults: [], edit: () => file.text}}
}

/** The valid messages of all the files. */
export async function compileFiles(
  paths: string[],
  {format, locale: givenLocale, ignoreTag}: FileSettings,
  {root, defaultLocale}: ResolvedOptions
): Promise<{messages: Map<string, Message>; diagnostics: Diagnostic[]}> {
  const shape = format && SHAPE_NAMES.includes(format) ? format : undefined
  const formatter = await formatterNamed(format)
  const files: CatalogFile[] = []
  for (const path of paths) {
    const locale = givenLocale ?? localeOfPath(path) ?? defaultLocale
    const file = readCatalogFile(path, root, {locale, shape, isKnownId: () => false})
    files.push(formatter ? await readWithFormatter(file, formatter, format!) : file)
  }

  const {catalogs, diagnostics} = mergeFiles(files)
  const messages = new Map<string, Message>()
  for (const [locale, catalog] of catalogs) {
    for (const entry of catalog.translated.values()) {
      const {id, text} = entry
      const {message, finding} = parseTranslation(entry, {
        locale,
        ignoreTag: ignoreTag || entry.ignoreTag
      })
      const earlier = messages.get(id)
      if (message && !earlier) messages.set(id, message)
      if (!finding && (!earlier || earlier.text === text)) continue
      const problem = finding ?? conflictWith(earlier!.origin!, id)
      diagnostics.push({
        severity: 'error',
        ...problem,
        ...fileOf(entry, catalog).placeAt(entry.offset),
        id,
        locale
      })
    }
  }

  function conflictWith(locale: string, id: string): Pick<Diagnostic, 'code' | 'message'> {
    const catalog = catalogs.get(locale)!
    const entry = catalog.entries.get(id)!
    const place = describePlace(fileOf(entry, catalog).placeAt(entry.offset))
    return {
      code: 'duplicate-key',
      message: `${quote(id)} has another text at ${place}.\nCompile one locale at a time, or use compile-folder.`
    }
  }

  return {messages, diagnostics}
}
