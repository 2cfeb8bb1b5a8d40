// The ids that each module of a bundle is sure to need, and those that the bundle must not ship.
import type {Build} from '../../../shared/build/build'
import {isSource} from '../../../shared/build/modules'
import {createIdFinder, idsUnder} from '../../../shared/catalog/compile/ids-of-sources'
import type {ShippedCatalogs} from '../../../shared/catalog/compile/ship'
import {sourceName} from '../../../shared/files/paths'
import type {Graph} from '../../../shared/graph/graph'
import type {Shown} from '../../../shared/graph/link'
import type {Placed} from '../../../shared/graph/placing/place-messages'
import type {Use} from '../../../shared/graph/uses'
import type {Bundle} from '../bundle'
import {findDeadCode} from './dead-code'
import {usesOutside} from './server-only'

export interface Used {
  /** For the modules that are in a chunk or in a worker. */
  byModule: Map<string, string[]>
  withheld: Set<string>
}

export function idsOf(shown: Shown, catalogs: ShippedCatalogs): string[] {
  if (shown.kind === 'message') return [shown.id]
  return shown.prefix ? idsUnder([shown.prefix], catalogs) : []
}

/** Whether nothing at all is known of the id. */
export function isComputed({shown}: Use): boolean {
  return shown.kind === 'prefix' && !shown.prefix
}

export function findUsedIds(
  build: Build,
  bundle: Bundle<unknown>,
  graph: Graph,
  placed: Map<string, Placed>
): Used {
  const {catalogs, options, sources} = build
  const {chunks, imports, entries, handed, elsewhere = [], codeOf, isServer} = bundle
  const inWorkers = new Set(elsewhere)
  const dead = findDeadCode(graph, path => (inWorkers.has(path) ? undefined : codeOf?.(path)))
  const idsOfSource = createIdFinder(catalogs, sources.scanned, options.root)
  const withheld = new Set<string>()

  function usedBy(path: string): string[] {
    const {ids = [], prefixes = []} = handed?.get(path) ?? {}
    if (!isSource(path)) return ids
    const [file, found] = [sourceName(path, options.root), sources.messagesOf(path)]
    const module = placed.has(path) ? graph.moduleAt(path) : undefined
    // A module that the graph does not read needs all that it names.
    if (!module || module.facts.isOpaque)
      return [...ids, ...idsUnder(prefixes, catalogs), ...idsOfSource(file, found)]

    const used = idsOfSource(file, found && {...found, messages: [], references: []})
    const note = (id: string, isDead: boolean): unknown =>
      isDead ? withheld.add(id) : used.push(id)
    for (const id of found?.references ?? []) note(id, dead.hasLost(module, id))
    for (const use of placed.get(path)!.uses) {
      // What the server's part of a route returns is sent to the browser's.
      const isSent =
        use.escape?.how === 'passed' && use.escape.to === undefined && entries.includes(path)
      const isDead = !isSent && dead.isDead(module, use)
      for (const id of idsOf(use.shown, catalogs)) note(id, isDead)
    }
    return used
  }

  const kept = [...new Set([...chunks.values()].flatMap(chunk => chunk.modules).concat(elsewhere))]
  const byModule = new Map(kept.map(path => [path, usedBy(path)]))
  if (isServer) return {byModule, withheld: new Set()}

  const computesIds = kept.some(path => placed.get(path)?.uses.some(isComputed))
  const read = [...imports.keys(), ...elsewhere]
  const outside = usesOutside(build, {read, kept, computesIds, idsOfSource})
  for (const entry of entries)
    byModule.get(entry)?.push(...(outside.props.get(sourceName(entry, options.root)) ?? []))
  for (const id of outside.ids) withheld.add(id)
  for (const ids of byModule.values()) for (const id of ids) withheld.delete(id)
  return {byModule, withheld}
}
