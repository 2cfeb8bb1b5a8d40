// Merges the entries of translation files by locale.
import {compareText, describePlace, type Diagnostic, quote} from '../../diagnostics/diagnostic'
import type {Entry, Section} from '../formats/content'
import type {CatalogFile} from './catalog-file'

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
  if (catalog.files.at(-1) !== file) catalog.files.push(file)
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
  const translated = byId(section.translated!)
  return {
    get entries() {
      return (entries ??=
        section.entries === section.translated ? translated : byId(section.entries))
    },
    translated,
    files: [file],
    laterFiles: new Map()
  }
}

/** `only` picks the locales, of files that hold several. */
export function mergeFiles(files: CatalogFile[], only?: Set<string>): Translations {
  const catalogs = new Map<string, LocaleCatalog>()
  const diagnostics = files.flatMap(file => {
    const {locale} = file.context
    // A locale whose file is broken is still a locale of the project.
    const sections = file.content?.sections ?? (locale ? [{locale, entries: []}] : [])
    const duplicates = sections.flatMap((section: Section) => {
      const {locale} = section
      if (only && !only.has(locale)) return []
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
  return {catalogs: sorted, files, diagnostics}
}
