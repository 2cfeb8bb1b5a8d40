// Writes the catalogs, and the tables through which the app's bundles find them.
import {readdirSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import type {Build} from '../../shared/build/build'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {checksum} from '../../shared/files/cache-file'
import {isInside, realPath} from '../../shared/files/paths'
import {writeAtomically} from '../../shared/files/write-atomically'
import {FOLDER, IDS_FILE, KEPT_FILE} from '../../swc-plugin-wrapper/next/compile-for-routes'
import type {Placement, RouteIds} from './place-routes'

export const ROUTE_FILE = `${FOLDER}/routes.cjs`
export const BROWSER_FILE = `${FOLDER}/browser.cjs`
const CATALOG_FILE = /^[\da-f]{16}\.json$/

/** Returns the names of the catalogs. */
export function writeCatalogs(
  appFolder: string,
  placement: Placement,
  {catalogs, options}: Build
): Set<string> {
  const folder = join(appFolder, FOLDER)
  if (!isInside(realPath(folder), realPath(appFolder)))
    throw new LockstepError(
      `Cannot write ${folder}: a link leads it out of the app.\nRemove the link.`
    )
  const {ids, locales} = catalogs
  const names = new Set<string>()
  const indexes = new Map(ids.map((id, index) => [id, index]))

  /** Named by its content, so that a server which is still running finds the one that it knows. */
  function writeCatalog(content: unknown): string {
    const text = JSON.stringify(content)
    const name = `${checksum(text).slice(0, 16)}.json`
    writeAtomically(join(folder, name), text)
    names.add(name)
    return `'./${name}'`
  }

  const messagesOf = (locale: string, wanted: string[]): object =>
    Object.fromEntries(wanted.map(id => [id, catalogs.messageFor(locale, id)]))
  const side = (route: RouteIds, isClient: boolean): number[] =>
    [...route]
      .flatMap(([id, each]) => (each === isClient ? indexes.get(id)! : []))
      .sort((a, b) => a - b)
  const routes = [...placement.routes].map(([key, route]) => [
    key,
    [side(route, true), side(route, false)]
  ])
  const forBrowser = placement.forBrowser.toSorted()
  const files = locales.map(locale => ({
    key: JSON.stringify(locale),
    whole: writeCatalog(ids.map(id => catalogs.messageFor(locale, id) ?? null)),
    browser: writeCatalog({messages: messagesOf(locale, forBrowser)})
  }))
  const byLocale = (code: (each: (typeof files)[number]) => string): string =>
    `{\n${files.map(each => `  ${each.key}: ${code(each)}`).join(',\n')}\n}`
  const writeModule = (file: string, ...lines: string[]): unknown =>
    writeAtomically(
      join(appFolder, file),
      ['// Written by intl-lockstep.', ...lines, ''].join('\n')
    )

  writeAtomically(join(folder, '.gitignore'), '*\n')
  writeAtomically(join(appFolder, IDS_FILE), JSON.stringify(Object.fromEntries(indexes)))
  writeAtomically(
    join(appFolder, KEPT_FILE),
    JSON.stringify(messagesOf(options.defaultLocale, placement.standalone.toSorted()))
  )
  writeModule(
    `${FOLDER}/urls.mjs`,
    `export default ${byLocale(each => `new URL(${each.browser}, import.meta.url)`)}`
  )
  writeModule(
    BROWSER_FILE,
    "if (typeof window !== 'undefined') exports.default = require('./urls.mjs').default",
    `else exports.default = ${byLocale(each => `() => require(${each.browser})`)}`
  )
  writeModule(
    ROUTE_FILE,
    `exports.ids = ${JSON.stringify(ids)}`,
    `exports.routes = ${JSON.stringify(Object.fromEntries(routes))}`,
    `exports.catalogs = ${byLocale(each => `() => import(${each.whole})`)}`
  )
  return names
}

export function removeOtherCatalogs(appFolder: string, kept: Set<string>): void {
  for (const name of readdirSync(join(appFolder, FOLDER)))
    if (CATALOG_FILE.test(name) && !kept.has(name))
      rmSync(join(appFolder, FOLDER, name), {force: true})
}
