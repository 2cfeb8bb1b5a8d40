// Chooses the file that a locale's new entry goes into, and starts one where there is none.
import {basename, dirname, extname, join, resolve} from 'node:path'
import {LockstepError} from '../../diagnostics/lockstep-error'
import {globMatcher, splitGlob} from '../../files/globs'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {GLOB_SYNTAX, isInstalled, PLACEHOLDER} from '../read/find-files'
import {FORMATS, formatOf} from '../formats/formats'
import type {Inventory, InventoryIndex} from '../read/inventory'
import {fileOf} from '../read/read-translations'
import type {FileChange} from '../write/edit-files'

const writable = new WeakMap<CatalogFile, boolean>()

/** An installed library's file is only read. */
export function isWritable(file: CatalogFile, {options}: InventoryIndex): boolean {
  if (!writable.has(file)) writable.set(file, !isInstalled(file.path, options.root))
  return writable.get(file)!
}

function pathOfLocale(locale: string, {options}: InventoryIndex): string | undefined {
  for (const pattern of options.translations) {
    const {base, rest} = splitGlob(pattern, options.root)
    const name = rest
      .replaceAll(PLACEHOLDER, locale)
      .replaceAll('**/', '')
      .replace(/\*(?=[^/]*$)/, 'messages')
    const path = join(base, name)
    const isDefinite = rest.includes(PLACEHOLDER) && !GLOB_SYNTAX.test(name)
    if (isDefinite && !isInstalled(path, options.root)) return path
  }
  return undefined
}

/** `src/Cart.i18n.json` for `src/Cart.tsx`, if a pattern covers it. */
function pathBeside(source: string, {options}: InventoryIndex): string | undefined {
  const path = resolve(options.root, source)
  for (const pattern of options.translations) {
    const glob = splitGlob(pattern, options.root)
    const name = basename(glob.rest)
    if (!name || glob.rest.includes(PLACEHOLDER) || GLOB_SYNTAX.test(name.replace('*', '')))
      continue
    const beside = join(
      dirname(path),
      name.replace('*', () => basename(path, extname(path)))
    )
    if (globMatcher(glob)(beside) && !isInstalled(beside, options.root)) return beside
  }
  return undefined
}

/** `source` stands in for the file that uses an id, where we know of none. */
export function createHomeFinder(
  inventory: Inventory
): (locale: string, id: string, source?: string) => CatalogFile {
  const {catalogs, used, options} = inventory
  const isOwn = (file: CatalogFile): boolean => isWritable(file, inventory)
  const files = new Map(inventory.files.map(file => [file.path, file]))
  const besidePaths = new Map<string, string | undefined>()
  let neighbours: Map<string, CatalogFile> | undefined

  function findNeighbours(): Map<string, CatalogFile> {
    const found = new Map<string, CatalogFile>()
    for (const [locale, catalog] of catalogs) {
      if (catalog.files.length === 1 && catalog.files[0]!.context.locale) continue
      for (const entry of catalog.entries.values()) {
        const [file, source] = [fileOf(entry, catalog), used.get(entry.id)?.file]
        if (source && isOwn(file))
          found.set(`${file.context.locale ? locale : '*'} ${source}`, file)
      }
    }
    return found
  }

  function open(path: string | undefined, locale?: string): CatalogFile | undefined {
    if (path && !files.has(path)) {
      const text = (locale && formatOf(path).printEmpty?.(locale)) || ''
      const context = {locale, isKnownId: inventory.isKnownId}
      files.set(path, readCatalogFile(path, options.root, context, Buffer.from(text)))
    }
    return path ? files.get(path) : undefined
  }

  return (locale, id, source = used.get(id)?.file ?? '') => {
    const catalog = catalogs.get(locale)
    const entry = catalog?.entries.get(id)
    if (entry && isOwn(fileOf(entry, catalog!))) return fileOf(entry, catalog!)
    neighbours ??= findNeighbours()
    if (!besidePaths.has(source)) besidePaths.set(source, source && pathBeside(source, inventory))
    const beside = besidePaths.get(source)
    const home =
      files.get(beside ?? '') ??
      neighbours.get(`${locale} ${source}`) ??
      neighbours.get(`* ${source}`) ??
      catalog?.files.find(file => file.context.locale && isOwn(file)) ??
      open(pathOfLocale(locale, inventory), locale) ??
      open(beside) ??
      inventory.files.find(
        file => !file.context.locale && file.content?.sections.length && isOwn(file)
      )
    if (home?.content) return home
    if (home)
      throw new LockstepError(
        `Cannot update ${home.name}, since it cannot be read.\n\`intl-lockstep check\` tells why, unless \`checks\` has that switched off.`
      )
    throw new LockstepError(
      `No pattern of \`translations\` says where a file for ${locale} goes.\nAdd one such as lang/[locale].json.`
    )
  }
}

/** Gives all files that translate an id, since two may share one. */
export function createHolderFinder({
  catalogs
}: Inventory): (locale: string, id: string) => CatalogFile[] {
  const holders = new Map<string, CatalogFile[]>()
  for (const [locale, {files}] of catalogs) {
    for (const file of files.length > 1 ? files : []) {
      const sections = file.content?.sections.filter(each => each.locale === locale) ?? []
      for (const {id, text} of sections.flatMap(each => each.entries))
        if (text) holders.set(`${locale} ${id}`, [...(holders.get(`${locale} ${id}`) ?? []), file])
    }
  }
  return (locale, id) => {
    const {files, translated} = catalogs.get(locale)!
    return translated.has(id) ? (holders.get(`${locale} ${id}`) ?? files) : []
  }
}

/** An empty entry for each id that a locale lacks. */
export function additions(locales: string[], inventory: Inventory): FileChange[] {
  const homeOf = createHomeFinder(inventory)
  return locales.flatMap(locale => {
    const entries = inventory.catalogs.get(locale)?.entries
    return [...inventory.used.keys()]
      .filter(id => !entries?.has(id))
      .map(id => {
        const message = inventory.sources.get(id)?.descriptor
        return {kind: 'set' as const, locale, id, text: '', message, file: homeOf(locale, id)}
      })
  })
}

/** Starts a locale that gets no entries. */
export function emptyFile(
  locale: string,
  index: InventoryIndex
): [path: string, text: string] | undefined {
  const path = pathOfLocale(locale, index)
  if (!path) return undefined
  const format = formatOf(path)
  return [path, format.printEmpty?.(locale) ?? (format === FORMATS.yaml ? '' : '{}\n')]
}
