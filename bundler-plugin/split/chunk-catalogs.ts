// Makes one catalog for each chunk and locale, and the manifest that lists them.
import {createHash} from 'node:crypto'
import {posix} from 'node:path'
import {catalogName, type Manifest, type Messages} from '../../runtime/protocol'
import {createIdFinder} from '../../shared/catalog/compile/ids-of-sources'
import {alwaysIncluded, type ShippedCatalogs} from '../../shared/catalog/compile/ship'
import {compareText} from '../../shared/diagnostics/diagnostic'
import {sourceName} from '../../shared/files/paths'
import {sourcePath} from '../../shared/build/modules'
import type {Build} from '../../shared/build/build'

export const CATALOG_FOLDER = 'intl'
const HASH_LENGTH = 10

export interface ChunkCatalogs {
  /** As a `Registration` has them. */
  hashes: string
  /** `path` is relative to the output folder. */
  files: {locale: string; path: string; text: string}[]
}

/** Gives the catalogs of a chunk with these modules, or undefined if it has no messages. */
export type Splitter = (modules: string[], isEntry: boolean) => ChunkCatalogs | undefined

export function catalogOf(catalogs: ShippedCatalogs, locale: string, ids: string[]): Messages {
  const entries = ids.map(id => [id, catalogs.messageFor(locale, id)])
  return Object.fromEntries(entries.filter(([, message]) => message !== undefined))
}

/** For one build, after its `finish`. `folder` is where catalogs go in the output folder. */
export function createSplitter(build: Build, folder = CATALOG_FOLDER): Splitter {
  const {catalogs, options, sources} = build
  const always = alwaysIncluded(catalogs.ids, options)
  const idsOfSource = createIdFinder(catalogs, sources.scanned, options.root)
  const made = new Map<string, ChunkCatalogs | undefined>()

  function idsOf(module: string): string[] {
    const path = sourcePath(module)
    return path ? idsOfSource(sourceName(path, options.root), sources.messagesOf(path)) : []
  }

  function make(ids: string[]): ChunkCatalogs | undefined {
    const texts = catalogs.locales.map(locale => JSON.stringify(catalogOf(catalogs, locale, ids)))
    if (texts.every(text => text === '{}')) return undefined

    const hashes = texts.map(text =>
      createHash('sha256').update(text).digest('hex').slice(0, HASH_LENGTH)
    )
    const files = catalogs.locales.map((locale, index) => {
      const path = posix.join(folder, catalogName(locale, hashes[index]!))
      return {locale, path, text: texts[index]!}
    })
    return {hashes: hashes.join(' '), files}
  }

  return (modules, isEntry) => {
    const ids = [...new Set(modules.flatMap(idsOf).concat(isEntry ? always : []))].sort(compareText)
    const key = JSON.stringify(ids)
    if (!made.has(key)) made.set(key, make(ids))
    return made.get(key)
  }
}

/** The text of each catalog by its path. Chunks with the same messages share one. */
export function catalogFiles(all: Iterable<ChunkCatalogs | undefined>): Map<string, string> {
  const files = [...all].flatMap(each => each?.files ?? [])
  return new Map(files.map(({path, text}) => [path, text]))
}

export function printManifest(
  locales: string[],
  byChunk: Iterable<readonly [file: string, catalogs: ChunkCatalogs | undefined]>
): string {
  const manifest: Manifest = {version: 1, locales, chunks: {}}
  for (const [chunk, catalogs] of [...byChunk].sort(([a], [b]) => compareText(a, b))) {
    if (!catalogs) continue
    manifest.chunks[chunk] = Object.fromEntries(
      catalogs.files.map(each => [each.locale, each.path])
    )
  }
  return `${JSON.stringify(manifest, null, 2)}\n`
}
