// Which ids each chunk can show, and which the bundle may show at all.
import {basename} from 'node:path'
import type {Build} from '../../../shared/build/build'
import type {Place} from '../../../shared/diagnostics/diagnostic'
import {sourceName} from '../../../shared/files/paths'
import type {Graph} from '../../../shared/graph/graph'
import {placeMessages} from '../../../shared/graph/placing/place-messages'
import {idsInSightOf} from '../../../shared/graph/uses'
import type {Bundle} from '../bundle'
import type {Gap} from './gap-costs'
import {bundleGraph} from './graphs'
import {findUsedIds, idsOf, isComputed} from './used-ids'

export interface Placement<Key> {
  byChunk: Map<Key, Set<string>>
  all: Set<string>
  gaps: Gap[]
}

/** The import of `target` that we cannot follow, or the likeliest. */
function placeOfImport(graph: Graph, importer: string, target: string): Place {
  const module = graph.follows(importer) ? graph.moduleAt(importer) : undefined
  const requests = module?.facts.requests.filter(each => !graph.pathsOf(module, each)) ?? []
  const named = requests.find(({text}) => target.includes(basename(text)))
  const [line, column] = (named ?? requests[0])?.at ?? [1, 1]
  return {file: sourceName(importer, graph.settings.options.root), line, column}
}

/** First come the uses that are seen. Then each gap in what we see is filled, and noted. */
export function placeIds<Key>(build: Build, bundle: Bundle<Key>): Placement<Key> {
  const {catalogs} = build
  const {chunks, imports, entries, elsewhere = []} = bundle
  const graph = bundleGraph(build, bundle)
  const placed = placeMessages(graph, {
    modules: new Set([...imports.keys(), ...elsewhere]),
    entries,
    importsOf: path => imports.get(path) ?? []
  })
  const {byModule, withheld} = findUsedIds(build, bundle, graph, placed)
  const mayShip = (id: string): boolean => !withheld.has(id)
  const byChunk = new Map(
    [...chunks].map(([key, {modules}]) => [
      key,
      new Set(modules.flatMap(path => byModule.get(path)!))
    ])
  )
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
  for (const [path, {uses, exposed, unseenBy, unread}] of placed) {
    const {file, facts} = graph.moduleAt(path)
    const keys = keysOf.get(path)

    // A barrel leaves no code, so what it hands on is loaded where that is written.
    const exported = exposed.flatMap(shown =>
      add(idsOf(shown, catalogs), keys ?? keysOf.get(shown.module.path))
    )
    if (unseenBy) {
      const place = placeOfImport(graph, unseenBy, file)
      gaps.push({kind: 'import', place, from: file, ids: exported})
    }

    const computed = uses.find(isComputed)
    const ofComputed = facts.definitions.filter(each => computed && each.hasWrittenId)
    add([...unread, ...ofComputed].map(each => each.id).filter(mayShip), keys)
    if (computed) {
      const [line, column] = computed.call?.at ?? [1, 1]
      const {module} = computed.shown
      // Most imports are components, which bring their own.
      const loaded = module.facts.requests
        .flatMap(each => (each.isHandedOn ? [] : (graph.pathsOf(module, each) ?? [])))
        .flatMap(each => keysOf.get(each) ?? [])
      const isLacking = (id: string): boolean => loaded.every(key => !byChunk.get(key)!.has(id))
      const ids = add(idsInSightOf(graph, module).filter(mayShip).filter(isLacking), keys)
      gaps.push({kind: 'id', place: {file, line, column}, from: file, ids})
    }

    // Such a module is only in a worker.
    if (!keys && byModule.has(path)) {
      const posted = uses.filter(use => use.escape).flatMap(use => idsOf(use.shown, catalogs))
      const ids = add(posted, entryKeys)
      gaps.push({kind: 'worker', place: {file, line: 1, column: 1}, from: file, ids})
    }
  }

  const shipped = [...byChunk.values(), ...byModule.values()].flatMap(ids => [...ids])
  return {byChunk, all: new Set([...shipped, ...catalogs.ids.filter(mayShip)]), gaps}
}
