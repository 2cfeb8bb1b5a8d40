// Which ids each chunk can show, and which the bundle may show at all.
import type {Build} from '../../shared/build/build'
import {isSource} from '../../shared/build/modules'
import {createIdFinder} from '../../shared/catalog/compile/ids-of-sources'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {sourceName} from '../../shared/files/paths'
import type {Bundle} from './bundle'

export interface Placement<Key> {
  byChunk: Map<Key, Set<string>>
  all: Set<string>
  diagnostics: Diagnostic[]
}

export function placeIds<Key>(build: Build, bundle: Bundle<Key>): Placement<Key> {
  const {catalogs, options, sources} = build
  const idsOfSource = createIdFinder(catalogs, sources.scanned, options.root)
  const idsOf = (module: string): string[] => [
    ...(bundle.handed?.get(module)?.ids ?? []),
    ...(isSource(module)
      ? idsOfSource(sourceName(module, options.root), sources.messagesOf(module))
      : [])
  ]
  const byChunk = new Map(
    [...bundle.chunks].map(([key, {modules}]) => [key, new Set(modules.flatMap(idsOf))])
  )
  const used = new Set([...sources.scanned.files].flatMap(each => idsOfSource(...each)))
  const all = new Set([
    ...[...byChunk.values()].flatMap(ids => [...ids]),
    ...(bundle.elsewhere ?? []).flatMap(idsOf),
    ...catalogs.ids.filter(id => bundle.isServer || !used.has(id))
  ])
  return {byChunk, all, diagnostics: []}
}
