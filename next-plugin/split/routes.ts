// Lists an app's routes, each with the files from which Next renders it.
import {existsSync, readdirSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {realPath} from '../../shared/files/paths'
import type {Entry} from '../../shared/graph/placing/reach'
import {SCRIPT_EXTENSIONS} from '../../shared/source/kinds'
import {routeKey} from '../app/tables'

export interface Route {
  entries: Entry[]
  /** Handlers and metadata. No browser renders what they format. */
  handlers: string[]
}

/** A file that Next renders inside layouts. Their keys are listed from the nearest. */
interface Part {
  path: string
  layouts: string[]
  /** Unset for a page or a layout, which is expected to bring a provider of its own. */
  isGuest: boolean
}

export interface App {
  /** By route key. */
  routes: Map<string, Route>
  /** Server code that belongs to no route. */
  handlers: string[]
  /** What Next renders in place of the root layout, with no provider above it. */
  standalone: Entry[]
  mdxComponents?: string
}

const SURROUNDS_PAGES =
  /^(layout|template|loading|default|error|(global-)?not-found|forbidden|unauthorized)$/
const METADATA = /^((opengraph|twitter)-image|(apple-)?icon|sitemap|robots|manifest)\d?$/
const BESIDE_ROUTES = /^(proxy|middleware|instrumentation)$/

interface Folder {
  /** Files by their names without the page extension. */
  files: [stem: string, path: string][]
  folders: string[]
}

function readFolder(folder: string, extensions: string[]): Folder {
  const content: Folder = {files: [], folders: []}
  for (const name of readdirSync(folder).sort()) {
    const path = join(folder, name)
    const extension = extensions.find(each => name.endsWith(`.${each}`) && !name.endsWith('.d.ts'))
    if (statSync(path, {throwIfNoEntry: false})?.isDirectory()) content.folders.push(name)
    else if (extension) content.files.push([name.slice(0, -extension.length - 1), realPath(path)])
  }
  return content
}

function named({files}: Folder, names: RegExp): string[] {
  return files.filter(([stem]) => names.test(stem)).map(([, path]) => path)
}

const onServer = (path: string): Entry => ({path, isClient: false})

/** `loadsMessages` tells whether a file leads to `loadMessages`, and so may hold a provider. */
export function listRoutes(
  appFolder: string,
  extensions: string[] = ['tsx', 'ts', 'jsx', 'js'],
  loadsMessages: (path: string) => boolean
): App {
  const app: App = {routes: new Map(), handlers: [], standalone: []}
  const parts: Part[] = []
  const providers = new Set<string>()

  function add(key: string, entries: Entry[], handlers: string[] = []): void {
    const route = app.routes.get(key) ?? {entries: [], handlers: []}
    app.routes.set(key, {
      entries: [...route.entries, ...entries],
      handlers: [...route.handlers, ...handlers]
    })
  }

  function addAppRoutes(
    path: string,
    route: string,
    outer: string[],
    outerLayouts: string[]
  ): void {
    const folder = readFolder(path, extensions)
    const key = routeKey(route, 'layout')
    const own = named(folder, /^layout$/)
    const layouts = own.length > 0 ? [key, ...outerLayouts] : outerLayouts
    const [surrounding, pages] = [named(folder, SURROUNDS_PAGES), named(folder, /^page$/)]
    if (own.some(loadsMessages)) providers.add(key)
    for (const file of [...surrounding, ...pages]) {
      const isLayout = own.includes(file)
      const isGuest = !isLayout && (!pages.includes(file) || route.includes('/@'))
      parts.push({path: file, layouts: isLayout ? outerLayouts : layouts, isGuest})
    }

    // A slot's own files are rendered by this folder's layout, whichever page is open.
    const ofSlots = folder.folders
      .filter(name => name.startsWith('@'))
      .map(name => readFolder(join(path, name), extensions))
      .flatMap(slot => [...named(slot, SURROUNDS_PAGES), ...named(slot, /^page$/)])
    const around = [...outer, ...surrounding, ...ofSlots]
    if (around.length > outer.length) add(key, around.map(onServer))
    const [handlers, metadata] = [named(folder, /^route$/), named(folder, METADATA)]
    if (pages.length + handlers.length > 0)
      add(routeKey(route, 'page'), [...around, ...pages].map(onServer), [...handlers, ...metadata])
    app.handlers.push(...metadata)
    app.standalone.push(...named(folder, /^global-(error|not-found)$/).map(onServer))
    for (const name of folder.folders)
      if (!name.startsWith('_')) addAppRoutes(join(path, name), `${route}/${name}`, around, layouts)
  }

  function addPagesRoutes(path: string, route: string, outer: Entry[]): void {
    const {files, folders} = readFolder(path, extensions)
    const isShell = (stem: string): boolean => route === '' && /^_(app|document)$/.test(stem)
    const shell = files.filter(([stem]) => isShell(stem))
    const around = [
      ...outer,
      ...shell.map(([stem, file]) => ({path: file, isClient: stem === '_app'}))
    ]
    for (const [stem, file] of files) {
      if (isShell(stem)) continue
      const page = stem === 'index' ? route : `${route}/${stem}`
      if (`${page}/`.startsWith('/api/')) add(routeKey(page, 'page'), [], [file])
      else add(routeKey(page, 'page'), [...around, {path: file, isClient: true}])
    }
    for (const name of folders) addPagesRoutes(join(path, name), `${route}/${name}`, around)
  }

  const homes = [appFolder, join(appFolder, 'src')].filter(existsSync)
  const find = (name: string): string | undefined =>
    homes.map(home => join(home, name)).find(existsSync)
  const [appRouter, pagesRouter] = [find('app'), find('pages')]
  if (appRouter) addAppRoutes(appRouter, '', [], [])
  if (pagesRouter) addPagesRoutes(pagesRouter, '', [])
  for (const home of homes) {
    app.handlers.push(...named(readFolder(home, extensions), BESIDE_ROUTES))
    app.mdxComponents =
      named(readFolder(home, SCRIPT_EXTENSIONS), /^mdx-components$/)[0] ?? app.mdxComponents
  }

  // What has no provider of its own is shown under that of the nearest layout that has one.
  for (const {path, layouts, isGuest} of parts) {
    const provider = layouts.find(key => providers.has(key))
    const hosts = isGuest
      ? [layouts[0], provider]
      : provider && !loadsMessages(path)
        ? [provider]
        : []
    for (const key of new Set(hosts)) if (key) add(key, [onServer(path)])
  }
  return app
}
