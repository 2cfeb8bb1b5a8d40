// Makes the catalogs for a list of ids, one for each locale, and the manifest that lists them.
import {createHash} from 'node:crypto'
import {posix} from 'node:path'
import {catalogName, type Manifest, type Messages} from '../../runtime/protocol'
import type {ShippedCatalogs} from '../../shared/catalog/compile/ship'
import {compareText} from '../../shared/diagnostics/diagnostic'

export const CATALOG_FOLDER = 'intl'
const HASH_LENGTH = 10

export interface Catalogs {
  /** Of the texts in all locales. */
  hash: string
  /** `path` is relative to the output folder. */
  files: {locale: string; path: string; text: string}[]
}

export type Texts = Pick<ShippedCatalogs, 'locales' | 'messageFor'>

export function catalogOf(texts: Texts, locale: string, ids: string[]): Messages {
  const entries = ids.map(id => [id, texts.messageFor(locale, id)])
  return Object.fromEntries(entries.filter(([, message]) => message !== undefined))
}

/** Undefined for no ids. An id with no text gets null, so that it is not taken for a miss. */
export function makeCatalogs(
  {locales, messageFor}: Texts,
  ids: Iterable<string>,
  folder: string
): Catalogs | undefined {
  const sorted = [...new Set(ids)].sort(compareText)
  if (sorted.length === 0) return undefined
  const texts = locales.map(locale =>
    JSON.stringify(Object.fromEntries(sorted.map(id => [id, messageFor(locale, id) ?? null])))
  )
  const digest = createHash('sha256').update(locales.join())
  for (const text of texts) digest.update(text)
  const hash = digest.digest('hex').slice(0, HASH_LENGTH)
  const files = locales.map((locale, index) => {
    return {locale, path: posix.join(folder, catalogName(locale, hash)), text: texts[index]!}
  })
  return {hash, files}
}

/** The text of each catalog by its path. Chunks with the same messages share one. */
export function catalogFiles(all: Iterable<Catalogs | undefined>): Map<string, string> {
  const files = [...all].flatMap(each => each?.files ?? [])
  return new Map(files.map(({path, text}) => [path, text]))
}

function pathsOf({files}: Catalogs): Record<string, string> {
  return Object.fromEntries(files.map(each => [each.locale, each.path]))
}

export function printManifest(
  locales: string[],
  byChunk: Iterable<readonly [file: string, catalogs: Catalogs | undefined]>,
  {whole, isServer}: {whole?: Catalogs; isServer?: boolean}
): string {
  const manifest: Manifest = {version: 1, locales, chunks: {}}
  for (const [chunk, catalogs] of [...byChunk].sort(([a], [b]) => compareText(a, b)))
    if (catalogs) manifest.chunks[chunk] = pathsOf(catalogs)
  if (whole) manifest.whole = pathsOf(whole)
  if (isServer) manifest.server = true
  return `${JSON.stringify(manifest, null, 2)}\n`
}
