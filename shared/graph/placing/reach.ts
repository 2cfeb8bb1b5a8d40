// For a framework with a server and a client side: what a set of entries reaches, and on which side.
import type {Place} from '../../diagnostics/diagnostic'
import type {Definition, MessageCall, Request} from '../../message/facts/facts'
import {forwarded, type Names} from './forwarded'
import type {Graph, Module} from '../graph'
import {identityOf, isShown, type Meaning, meaningsOf} from '../link'
import {exportedBy, namesOf, unreadSets, type Use, usesIn} from '../uses'

/** `either`: it goes out of sight on the server, and client code formats what it is handed. */
export type Side = 'server' | 'either' | 'client'

/** One graph for each side, since an import may resolve to another file on each. */
export type Graphs = Record<'server' | 'client', Graph>

export interface Entry {
  path: string
  isClient: boolean
}

/** An import that leads to no module of the graph. */
export interface DeadEnd extends Place {
  request: string
  importer: string
  isClient: boolean
  /** What it loads: a package, or a file that is no source. Unset where it cannot be followed. */
  paths?: string[]
}

export interface Reached {
  /** Each with whether the browser gets it. */
  modules: Map<Module, boolean>
  ids: Map<string, Side>
  prefixes: Map<string, Side>
  unfollowed: DeadEnd[]
  /** The imports of packages, and of files that are no sources. */
  external: DeadEnd[]
}

/** What is wanted of a module on one side. */
interface Visit {
  graph: Graph
  module: Module
  isClient: boolean
  names: Set<string | null>
  isExposed: boolean
}

const SIDES: Side[] = ['server', 'either', 'client']

function visitAll(graphs: Graphs, entries: Entry[], deadEnds: DeadEnd[]): Visit[] {
  const visits = [new Map<Module, Visit>(), new Map<Module, Visit>()] as const
  const pending: [Module, isClient: boolean, Names, isExposed: boolean][] = entries.map(
    ({path, isClient}) => [graphs.server.moduleAt(path), isClient, 'all', true]
  )
  const ended = [new Set<Request>(), new Set<Request>()] as const

  function load({graph, module, isClient}: Visit, request: Request, names: Names): void {
    const targets = graph.targetsOf(module, request) ?? []
    for (const target of targets) pending.push([target, isClient, names, !!request.isHandedOn])
    if (targets.length > 0 || ended[isClient ? 1 : 0].has(request)) return
    ended[isClient ? 1 : 0].add(request)
    const [line, column] = request.at
    const {file, path: importer} = module
    const paths = graph.pathsOf(module, request)
    deadEnds.push({request: request.text, importer, file, line, column, isClient, paths})
  }

  for (const [{path, facts}, fromClient, names, isExposed] of pending) {
    const isClient = facts.side ? facts.side === 'client' : fromClient
    const graph = isClient ? graphs.client : graphs.server
    const module = graph.moduleAt(path)
    const {requests} = module.facts
    let visit = visits[isClient ? 1 : 0].get(module)
    if (!visit) {
      visits[isClient ? 1 : 0].set(
        module,
        (visit = {graph, module, isClient, names: new Set(), isExposed})
      )
      for (const request of requests) if (request.takes) load(visit, request, request.takes)
    }
    visit.isExposed ||= isExposed
    for (const name of names === 'all' ? [null] : names) {
      if (visit.names.has(name)) continue
      visit.names.add(name)
      for (const [request, taken] of forwarded(graph, module, name))
        load(visit, requests[request]!, taken)
    }
  }
  return visits.flatMap(each => [...each.values()])
}

/** Whether a call formats a descriptor, or an id, that it is handed. */
function isOpen(graph: Graph, module: Module, {descriptor}: MessageCall): boolean {
  return meaningsOf(graph, module, descriptor).some(
    each => !isShown(each) || each.kind === 'prefix'
  )
}

/** Whether it is a helper that makes text of the descriptors that it is given. */
function formatsOnServer(graph: Graph, {kind, module}: Meaning): boolean {
  const {side, hasJsx, calls} = module.facts
  if (kind === 'package' || kind === 'unfollowed' || side === 'client' || hasJsx) return false
  return calls.some(call => !call.isElement && isOpen(graph, module, call))
}

function sideOfUse({graph, module, isClient}: Visit, {call, escape}: Use, unsure: Side): Side {
  if (isClient || call?.isElement) return 'client'
  if (call) return 'server'
  const takers = escape?.to ? meaningsOf(graph, module, escape.to) : []
  if (escape?.how === 'prop') {
    const crosses = takers.some(at => at.kind === 'package' || at.module.facts.side === 'client')
    return crosses ? 'client' : unsure
  }
  if (takers.length > 0 && takers.every(each => formatsOnServer(graph, each))) return 'server'
  // What a server action lets out of sight, other than as an argument, it may return.
  const mayBeReturned = module.facts.side === 'server' && escape?.how === 'passed'
  return mayBeReturned && escape.to === undefined ? 'client' : unsure
}

export function reach(given: Graph | Graphs, entries: Entry[]): Reached {
  const graphs = 'server' in given ? given : {server: given, client: given}
  const deadEnds: DeadEnd[] = []
  const visits = visitAll(graphs, entries, deadEnds)
  const reached: Reached = {
    modules: new Map(),
    ids: new Map(),
    prefixes: new Map(),
    unfollowed: deadEnds.filter(each => !each.paths),
    external: deadEnds.filter(each => each.paths)
  }
  const put = (sides: Map<string, Side>, names: string[], side: Side): void => {
    for (const name of names)
      if (SIDES.indexOf(side) > SIDES.indexOf(sides.get(name)!)) sides.set(name, side)
  }
  const mayCross =
    reached.unfollowed.length > 0 ||
    visits.some(({graph, module, isClient}) =>
      module.facts.calls.some(call => (isClient || call.isElement) && isOpen(graph, module, call))
    )
  const unsure = mayCross ? 'either' : 'server'

  const read = new Set<Definition | undefined>()
  for (const visit of visits) {
    const {graph, module, isClient, isExposed} = visit
    reached.modules.set(module, isClient || reached.modules.get(module) === true)
    const exported = isExposed ? exportedBy(graph, module).map(shown => ({shown})) : []
    for (const use of [...usesIn(graph, module), ...exported]) {
      const side = sideOfUse(visit, use, unsure)
      const {ids, prefixes} = namesOf(graph, use.shown)
      put(reached.ids, ids, side)
      put(reached.prefixes, prefixes, side)
      if (use.shown.kind === 'message') read.add(use.shown.definition)
    }
  }
  // A set that these entries do not read may be another route's, unless it is not exported.
  const computing = visits.filter(({graph, module}) =>
    usesIn(graph, module).some(({shown}) => shown.kind === 'prefix' && !shown.prefix)
  )
  const isComputedInBrowser = computing.some(each => each.isClient)
  for (const {graph, module, isClient} of visits) {
    if (module.facts.definitions.length === 0) continue
    const exported = new Set(exportedBy(graph, module).map(identityOf))
    const mayBeNamed = (each: Definition): boolean => computing.length > 0 && !!each.hasWrittenId
    const kept = [
      ...unreadSets(module, each => read.has(each)).filter(
        at => !exported.has(at) || mayBeNamed(at)
      ),
      ...(isClient && isComputedInBrowser ? module.facts.definitions.filter(mayBeNamed) : [])
    ]
    put(
      reached.ids,
      kept.map(each => each.id),
      isClient ? 'client' : unsure
    )
  }
  return reached
}
