// Which ids each chunk can show, and which the bundle may show at all.
import type {Build} from '../../../shared/build/build'
import {isSource} from '../../../shared/build/modules'
import {createIdFinder, idsUnder} from '../../../shared/catalog/compile/ids-of-sources'
import type {Place} from '../../../shared/diagnostics/diagnostic'
import {sourceName} from '../../../shared/files/paths'
import type {Graph} from '../../../shared/graph/graph'
import type {Shown} from '../../../shared/graph/link'
import {placeMessages} from '../../../shared/graph/place-messages'
import {idsInSightOf} from '../../../shared/graph/uses'
import type {Bundle} from '../bundle'
import {findDeadCode} from './dead-code'
import type {Gap} from './gap-costs'
import {bundleGraph} from './graphs'
import {idsUsedOutside} from './server-only'

export interface Placement<Key> {
  byChunk: Map<Key, Set<string>>
  all: Set<string>
  gaps: Gap[]
}

/** The import that we cannot follow, if the file has one. */
function placeOfGap(graph: Graph, path: string): Place {
  const module = graph.follows(path) ? graph.moduleAt(path) : undefined
  const request = module?.facts.requests.find(each => !graph.pathsOf(module, each))
  const [line, column] = request?.at ?? [1, 1]
  return {file: sourceName(path, graph.settings.options.root), line, column}
}

export function placeIds<Key>(build: Build, bundle: Bundle<Key>): Placement<Key> {
  const {catalogs, options, sources} = build
  const {chunks, imports, entries, handed, elsewhere = []} = bundle
  const kept = new Set([...chunks.values()].flatMap(chunk => chunk.modules))
  const read = [...new Set([...imports.keys(), ...elsewhere])]
  const graph = bundleGraph(build, bundle)
  const placed = placeMessages(graph, {
    modules: read,
    entries,
    importsOf: path => imports.get(path) ?? []
  })
  const inWorkers = new Set(elsewhere)
  const dead = findDeadCode(graph, path =>
    inWorkers.has(path) ? undefined : bundle.codeOf?.(path)
  )
  const idsOfSource = createIdFinder(catalogs, sources.scanned, options.root)
  const idsOf = (shown: Shown): string[] =>
    shown.kind === 'message' ? [shown.id] : shown.prefix ? idsUnder([shown.prefix], catalogs) : []
  const isComputed = (shown: Shown): boolean => shown.kind === 'prefix' && !shown.prefix
  const withheld = new Set<string>()

  /** A module that the graph does not read needs all that it names. */
  function usedBy(path: string): string[] {
    const {ids = [], prefixes = []} = handed?.get(path) ?? {}
    if (!isSource(path)) return ids
    const [file, found] = [sourceName(path, options.root), sources.messagesOf(path)]
    const module = placed.has(path) ? graph.moduleAt(path) : undefined
    if (!module || module.facts.isOpaque)
      return [...ids, ...idsUnder(prefixes, catalogs), ...idsOfSource(file, found)]

    const used = idsOfSource(file, found && {...found, messages: [], references: []})
    for (const id of found?.references ?? []) {
      if (dead.hasLost(module, id)) withheld.add(id)
      else used.push(id)
    }
    for (const use of placed.get(path)!.uses) {
      for (const id of idsOf(use.shown)) {
        if (dead.isDead(module, use)) withheld.add(id)
        else used.push(id)
      }
    }
    return used
  }

  const used = new Map([...kept, ...elsewhere].map(path => [path, usedBy(path)]))
  const byChunk = new Map(
    [...chunks].map(([key, {modules}]) => [key, new Set(modules.flatMap(path => used.get(path)!))])
  )
  const live = [...placed].filter(([path]) => used.has(path))
  const computesIds = live.some(([, {uses}]) => uses.some(use => isComputed(use.shown)))
  const inside = {read, kept: [...used.keys()], computesIds, idsOfSource}
  if (!bundle.isServer) for (const id of idsUsedOutside(build, inside)) withheld.add(id)
  else withheld.clear()
  for (const ids of used.values()) for (const id of ids) withheld.delete(id)

  const keysOf = new Map<string, Key[]>()
  for (const [key, {modules}] of chunks)
    for (const path of modules) keysOf.set(path, [key, ...(keysOf.get(path) ?? [])])
  const entryKeys = [...chunks].filter(([, chunk]) => chunk.isEntry).map(([key]) => key)

  /** Gives the ids that are new to one of the chunks. */
  function add(ids: string[], keys: Key[] = []): string[] {
    const added = [...new Set(ids)].filter(id => keys.some(key => !byChunk.get(key)!.has(id)))
    for (const key of keys) for (const id of added) byChunk.get(key)!.add(id)
    return added
  }

  const gaps: Gap[] = []
  const mayShip = (id: string): boolean => !withheld.has(id)
  for (const [path, {uses, exposed, unseenBy, unread}] of placed) {
    const module = graph.moduleAt(path)
    const keys = keysOf.get(path)
    const gap = (kind: Gap['kind'], place: Place, ids: string[]): unknown =>
      gaps.push({kind, place, from: module.file, ids})
    const start = {file: module.file, line: 1, column: 1}

    // A barrel leaves no code, so what it hands on is loaded where that is written.
    const exported = exposed.flatMap(shown =>
      add(idsOf(shown), keys ?? keysOf.get(shown.module.path))
    )
    if (unseenBy) gap('import', placeOfGap(graph, unseenBy), exported)
    add(unread.map(each => each.id).filter(mayShip), keys)

    const computed = uses.find(use => isComputed(use.shown))
    if (computed) {
      const own = module.facts.definitions.filter(each => each.hasWrittenId).map(each => each.id)
      add(own.filter(mayShip), keys)
      const [line, column] = computed.call?.at ?? [1, 1]
      gap(
        'id',
        {...start, line, column},
        add(idsInSightOf(graph, computed.shown.module).filter(mayShip), keys)
      )
    }
    const posted = inWorkers.has(path) && !keys ? uses.filter(use => use.escape) : []
    gap(
      'worker',
      start,
      add(
        posted.flatMap(use => idsOf(use.shown)),
        entryKeys
      )
    )
  }

  const shipped = [...byChunk.values(), ...used.values()].flatMap(ids => [...ids])
  return {byChunk, all: new Set([...shipped, ...catalogs.ids.filter(mayShip)]), gaps}
}
