export type RouteKind = 'page' | 'layout'

/** Route groups and slots are no part of a URL. Layouts keep them, since each may have its own. */
export function routeKey(route: string, kind: RouteKind): string {
  const segments = route.split('/').filter(Boolean)
  const kept = kind === 'layout' ? segments : segments.filter(name => !/^(\(.*\)$|@)/.test(name))
  return `${kind} /${kept.join('/')}`
}

/** The alias under which `loadMessages` finds the table of a build's catalogs. */
export const ROUTE_TABLE = 'intl-lockstep-route-table'
