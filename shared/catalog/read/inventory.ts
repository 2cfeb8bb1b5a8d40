// The sources' messages beside their translations: what checking, compiling and updating work on.
import type {ResolvedOptions} from '../../config/options'
import type {Diagnostic, Place} from '../../diagnostics/diagnostic'
import {createGraph, type Graph} from '../../graph/graph'
import {type Passing, passing} from '../../graph/users'
import type {Descriptor} from '../../message/descriptor'
import {parseIcu} from '../../message/icu'
import type {ScanResult} from '../../scan/scan'
import {argumentsOf, type ParsedText} from '../icu-parts'
import {fallbackChain, localeOfOption} from '../locale'
import type {CatalogFile} from './catalog-file'
import {createLocaleCache, type LocaleCache} from './locale-cache'
import {fileOf, type Translations} from './read-translations'
import {type FileList, listTranslationFiles, openTranslationFiles} from './translation-files'

export interface Source {
  descriptor: Descriptor
  place: Place
  /** Filled in by `parsedSource`. */
  parsed?: ParsedText | null
}

/** All that is known before a locale's translations are read. */
export interface InventoryIndex extends Usage {
  options: ResolvedOptions
  defaultLocale: string
  /** Sorted, `defaultLocale` included. */
  locales: string[]
  /** The locales that fill a locale's gaps, nearest first. */
  fallbacksOf: (locale: string) => string[]
  /** The locale of each translation file by its path. One that holds several has none. */
  listed: FileList['files']
  /** The folders where files were looked for. */
  folders: string[]
  /** The problems that belong to no locale's own file. */
  diagnostics: Diagnostic[]
  /** Reads these locales and their fallbacks. `edited` files stand in for those on the disk. */
  load: (locales: string[], edited?: Map<string, CatalogFile>) => Inventory
  remember: LocaleCache
}

/** With the translations of some locales, and the problems of their files. */
export interface Inventory extends InventoryIndex, Translations {}

/** What the code defines and uses. An index completes it from the files. */
export interface Usage {
  /** The source text of each id. For one that no source defines, it is that of `defaultLocale`'s catalog. */
  sources: Map<string, Source>
  /** The ids that the app may ask for, each with a place that uses it. An index has them sorted. */
  used: Map<string, Place>
  /** Exact ids, and prefixes that end in `*`, that count as used where a locale has them. */
  patterns: string[]
  /** What the files are read with. */
  isKnownId: (id: string) => boolean
  /** Whether the calls of a message pass `{name}` or `<name>`. */
  passing: (id: string, name: string) => Passing
}

function matchesAny(id: string, patterns: string[]): boolean {
  return patterns.some(each =>
    each.endsWith('*') ? id.startsWith(each.slice(0, -1)) : id === each
  )
}

/** The ids that `alwaysInclude` names (exact ids, or prefixes that end in `*`). */
export function alwaysIncluded(ids: Iterable<string>, {alwaysInclude}: ResolvedOptions): string[] {
  return [...ids].filter(id => matchesAny(id, alwaysInclude))
}

/** Null where the source text is not valid ICU. */
export function parsedSource(source: Source, locale: string): ParsedText | null {
  if (source.parsed !== undefined) return source.parsed
  const {defaultMessage, ignoreTag} = source.descriptor
  const result = parseIcu(defaultMessage, {locale, ignoreTag})
  return (source.parsed = result.ok
    ? {text: defaultMessage, ast: result.ast, arguments: argumentsOf(result.ast)}
    : null)
}

/** `cache` keeps results on the disk. */
export function indexFiles(
  list: FileList,
  usage: Usage,
  options: ResolvedOptions,
  {cache = false} = {}
): InventoryIndex {
  const {sources, used, patterns, isKnownId} = usage
  const defaultLocale = localeOfOption(options.defaultLocale)
  const files = openTranslationFiles(list, options.root, isKnownId)
  const locales = [...new Set([defaultLocale, ...files.locales])].sort()
  const remember = createLocaleCache(files, used, cache && options.root)

  /** The translated entries that `picks`, each with its place. */
  function entriesOf(locale: string, picks: (id: string) => boolean): Source[] {
    const catalog = files.read([locale]).catalogs.get(locale)
    return [...(catalog?.translated.values() ?? [])]
      .filter(({id}) => picks(id))
      .map(entry => ({
        descriptor: {id: entry.id, defaultMessage: entry.text, ignoreTag: entry.ignoreTag},
        place: fileOf(entry, catalog!).placeAt(entry.offset)
      }))
  }

  for (const source of entriesOf(defaultLocale, id => !sources.has(id)))
    sources.set(source.descriptor.id, source)
  const places = new Map(used)
  const isIncluded = (id: string): boolean => !used.has(id) && matchesAny(id, patterns)
  for (const locale of patterns.length > 0 ? locales : []) {
    const included = remember({topic: 'ids', locales: [locale], key: patterns}, () =>
      entriesOf(locale, isIncluded).map(({descriptor, place}) => ({id: descriptor.id, place}))
    )
    for (const {id, place} of included) if (!places.has(id)) places.set(id, place)
  }

  const chains = new Map<string, string[]>()
  const index: InventoryIndex = {
    ...usage,
    options,
    defaultLocale,
    locales,
    used: new Map([...places.keys()].sort().map(id => [id, places.get(id)!])),
    fallbacksOf(locale) {
      if (!chains.has(locale))
        chains.set(locale, fallbackChain(locale, locales, options.fallbackLocales))
      return chains.get(locale)!
    },
    listed: list.files,
    folders: list.folders,
    diagnostics: files.diagnostics,
    load(wanted, edited) {
      const needed = wanted.flatMap(locale => [locale, ...index.fallbacksOf(locale)])
      return {...index, ...files.read(needed, edited)}
    },
    remember
  }
  return index
}

export function openInventory(
  scanned: ScanResult,
  options: ResolvedOptions,
  {cache, graph}: {cache?: boolean; graph?: Graph} = {}
): InventoryIndex {
  // As keys of an object, the ids become the very strings that JSON.parse gives for each locale, so
  // that a look-up need not compare their characters.
  const byId = Object.fromEntries(
    scanned.messages.map(({descriptor, place}) => [descriptor.id, {descriptor, place}])
  )
  const sources = new Map<string, Source>(Object.entries(byId))
  const used = new Map(Array.from(sources, ([id, {place}]) => [id, place]))
  const patterns = new Set(options.alwaysInclude)
  for (const [file, {references, prefixes}] of scanned.files) {
    for (const id of references) if (!used.has(id)) used.set(id, {file, line: 1, column: 1})
    for (const prefix of prefixes) patterns.add(`${prefix}*`)
  }
  const usage: Usage = {
    sources,
    used,
    patterns: [...patterns],
    isKnownId: id => used.has(id),
    // Few projects ever ask, so the others do not pay for the graph.
    passing: (id, name) =>
      passing((graph ??= createGraph({options, scanned, cache})), id, name.slice(1, -1))
  }
  const list = listTranslationFiles(options.translations, options.root)
  return indexFiles(list, usage, options, {cache})
}
