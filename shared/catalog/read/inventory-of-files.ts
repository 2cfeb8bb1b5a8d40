// Treats one locale's file as the sources, so that files can be checked without the code.
import {basename, extname} from 'node:path'
import {type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {ResolvedOptions} from '../../config/options'
import {sourceName} from '../../files/paths'
import {readCatalogFile} from './catalog-file'
import {localeOfPath} from './find-files'
import {localeOfOption} from '../locale'
import {assembleInventory, type Inventory} from './inventory'
import {mergeFiles, oddLocale} from './read-translations'

export function inventoryOfFiles(
  paths: string[],
  sourceLocale: string,
  options: ResolvedOptions
): Inventory {
  const stemOf = (path: string): string => basename(path, extname(path))
  // The source file may have any name, such as `defaultMessages.json`.
  const isSource = (path: string): boolean =>
    stemOf(path) === sourceLocale || localeOfPath(path) === localeOfOption(sourceLocale)
  const sourcePaths = paths.filter(isSource)
  if (sourcePaths.length === 0) {
    throw new LockstepError(
      `None of the files is that of the source locale ${quote(sourceLocale)}.\nAdd it, or name another with --source-locale.`
    )
  }
  const defaultLocale = localeOfPath(sourcePaths[0]!) ?? localeOfOption(options.defaultLocale)
  const sourceFiles = sourcePaths.map(path =>
    readCatalogFile(path, options.root, {locale: defaultLocale, isKnownId: () => false})
  )
  const ids = mergeFiles(sourceFiles).catalogs.get(defaultLocale)!.entries

  const passedOver: Diagnostic[] = []
  const files = paths
    .filter(path => !isSource(path))
    .flatMap(path => {
      const locale = localeOfPath(path)
      if (locale) return readCatalogFile(path, options.root, {locale, isKnownId: id => ids.has(id)})
      passedOver.push(oddLocale(stemOf(path), sourceName(path, options.root)))
      return []
    })
  const inventory = assembleInventory(mergeFiles([...sourceFiles, ...files]), {
    ...options,
    defaultLocale
  })
  return {
    ...inventory,
    diagnostics: [...passedOver, ...inventory.diagnostics],
    used: new Map([...inventory.sources].map(([id, {place}]) => [id, place])),
    // These files are loaded one by one, so none fills another's gaps.
    parents: new Map()
  }
}
