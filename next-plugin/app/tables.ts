// What the build and the app's own bundles agree on. None of it is public.
import type {Messages} from '../../runtime/protocol'

export type RouteKind = 'page' | 'layout'

/** The aliases under which the two tables are found. */
export const ROUTE_TABLE = 'intl-lockstep-route-table'
export const BROWSER_TABLE = 'intl-lockstep-browser-table'

export interface RouteTable {
  ids: string[]
  /** By route key, the indexes of the ids that the browser needs, and of the route's others. */
  routes: Record<string, [client: number[], server: number[]]>
  /** By locale, a message or `null` for each of the ids. */
  catalogs: Record<string, () => Promise<{default: unknown[]}>>
}

/** By locale, all that a browser may see: as a file to fetch there, and at hand on a server. */
export type BrowserTable = Record<string, URL | (() => {messages: Messages})>

/** Route groups and slots are no part of a URL. Layouts keep them, since each may have its own. */
export function routeKey(route: string, kind: RouteKind): string {
  const segments = route.split('/').filter(Boolean)
  const kept = kind === 'layout' ? segments : segments.filter(name => !/^(\(.*\)$|@)/.test(name))
  return `${kind} /${kept.join('/')}`
}

/** `de-AT` takes `de` where there is no catalog of its own. */
export function nearestLocale(wanted: string, locales: string[]): string | undefined {
  const tag = `${wanted.replaceAll('_', '-').toLowerCase()}-`
  return locales
    .filter(each => tag.startsWith(`${each.toLowerCase()}-`))
    .sort((a, b) => b.length - a.length)[0]
}
