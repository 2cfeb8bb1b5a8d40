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
  /** With `split`: the name of the global array to which chunks push their `Registration`. */
  queue?: string
}

export type Registration = [
  /** Gives the URL of a catalog's file name. Called late, as apps set their public path in code. */
  urlOf: (name: string) => string,
  /** The hash of the chunk's catalog in each of the build's locales, in order, with spaces between. */
  hashes: string,
  /** A later registration with the same key takes this one's place. Default: the hashes. */
  key?: string
]

export const MANIFEST_FILE = 'intl-manifest.json'

export interface Manifest {
  version: 1
  locales: string[]
  /** Catalogs by chunk and locale. All paths are relative to the output folder. */
  chunks: Record<string, Record<string, string>>
}

/** The id of the element in which a server hands catalogs to the page. */
export const HANDOVER_ID = 'intl-lockstep-catalogs'

export interface Handover {
  locale: string
  /** By file name. */
  catalogs: Record<string, Messages>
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
