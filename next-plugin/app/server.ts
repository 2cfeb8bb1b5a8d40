// `intl-lockstep/next/server`. It is bundled into the app's server code, so it imports little.
import type {Messages} from '../../runtime/protocol'
import {watchMisses} from '../../runtime/watch-misses'
import {nearestLocale, routeKey, type RouteKind, type RouteTable} from './tables'

export interface RouteMessages {
  /** For `createIntl` on the server. It lists the route's messages, and finds any of the locale. */
  messages: Messages
  /** What the route formats in the browser. For `IntlProvider`, which sends them there. */
  clientMessages: Messages
}

let indexes: {ids: string[]; byId: Map<string, number>} | undefined

function routeTable(): RouteTable {
  try {
    // An alias that `withLockstep` sets. Inside `try`, bundlers let it be missing.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require('intl-lockstep-route-table')
  } catch (cause) {
    throw new Error(
      'loadMessages has no catalogs.\nCall withLockstep with `split: true` in next.config.',
      {cause}
    )
  }
}

async function catalogOf({catalogs}: RouteTable, locale: string): Promise<unknown[]> {
  const locales = Object.keys(catalogs)
  const nearest = nearestLocale(locale, locales)
  if (nearest) return (await catalogs[nearest]!()).default
  throw new Error(`loadMessages has no locale "${locale}".\nUse one of: ${locales.join(', ')}`)
}

function pick(ids: string[], catalog: unknown[], wanted: Iterable<number>): Messages {
  return Object.fromEntries(
    [...wanted].flatMap(at => (catalog[at] === null ? [] : [[ids[at], catalog[at]]]))
  )
}

/**
 * The messages of a route in one locale. `route` is written as its folders are: `/[locale]/cart`.
 * With `'layout'`, it gives those that are shown under that folder's layout and no other provider.
 */
export async function loadMessages(
  route: string,
  locale: string,
  kind: RouteKind = 'page'
): Promise<RouteMessages> {
  const table = routeTable()
  const {ids, routes} = table
  const [client, server] = routes[routeKey(route, kind)] ?? []
  if (!client || !server) {
    const known = Object.keys(routes).flatMap(key =>
      key.startsWith(kind) ? key.slice(kind.length + 1) : []
    )
    throw new Error(`loadMessages knows no ${kind} "${route}".\nUse one of: ${known.join(', ')}`)
  }
  const catalog = await catalogOf(table, locale)
  const listed = pick(ids, catalog, [...server, ...client])
  // The others are not listed, so they stay behind even if these messages are handed to a provider.
  const messages = watchMisses(listed, id => {
    if (indexes?.ids !== ids) indexes = {ids, byId: new Map(ids.map((each, at) => [each, at]))}
    const value = catalog[indexes.byId.get(id) ?? -1]
    if (value) Object.defineProperty(listed, id, {value, configurable: true, writable: true})
  })
  return {messages, clientMessages: pick(ids, catalog, client)}
}

/** The whole locale, for server code that belongs to no route, such as a proxy or a manifest. */
export async function loadAllMessages(locale: string): Promise<Messages> {
  const table = routeTable()
  return pick(table.ids, await catalogOf(table, locale), table.ids.keys())
}
