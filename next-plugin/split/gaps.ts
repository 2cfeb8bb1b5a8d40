// Where the graph loses sight of a route, and which files may lie behind such a place.
import {isBuiltin} from 'node:module'
import {resolve} from 'node:path'
import type {Build} from '../../shared/build/build'
import type {Place} from '../../shared/diagnostics/diagnostic'
import {IN_NODE_MODULES} from '../../shared/files/packages'
import type {Module} from '../../shared/graph/graph'
import type {Entry, Reached} from '../../shared/graph/placing/reach'
import {usesIn} from '../../shared/graph/uses'
import {SOURCE_FILE} from '../../shared/source/kinds'
import type {AppGraph} from './app-graph'

export interface Gap extends Place {
  /** What the warning opens with. */
  cause: string
  isClient: boolean
  /** The specifier, where there is one and it leads nowhere. */
  request?: string
}

/** No loader makes code with imports of these. */
const PLAIN_FILE =
  /\.(css|s[ac]ss|less|json|txt|md|wasm|node|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|mp[34]|webm|pdf)$/
const NOT_OF_THE_APP = /(^|\/)(__\w+__|tests?|e2e|cypress)\/|\.(test|spec|cy|stories|config)\.\w+$/
const SERVER_PACKAGE = /^(server-only|next\/(headers|server|cache|og))$/
const MAY_RENDER = /\.([jt]sx|mdx)$/

export function importGaps({unfollowed, external, modules}: Reached): Gap[] {
  const isMadeCode = (path: string): boolean =>
    !PLAIN_FILE.test(path) && !IN_NODE_MODULES.test(path)
  return [
    ...unfollowed.map(each => ({
      ...each,
      cause: `The import of "${each.request}" cannot be followed`
    })),
    ...external
      .filter(each => each.paths!.some(isMadeCode))
      .map(each => ({
        ...each,
        request: undefined,
        cause: `A loader may make imports of "${each.request}"`
      })),
    ...[...modules]
      .filter(([{facts, file}]) => facts.isOpaque && !PLAIN_FILE.test(file))
      .map(([{file}, isClient]) => ({
        file,
        line: 1,
        column: 1,
        isClient,
        cause: "This file's imports cannot be read"
      }))
  ]
}

/** Where the browser formats an id of which nothing is known. */
export function computedIds({graphs}: AppGraph, {modules}: Reached): Place[] {
  return [...modules].flatMap(([{path}, isClient]) => {
    const graph = graphs[isClient ? 'client' : 'server']
    const module = graph.moduleAt(path)
    return usesIn(graph, module).flatMap(({shown, call}) => {
      if (shown.kind !== 'prefix' || shown.prefix || !(isClient || call?.isElement)) return []
      const [line, column] = call?.at ?? [1, 1]
      return {file: module.file, line, column}
    })
  })
}

export function isServerOnly({facts}: Module): boolean {
  const needsServer = (text: string): boolean => SERVER_PACKAGE.test(text) || isBuiltin(text)
  return (
    facts.side === 'server' || (!facts.side && facts.requests.some(({text}) => needsServer(text)))
  )
}

/** `Cart` for `@ui/Cart`, `./Cart.tsx` and `Cart/index.js`. */
function nameOf(path: string): string {
  return /([^/]*?)(\/index)?(\.\w+)*$/.exec(path)![1]!
}

export interface Strays {
  /** The sources with messages that no route is seen to use. */
  modules(): Module[]
  /** What may lie behind the gaps: any stray, and each source that has the name which is imported. */
  behind(gaps: Gap[]): Entry[]
}

/** `reached` are the names of the files that some route or handler reaches. */
export function findStrays({graphs, routes}: AppGraph, build: Build, reached: Set<string>): Strays {
  const {sources, files} = build.sources.scanned
  const moduleOf = (file: string): Module =>
    graphs.client.moduleAt(resolve(build.options.root, file))
  const ofRoutes = new Set(
    [...routes.values()].flatMap(route => route.entries.map(each => each.path))
  )
  const candidates = [...sources.keys()].filter(
    file => !NOT_OF_THE_APP.test(file) && SOURCE_FILE.test(file)
  )
  const strays = candidates.filter(file => !reached.has(file))
  return {
    modules: () => strays.filter(file => files.has(file)).map(moduleOf),
    behind(gaps) {
      return [false, true].flatMap(isClient => {
        const onSide = gaps.filter(gap => gap.isClient === isClient)
        if (onSide.length === 0) return []
        const names = new Set(onSide.map(gap => gap.request && nameOf(gap.request)))
        return [
          ...strays.filter(file => files.has(file) || MAY_RENDER.test(file)),
          ...candidates.filter(file => names.has(nameOf(file)))
        ]
          .map(moduleOf)
          .filter(module => !ofRoutes.has(module.path) && !(isClient && isServerOnly(module)))
          .map(({path}) => ({path, isClient}))
      })
    }
  }
}
