// The sources' messages beside their translations: what checking, compiling and updating work on.
import type {Place} from '../../diagnostics/diagnostic'
import type {Descriptor} from '../../message/descriptor'
import {parseIcu} from '../../message/icu'
import type {ResolvedOptions} from '../../config/options'
import type {ScanResult} from '../../scan/scan'
import {argumentsOf, type Arguments, type Ast} from '../icu-parts'
import {localeOfOption, parentLocales} from '../locale'
import {fileOf, readTranslations, type Translations} from './read-translations'

export interface Source {
  descriptor: Descriptor
  place: Place
  /** Filled in by `parsedSource`. */
  parsed?: ParsedSource | null
}

export interface ParsedSource {
  ast: Ast
  arguments: Arguments
}

export interface Inventory extends Translations {
  options: ResolvedOptions
  defaultLocale: string
  /** Sorted, `defaultLocale` included. */
  locales: string[]
  /** The source text of each id. For one that no source defines, it is that of `defaultLocale`'s catalog. */
  sources: Map<string, Source>
  /** The ids that the app may ask for, sorted, each with a place that uses it. */
  used: Map<string, Place>
  /** The locales that fill each locale's gaps, nearest first. */
  parents: Map<string, string[]>
}

function isAlwaysIncluded(id: string, {alwaysInclude}: ResolvedOptions): boolean {
  return alwaysInclude.some(each =>
    each.endsWith('*') ? id.startsWith(each.slice(0, -1)) : id === each
  )
}

/** The ids that `alwaysInclude` names (exact ids, or prefixes that end in `*`). */
export function alwaysIncluded(ids: Iterable<string>, options: ResolvedOptions): string[] {
  return [...ids].filter(id => isAlwaysIncluded(id, options))
}

/** Null where the source text is not valid ICU. */
export function parsedSource(source: Source, locale: string): ParsedSource | null {
  if (source.parsed !== undefined) return source.parsed
  const {defaultMessage, ignoreTag} = source.descriptor
  const result = parseIcu(defaultMessage, {locale, ignoreTag})
  return (source.parsed = result.ok ? {ast: result.ast, arguments: argumentsOf(result.ast)} : null)
}

/** `sources` and `used` are what the code defines and uses. They are completed from the catalogs. */
export function assembleInventory(
  translations: Translations,
  options: ResolvedOptions,
  sources = new Map<string, Source>(),
  used = new Map<string, Place>()
): Inventory {
  const defaultLocale = localeOfOption(options.defaultLocale)
  for (const [locale, catalog] of translations.catalogs) {
    if (locale !== defaultLocale && options.alwaysInclude.length === 0) continue
    for (const entry of catalog.translated.values()) {
      const {id, text, offset, ignoreTag} = entry
      const place = (): Place => fileOf(entry, catalog).placeAt(offset)
      if (locale === defaultLocale && !sources.has(id))
        sources.set(id, {descriptor: {id, defaultMessage: text, ignoreTag}, place: place()})
      if (!used.has(id) && isAlwaysIncluded(id, options)) used.set(id, place())
    }
  }
  const locales = [...new Set([defaultLocale, ...translations.catalogs.keys()])].sort()
  return {
    ...translations,
    options,
    defaultLocale,
    locales,
    sources,
    used: new Map([...used.keys()].sort().map(id => [id, used.get(id)!])),
    parents: new Map(locales.map(locale => [locale, parentLocales(locale, locales)]))
  }
}

/** `read` gives the translations, which by default are those that the options name. */
export function loadInventory(
  scanned: ScanResult,
  options: ResolvedOptions,
  read = (isKnownId: (id: string) => boolean): Translations => readTranslations(options, isKnownId)
): Inventory {
  const sources = new Map<string, Source>()
  const used = new Map<string, Place>()
  for (const {descriptor, place} of scanned.messages) {
    sources.set(descriptor.id, {descriptor, place})
    used.set(descriptor.id, place)
  }
  for (const [file, {references}] of scanned.files)
    for (const id of references) if (!used.has(id)) used.set(id, {file, line: 1, column: 1})
  return assembleInventory(
    read(id => used.has(id)),
    options,
    sources,
    used
  )
}
