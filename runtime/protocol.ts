// What the plugins, the browser runtime and the server part agree on. None of it is public.

/** Texts or parsed messages by id. Loosely typed, so that it fits every version of react-intl. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Messages = Record<string, any>

/** The props of `IntlProvider` that depend on the locale. */
export interface Snapshot {
  locale: string
  defaultLocale: string
  messages: Messages
}

/** What a plugin writes into the runtime's module. */
export interface BuildInfo {
  locales: string[]
  initial: Snapshot
  split?: boolean
  /** The code has no texts to fall back on. */
  lacksTexts?: boolean
  /**
   * The array to which chunks push their `Registration`. On a server, it is a function that gives a
   * whole locale. It is missing in output that was never linked.
   */
  queue?: Registration[] | ((locale: string) => Messages)
  /** Set in development. */
  reportMiss?: (id: string) => void
}

export type Registration = [
  /**
   * Gives the URL of a catalog's file name, or its content where that is in the code. Called late,
   * as apps set their public path in code.
   */
  find: (name: string) => string | Messages,
  /** One for the chunk's catalogs in all locales, so that the code does not grow with them. */
  hash: string,
  /** A later registration with the same key takes this one's place. Default: the hash. */
  key?: string
]

/**
 * The key of the catalog with all that the build may show. It is fetched only after a miss.
 * That of a guest starts with this.
 */
export const WHOLE = '*'

/** A global array like the queue, for other builds whose components render under this one's provider. */
export const GUESTS = 'intlLockstepGuests'

export const MANIFEST_FILE = 'intl-manifest.json'

/** All paths are relative to the output folder. */
export interface Manifest {
  version: 1
  locales: string[]
  /** Catalogs by chunk and locale. */
  chunks: Record<string, Record<string, string>>
  /** By locale, the catalog with all that the build may show. */
  whole?: Record<string, string>
  /** The catalogs may hold text that is not for browsers. */
  server?: boolean
}

/** The id of the element in which a server hands catalogs to the page. */
export const HANDOVER_ID = 'intl-lockstep-catalogs'

export interface Handover {
  locale: string
  /** By file name. */
  catalogs: Record<string, Messages>
  /** The name of the build's whole catalog, which tells two builds on a page apart. */
  whole?: string
}

export function catalogName(locale: string, hash: string): string {
  return `${locale}.${hash}.json`
}

export function unknownLocale(locale: string, locales: string[]): Error {
  return new Error(
    `intl-lockstep: this build has no locale "${locale}". Use ${locales.join(', ')}.`
  )
}

/** With no prototype, so that an id such as `__proto__` is a key like any other. */
export function mergeCatalogs(catalogs: Messages[]): Messages {
  return Object.assign(Object.create(null), ...catalogs)
}

/** In a catalog, null marks an id whose text is in the code. There is nothing to fetch for it. */
export function withoutNulls(catalog: Messages): Messages {
  const messages = mergeCatalogs([catalog])
  for (const id in messages) if (messages[id] === null) delete messages[id]
  return messages
}
