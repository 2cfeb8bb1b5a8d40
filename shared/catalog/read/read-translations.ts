// Reads all of a project's translation files, and merges them by locale.
import {compareText, describePlace, type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {sourceName} from '../../files/paths'
import type {Entry, Section} from '../formats/content'
import {type CatalogFile, readCatalogFile} from './catalog-file'
import {findFiles, localeOfMatch} from './find-files'
import {resemblesLocale} from '../locale'

/** One locale's entries from all files, each id once. */
export interface LocaleCatalog {
  entries: Map<string, Entry>
  /** Those of `entries` that are not empty. */
  translated: Map<string, Entry>
  files: CatalogFile[]
  /** The file of each entry that is not in the first of `files`. */
  laterFiles: Map<Entry, CatalogFile>
}

export interface Translations {
  /** Sorted by locale. */
  catalogs: Map<string, LocaleCatalog>
  files: CatalogFile[]
  /** The folders where files were looked for. */
  folders: string[]
  diagnostics: Diagnostic[]
}

export function fileOf(entry: Entry, {files, laterFiles}: LocaleCatalog): CatalogFile {
  return laterFiles.get(entry) ?? files[0]!
}

function addEntries(
  catalog: LocaleCatalog,
  entries: Entry[],
  file: CatalogFile,
  locale: string
): Diagnostic[] {
  const duplicates: Diagnostic[] = []
  if (!catalog.files.includes(file)) catalog.files.push(file)
  for (const entry of entries) {
    const {id, text, offset} = entry
    const first = catalog.entries.get(id)
    if (file !== catalog.files[0]) catalog.laterFiles.set(entry, file)
    if (!first || (text && !first.text)) catalog.entries.set(id, entry)
    if (text && !first?.text) catalog.translated.set(id, entry)
    if (!first) continue
    const firstFile = fileOf(first, catalog)
    if (firstFile !== file && (!text || !first.text || text === first.text)) continue
    const message = `${quote(id)} has another entry for ${locale} at ${describePlace(firstFile.placeAt(first.offset))}.\nKeep one of the two.`
    duplicates.push({
      severity: 'error',
      code: 'duplicate-key',
      message,
      ...file.placeAt(offset),
      id,
      locale
    })
  }
  return duplicates
}

function byId(entries: Entry[]): Map<string, Entry> {
  const map = new Map<string, Entry>()
  for (const entry of entries) map.set(entry.id, entry)
  return map
}

/** A big project's entries are mostly empty, and compiling never asks for those. */
function catalogOfOneFile(section: Section, file: CatalogFile): LocaleCatalog {
  let entries: Map<string, Entry> | undefined
  return {
    get entries() {
      return (entries ??= byId(section.entries))
    },
    translated: byId(section.translated!),
    files: [file],
    laterFiles: new Map()
  }
}

export function mergeFiles(files: CatalogFile[]): Translations {
  const catalogs = new Map<string, LocaleCatalog>()
  const diagnostics = files.flatMap(file => {
    const {locale} = file.context
    // A locale whose file is broken is still a locale of the project.
    const sections = file.content?.sections ?? (locale ? [{locale, entries: []}] : [])
    const duplicates = sections.flatMap((section: Section) => {
      const {locale} = section
      if (!catalogs.has(locale)) {
        if (section.translated) {
          catalogs.set(locale, catalogOfOneFile(section, file))
          return []
        }
        catalogs.set(locale, {
          entries: new Map(),
          translated: new Map(),
          files: [],
          laterFiles: new Map()
        })
      }
      return addEntries(catalogs.get(locale)!, section.entries, file, locale)
    })
    return [...file.diagnostics, ...duplicates]
  })
  const sorted = new Map([...catalogs].sort(([a], [b]) => compareText(a, b)))
  return {catalogs: sorted, files, folders: [], diagnostics}
}

function unmatchedPattern(pattern: string): Diagnostic {
  const message = `The pattern ${quote(pattern)} matches no translation file.\nCheck its spelling (the placeholder is [locale]), or start a locale with \`intl-lockstep update --locale de\`.`
  return {severity: 'error', code: 'no-files', message, file: pattern, line: 1, column: 1}
}

export function oddLocale(label: string, file: string): Diagnostic {
  const message = `${quote(label)} is not a known language tag, so this file is passed over.\nIf it holds translations, name it by a tag such as "de", "pt-BR" or "sr-Latn".`
  return {severity: 'warning', code: 'unknown-locale', message, file, line: 1, column: 1}
}

export function readTranslations(
  {translations: patterns, root}: {translations: string[]; root: string},
  isKnownId: (id: string) => boolean
): Translations {
  const files = new Map<string, CatalogFile>()
  const passedOver = new Map<string, Diagnostic>()
  const unmatched: Diagnostic[] = []
  const folders = new Set<string>()
  for (const pattern of patterns) {
    const listing = findFiles(pattern, root)
    let isMatched = false
    for (const folder of listing.folders) folders.add(folder)
    for (const {path, label} of listing.matches) {
      const locale = localeOfMatch({path, label})
      if (locale || label === undefined) {
        isMatched = true
        if (!files.has(path)) files.set(path, readCatalogFile(path, root, {locale, isKnownId}))
      } else if (resemblesLocale(label))
        passedOver.set(path, oddLocale(label, sourceName(path, root)))
    }
    if (!isMatched) unmatched.push(unmatchedPattern(pattern))
  }
  const odd = [...passedOver].filter(([path]) => !files.has(path)).map(([, warning]) => warning)
  const merged = mergeFiles([...files.values()])
  return {
    ...merged,
    folders: [...folders],
    diagnostics: [...unmatched, ...odd, ...merged.diagnostics]
  }
}
