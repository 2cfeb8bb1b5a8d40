// Which ids a source needs in the catalog that ships with it.
import {existsSync} from 'node:fs'
import {posix, resolve} from 'node:path'
import type {FileMessages} from '../../message/analyze'
import type {ScanResult} from '../../scan/scan'
import {SOURCE_EXTENSIONS} from '../../source/kinds'
import type {ShippedCatalogs} from './ship'

/** `src/Cart` for both `src/Cart.tsx` and `src/Cart.intl.json`. */
function stemOf(file: string): string {
  return file.replace(/(?<=[^/])\.[^/]*$/, '')
}

export function idsUnder(prefixes: string[], {ids}: ShippedCatalogs): string[] {
  return prefixes.flatMap(prefix => ids.filter(id => id.startsWith(prefix)))
}

/**
 * A source needs the ids that it uses, and those of the translation file that has its name. A file
 * with no such source may serve a whole app, so only its untraced ids go to its folder's sources.
 */
export function createIdFinder(
  catalogs: ShippedCatalogs,
  scanned: ScanResult,
  root: string
): (file: string, found: FileMessages | undefined) => string[] {
  const usedIds = ({messages, references, prefixes}: FileMessages): string[] =>
    messages.map(each => each.descriptor.id).concat(references, idsUnder(prefixes, catalogs))
  const traced = new Set([...scanned.files.values()].flatMap(usedIds))
  const byOwner = new Map<string, string[]>()
  for (const [file, ids] of catalogs.besideComponents) {
    const stem = stemOf(file)
    const hasSource = SOURCE_EXTENSIONS.some(each => existsSync(resolve(root, `${stem}.${each}`)))
    const owner = hasSource ? stem : `${posix.dirname(file)}/`
    const owned = hasSource ? ids : ids.filter(id => !traced.has(id))
    byOwner.set(owner, owned.concat(byOwner.get(owner) ?? []))
  }
  return (file, found) =>
    [stemOf(file), `${posix.dirname(file)}/`]
      .flatMap(key => byOwner.get(key) ?? [])
      .concat(found ? usedIds(found) : [])
}
