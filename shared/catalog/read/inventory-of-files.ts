// Treats one locale's file as the sources, so that files can be checked without the code.
import {basename, extname} from 'node:path'
import {quote} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {ResolvedOptions} from '../../config/options'
import {sourceName} from '../../files/paths'
import {readCatalogFile} from './catalog-file'
import {localeOfPath} from './find-files'
import {localeOfOption} from '../locale'
import {indexFiles, type InventoryIndex, type Usage} from './inventory'
import {mergeFiles} from './read-translations'
import {type FileList, oddLocale} from './translation-files'

export function indexOfFiles(
  paths: string[],
  sourceLocale: string,
  options: ResolvedOptions
): InventoryIndex {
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
  const ids = new Set(mergeFiles(sourceFiles).catalogs.get(defaultLocale)!.entries.keys())

  const list: FileList = {files: new Map(), folders: [], diagnostics: []}
  for (const path of [...sourcePaths, ...paths]) {
    const locale = isSource(path) ? defaultLocale : localeOfPath(path)
    if (locale) list.files.set(path, locale)
    else list.diagnostics.push(oddLocale(stemOf(path), sourceName(path, options.root)))
  }
  const usage: Usage = {
    sources: new Map(),
    used: new Map(),
    patterns: [],
    isKnownId: id => ids.has(id),
    passing: () => 'unknown'
  }
  const index = indexFiles(list, usage, {...options, defaultLocale})
  return Object.assign(index, {
    used: new Map([...index.sources].map(([id, {place}]) => [id, place])),
    // These files are loaded one by one, so none fills another's gaps.
    fallbacksOf: () => []
  })
}
