// `intl-lockstep/next/server`. It is bundled into the app's server code, so it imports little.
import {routeKey, type RouteKind} from './route-key'

// Strings, or ASTs with `ast`. Loose, so that it fits the `messages` of any version of react-intl.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Messages = Record<string, any>
type Catalog = {client: Messages; server: Messages}
type RouteTable = Record<string, Record<string, () => Promise<{default: Catalog}>>>

export interface RouteMessages {
  /** All that the route uses. For `createIntl` in Server Components. */
  messages: Messages
  /** What its Client Components use. For `IntlProvider`, which sends them to the browser. */
  clientMessages: Messages
}

function routeTable(): RouteTable {
  try {
    // An alias that `withLockstep` sets. Inside `try`, bundlers let it be missing.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require('intl-lockstep-route-table').routes
  } catch (cause) {
    throw new Error(
      'loadMessages has no catalogs.\nCall withLockstep with `split: true` in next.config.',
      {cause}
    )
  }
}

/** `de-AT` takes `de` where there is no catalog of its own. */
function nearestLocale(wanted: string, locales: string[]): string | undefined {
  const tag = `${wanted.replaceAll('_', '-').toLowerCase()}-`
  return locales
    .filter(each => tag.startsWith(`${each.toLowerCase()}-`))
    .sort((a, b) => b.length - a.length)[0]
}

/**
 * The messages of a route in one locale. `route` is written as its folders are: `/[locale]/cart`.
 * With `'layout'`, it gives only those of that folder's layout and the layouts around it.
 */
export async function loadMessages(
  route: string,
  locale: string,
  kind: RouteKind = 'page'
): Promise<RouteMessages> {
  const table = routeTable()
  const loaders = table[routeKey(route, kind)]
  if (!loaders) {
    const known = Object.keys(table).flatMap(key =>
      key.startsWith(kind) ? key.slice(kind.length + 1) : []
    )
    throw new Error(`loadMessages knows no ${kind} "${route}".\nUse one of: ${known.join(', ')}`)
  }
  const nearest = nearestLocale(locale, Object.keys(loaders))
  if (!nearest) {
    throw new Error(
      `loadMessages has no locale "${locale}".\nUse one of: ${Object.keys(loaders).join(', ')}`
    )
  }
  const {client, server} = (await loaders[nearest]!()).default
  return {messages: {...server, ...client}, clientMessages: {...client}}
}
