// Chooses the file that a locale's new entry goes into, and starts one where there is none.
import {basename, dirname, extname, join, resolve} from 'node:path'
import {LockstepError} from '../../diagnostics/lockstep-error'
import {globMatcher, splitGlob} from '../../files/globs'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {GLOB_SYNTAX, PLACEHOLDER} from '../read/find-files'
import {formatOf} from '../formats/formats'
import type {Inventory} from '../read/inventory'
import {fileOf} from '../read/read-translations'

function pathOfLocale(locale: string, {options}: Inventory): string | undefined {
  for (const pattern of options.translations) {
    const {base, rest} = splitGlob(pattern, options.root)
    const name = rest
      .replaceAll(PLACEHOLDER, locale)
      .replaceAll('**/', '')
      .replace(/\*(?=[^/]*$)/, 'messages')
    if (rest.includes(PLACEHOLDER) && !GLOB_SYNTAX.test(name)) return join(base, name)
  }
  return undefined
}

/** `src/Cart.i18n.json` for `src/Cart.tsx`, if a pattern covers it. */
function pathBeside(source: string, {options}: Inventory): string | undefined {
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
    if (globMatcher(glob)(beside)) return beside
  }
  return undefined
}

export function createHomeFinder(
  inventory: Inventory
): (locale: string, id: string) => CatalogFile {
  const {catalogs, used, options} = inventory
  const files = new Map(inventory.files.map(file => [file.path, file]))
  const besidePaths = new Map<string, string | undefined>()
  const neighbours = new Map<string, CatalogFile>()
  for (const [locale, catalog] of catalogs) {
    for (const entry of catalog.entries.values()) {
      const [file, source] = [fileOf(entry, catalog), used.get(entry.id)?.file]
      if (source) neighbours.set(`${file.context.locale ? locale : '*'} ${source}`, file)
    }
  }

  function open(path: string | undefined, locale?: string): CatalogFile | undefined {
    if (path && !files.has(path)) {
      const text = (locale && formatOf(path).printEmpty?.(locale)) || ''
      const context = {locale, isKnownId: (id: string) => used.has(id)}
      files.set(path, readCatalogFile(path, options.root, context, Buffer.from(text)))
    }
    return path ? files.get(path) : undefined
  }

  return (locale, id) => {
    const catalog = catalogs.get(locale)
    const entry = catalog?.entries.get(id)
    if (entry) return fileOf(entry, catalog!)
    const source = used.get(id)!.file
    if (!besidePaths.has(source)) besidePaths.set(source, pathBeside(source, inventory))
    const beside = besidePaths.get(source)
    const home =
      files.get(beside ?? '') ??
      neighbours.get(`${locale} ${source}`) ??
      neighbours.get(`* ${source}`) ??
      catalog?.files.find(file => file.context.locale) ??
      open(pathOfLocale(locale, inventory), locale) ??
      open(beside) ??
      inventory.files.find(file => !file.context.locale && file.content?.sections.length)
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
