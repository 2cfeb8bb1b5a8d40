// Lists an app's routes, each with the files from which Next renders it.
import {existsSync, readdirSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {routeKey} from './route-key'

export interface Entry {
  path: string
  /** Whether the browser gets the file even without 'use client'. */
  isClient: boolean
}

/** Entries by route key. */
export type Routes = Map<string, Entry[]>

const SURROUNDS_PAGES =
  /^(layout|template|loading|default|(global-)?(error|not-found)|forbidden|unauthorized)$/
const ENDS_ROUTE = /^(page|route)$/
const METADATA = /^((opengraph|twitter)-image|(apple-)?icon|sitemap|manifest)\d?$/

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
    else if (extension) content.files.push([name.slice(0, -extension.length - 1), path])
  }
  return content
}

function add(routes: Routes, key: string, entries: Entry[]): void {
  routes.set(key, [...(routes.get(key) ?? []), ...entries])
}

function addAppRoutes(
  routes: Routes,
  folder: string,
  route: string,
  outer: Entry[],
  extensions: string[]
): void {
  const {files, folders} = readFolder(folder, extensions)
  const entriesIn = (list: Folder['files'], names: RegExp): Entry[] =>
    list.filter(([stem]) => names.test(stem)).map(([, path]) => ({path, isClient: false}))
  // A slot's own files are rendered by this folder's layout, whichever page is open.
  const slots = folders
    .filter(name => name.startsWith('@'))
    .map(name => readFolder(join(folder, name), extensions))
  const around = [
    ...outer,
    ...entriesIn(files, SURROUNDS_PAGES),
    ...slots.flatMap(slot => [
      ...entriesIn(slot.files, SURROUNDS_PAGES),
      ...entriesIn(slot.files, ENDS_ROUTE)
    ])
  ]
  if (around.length > outer.length) add(routes, routeKey(route, 'layout'), around)
  const own = entriesIn(files, ENDS_ROUTE)
  if (own.length > 0)
    add(routes, routeKey(route, 'page'), [...around, ...own, ...entriesIn(files, METADATA)])
  for (const name of folders) {
    if (!name.startsWith('_'))
      addAppRoutes(routes, join(folder, name), `${route}/${name}`, around, extensions)
  }
}

function addPagesRoutes(
  routes: Routes,
  folder: string,
  route: string,
  outer: Entry[],
  extensions: string[]
): void {
  const {files, folders} = readFolder(folder, extensions)
  const isShell = (stem: string): boolean =>
    route === '' && (stem === '_app' || stem === '_document')
  const shell = files
    .filter(([stem]) => isShell(stem))
    .map(([stem, path]) => ({path, isClient: stem === '_app'}))
  const around = [...outer, ...shell]
  for (const [stem, path] of files) {
    if (isShell(stem)) continue
    const page = stem === 'index' ? route : `${route}/${stem}`
    add(routes, routeKey(page, 'page'), [
      ...around,
      {path, isClient: !`${page}/`.startsWith('/api/')}
    ])
  }
  for (const name of folders)
    addPagesRoutes(routes, join(folder, name), `${route}/${name}`, around, extensions)
}

export function listRoutes(appFolder: string, extensions = ['tsx', 'ts', 'jsx', 'js']): Routes {
  const routes: Routes = new Map()
  const find = (name: string): string | undefined =>
    [join(appFolder, name), join(appFolder, 'src', name)].find(existsSync)
  const [app, pages] = [find('app'), find('pages')]
  if (app) addAppRoutes(routes, app, '', [], extensions)
  if (pages) addPagesRoutes(routes, pages, '', [], extensions)
  return routes
}
