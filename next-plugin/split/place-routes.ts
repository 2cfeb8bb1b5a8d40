// Decides which messages each route sends to the browser. What cannot be placed is sent, and reported.
import {resolve} from 'node:path'
import type {Build} from '../../shared/build/build'
import {createIdFinder} from '../../shared/catalog/compile/ids-of-sources'
import {alwaysIncluded} from '../../shared/catalog/compile/ship'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import type {Reached} from '../../shared/graph/placing/reach'
import {type AppGraph, importsOurs} from './app-graph'
import {computedIds, findStrays, type Gap, importGaps, isServerOnly, type Strays} from './gaps'
import {createCosts, notScanned} from './route-diagnostics'

/** By id, whether the browser needs it. */
export type RouteIds = Map<string, boolean>

export interface Placement {
  routes: Map<string, RouteIds>
  /** All that a browser may ask for later. */
  forBrowser: string[]
  /** What is shown with no provider above it. */
  standalone: string[]
  diagnostics: Diagnostic[]
}

const RENDERS_IN_BROWSER = /\b(useIntl|injectIntl|FormattedMessage)\b/

function createIdReader({
  catalogs,
  sources: {scanned},
  options
}: Build): (reached: Reached) => RouteIds {
  const besideOf = createIdFinder(catalogs, scanned, options.root)
  const known = new Set(catalogs.ids)
  const defined = new Set(scanned.messages.map(each => each.descriptor.id))
  return ({ids, prefixes, modules}) => {
    const found: RouteIds = new Map()
    const add = (id: string, isClient: boolean): void => {
      if (known.has(id)) found.set(id, isClient || found.get(id) === true)
    }
    for (const [id, side] of ids) add(id, side !== 'server')
    for (const [prefix, side] of prefixes)
      for (const id of known) if (id.startsWith(prefix)) add(id, side !== 'server')
    for (const [{file}, isClient] of catalogs.besideComponents.size > 0 ? modules : [])
      for (const id of besideOf(file, undefined)) if (!defined.has(id)) add(id, isClient)
    return found
  }
}

function clientIds(ids: RouteIds): string[] {
  return [...ids.keys()].filter(id => ids.get(id))
}

/**
 * The ids that no browser is seen to need, and that are not the server's alone. `named` are those
 * that a computed id could stand for: nobody computes a hash.
 */
function spareIds(
  build: Build,
  app: AppGraph,
  strays: Strays,
  inBrowser: Set<string>,
  onServer: Set<string>
): {all: string[]; named: () => string[]} {
  const {scanned} = build.sources
  const textOf = (file: string): string =>
    app.graphs.client.textAt(resolve(build.options.root, file)) ?? ''
  const idsIn = (file: string): string[] =>
    scanned.files.get(file)?.messages.map(each => each.descriptor.id) ?? []
  const open = strays
    .modules()
    .filter(module => !isServerOnly(module))
    .map(module => module.file)
  const isSpare = (id: string): boolean => !onServer.has(id)
  return {
    all: [...inBrowser, ...open.filter(file => RENDERS_IN_BROWSER.test(textOf(file)))]
      .flatMap(idsIn)
      .filter(isSpare),
    named() {
      const defined = new Set(scanned.messages.map(each => each.descriptor.id))
      const written = [...inBrowser, ...open].flatMap(file => {
        const text = textOf(file)
        return idsIn(file).filter(id => text.includes(id))
      })
      return [...written, ...build.catalogs.ids.filter(id => !defined.has(id))].filter(isSpare)
    }
  }
}

/** `everywhere` are gaps that any route may have. */
export function placeRoutes(app: AppGraph, build: Build, everywhere: Gap[]): Placement {
  const {catalogs, options} = build
  const idsOf = createIdReader(build)
  const always = alwaysIncluded(catalogs.ids, options)
  const ofHandlers = (paths: string[]): Reached =>
    app.reach(paths.map(path => ({path, isClient: false})))
  const seen = [...app.routes].map(([key, route]) => ({
    key,
    entries: route.entries,
    reached: app.reach(route.entries),
    handled: ofHandlers(route.handlers)
  }))
  const [handled, standalone] = [ofHandlers(app.handlers), app.reach(app.standalone)]
  const modules = [
    handled,
    standalone,
    ...seen.flatMap(each => [each.reached, each.handled])
  ].flatMap(each => [...each.modules])
  const strays = findStrays(app, build, new Set(modules.map(([{file}]) => file)))
  const costs = createCosts(build)

  const routes = new Map<string, RouteIds>()
  for (const {key, entries, reached, handled} of seen) {
    const ids = idsOf(reached)
    for (const id of always) ids.set(id, true)
    for (const id of idsOf(handled).keys()) if (!ids.has(id)) ids.set(id, false)
    const gaps = entries.length > 0 ? [...importGaps(reached), ...everywhere] : []
    const wider = gaps.length > 0 ? idsOf(app.reach([...entries, ...strays.behind(gaps)])) : ids
    const added = clientIds(wider).filter(id => !ids.get(id))
    for (const id of added) ids.set(id, true)
    for (const gap of gaps) costs.ofImport(gap, key, added)
    routes.set(key, ids)
  }

  const shown = new Set([...routes.values()].flatMap(clientIds))
  const usedOnServer = [...routes.values(), idsOf(handled)].flatMap(ids => [...ids.keys()])
  const inBrowser = new Set(modules.flatMap(([{file}, isClient]) => (isClient ? file : [])))
  const spare = spareIds(
    build,
    app,
    strays,
    inBrowser,
    new Set(usedOnServer.filter(id => !shown.has(id)))
  )
  let named: string[] | undefined
  for (const {key, reached} of seen) {
    const places = computedIds(app, reached)
    if (places.length === 0) continue
    named ??= spare.named()
    // It is fetched when it is missed, or else the user has said which ids it stands for.
    if (importsOurs(reached, 'client')) continue
    const ids = routes.get(key)!
    const added = options.alwaysInclude.length > 0 ? [] : named.filter(id => !ids.get(id))
    for (const id of added) ids.set(id, true)
    for (const place of places) costs.ofComputedId(place, key, added)
  }

  return {
    routes,
    forBrowser: [...new Set([...shown, ...spare.all, ...(named ?? [])])],
    standalone: [...idsOf(standalone).keys()],
    diagnostics: [
      ...notScanned(
        modules.map(([module]) => module),
        build
      ),
      ...costs.diagnostics()
    ]
  }
}
