// The message graph of a Next.js app: what some of its files reach, with what Next adds unasked.
import {resolve} from 'node:path'
import type {Build} from '../../shared/build/build'
import {IN_NODE_MODULES, packageOf} from '../../shared/files/packages'
import {createGraph, type Graph} from '../../shared/graph/graph'
import {type Entry, reach, type Reached} from '../../shared/graph/placing/reach'
import {isCompiled} from '../loader-engine'
import {type Bundling, resolversFor} from './resolvers'
import {type App, listRoutes} from './routes'

/** These hold none of the app's messages, wherever they are installed. */
const PROVIDED =
  /^(server-only|client-only|(next|react|react-dom|react-intl|intl-lockstep)(\/.*)?)$/
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/
const MARKDOWN = /\.mdx?$/

export interface AppGraph extends App {
  graphs: Record<'server' | 'client', Graph>
  reach(entries: Entry[]): Reached
}

export function importsOurs({external}: Reached, part: 'server' | 'client'): boolean {
  return external.some(({request}) => request === `intl-lockstep/next/${part}`)
}

/** Which files are read: those that Next compiles, and those of packages that may show our messages. */
function createFilter({
  sources: {scanned},
  host,
  catalogs,
  options
}: Build): (path: string) => boolean {
  const packageAt = (path: string): string | undefined => PACKAGE_FOLDER.exec(path)?.[0]
  const read = new Map(
    [...scanned.sources.keys()].map(file => [packageAt(resolve(options.root, file)), true])
  )
  // An app may translate a library's messages without scanning the library.
  const translatesOthers = catalogs.ids.length > scanned.messages.length
  return path => {
    if (!IN_NODE_MODULES.test(path) || isCompiled(path, host.packages ?? [])) return true
    const folder = packageAt(path)!
    if (!read.has(folder)) {
      const {dependencies, peerDependencies} = packageOf(folder)
      read.set(folder, translatesOthers && 'react-intl' in {...dependencies, ...peerDependencies})
    }
    return read.get(folder)!
  }
}

export function createAppGraph(build: Build, bundling: Bundling): AppGraph {
  const settings = {
    options: build.options,
    scanned: build.sources.scanned,
    follows: createFilter(build),
    resolve: (request: string) => (PROVIDED.test(request) ? false : undefined)
  }
  const graphs = {
    server: createGraph({...settings, resolvers: resolversFor('server', bundling)}),
    client: createGraph({...settings, resolvers: resolversFor('client', bundling)})
  }
  const app = listRoutes(bundling.appFolder, bundling.config.pageExtensions, path =>
    importsOurs(reach(graphs, [{path, isClient: false}]), 'server')
  )

  /** Each Markdown file gets an import of `mdx-components` when it is compiled. */
  function reachWithMdx(entries: Entry[]): Reached {
    const reached = reach(graphs, entries)
    const path = app.mdxComponents
    if (!path) return reached
    const sides = new Set([
      ...[...reached.modules].flatMap(([module, isClient]) =>
        MARKDOWN.test(module.path) ? isClient : []
      ),
      ...reached.external.flatMap(({paths, isClient}) =>
        paths!.some(each => MARKDOWN.test(each)) ? isClient : []
      )
    ])
    if (sides.size === 0) return reached
    return reach(graphs, [...entries, ...[...sides].map(isClient => ({path, isClient}))])
  }

  return {...app, graphs, reach: reachWithMdx}
}
