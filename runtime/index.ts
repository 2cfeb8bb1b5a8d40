// `intl-lockstep/runtime`: holds the current locale, and the catalogs of the chunks that are loaded.
import {
  type BuildInfo,
  catalogName,
  type Handover,
  HANDOVER_ID,
  mergeCatalogs,
  type Messages,
  type Registration,
  type Snapshot,
  unknownLocale
} from './protocol'

export type {Snapshot}

/** A plugin declares this above the module. It is missing where none runs, as in unit tests. */
declare const __LOCKSTEP_BUILD__: BuildInfo | undefined

const build: BuildInfo =
  typeof __LOCKSTEP_BUILD__ === 'undefined'
    ? {locales: ['en'], initial: {locale: 'en', defaultLocale: 'en', messages: {}}}
    : __LOCKSTEP_BUILD__

/** The locales that `setLocale` takes. */
export const locales: readonly string[] = build.locales

const queue = build.queue && (globalThis as unknown as Record<string, Registration[]>)[build.queue]
const chunks = new Map<string, Registration>()
const arrived = new Map<string, Messages>()
const requests = new Map<string, Promise<unknown>>()
const listeners = new Set<() => void>()

let snapshot = build.initial
/** Names what the snapshot was made of. Unset until there is a locale. */
let shown: string | undefined
let handover: Handover | undefined
let lastSwitch: Promise<void> | undefined
/** The locale of the last switch, unless that has failed. */
let wanted: string | undefined

function nameIn(locale: string, [, hashes]: Registration): string {
  return catalogName(locale, hashes.split(' ')[locales.indexOf(locale)]!)
}

function namesIn(locale: string): string[] {
  return [...chunks.values()].map(chunk => nameIn(locale, chunk))
}

async function fetchCatalog(name: string, url: string): Promise<void> {
  try {
    const response = await fetch(url)
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    arrived.set(name, await response.json())
  } catch (cause) {
    throw new Error(`intl-lockstep: cannot load ${url} (${cause})`, {cause})
  }
}

function load(locale: string, needed: Registration[]): Promise<unknown> {
  return Promise.all(
    needed.map(chunk => {
      const name = nameIn(locale, chunk)
      if (!arrived.has(name) && !requests.has(name)) {
        // Forgotten when it ends, so that a failure can be tried again.
        const request = fetchCatalog(name, chunk[0](name)).finally(() => requests.delete(name))
        requests.set(name, request)
      }
      return requests.get(name)
    })
  )
}

/** Makes a new snapshot, but only if it differs, as each one renders the whole app. */
function show(locale: string): void {
  const handed = handover?.locale === locale ? Object.keys(handover.catalogs) : []
  const names = [...new Set([...handed, ...namesIn(locale)])].filter(name => arrived.has(name))
  const key = `${locale} ${names}`
  if (key === shown) return
  shown = key
  const messages = mergeCatalogs([build.initial.messages, ...names.map(name => arrived.get(name)!)])
  snapshot = {...snapshot, locale, messages}
  listeners.forEach(listener => listener())
}

function localeForNewChunks(): string | undefined {
  return shown ? snapshot.locale : wanted
}

/** Resolves when the chunks' messages are in the snapshot, in whichever locale it has by then. */
async function register(added: Registration[]): Promise<void> {
  for (const chunk of added) chunks.set(chunk[2] ?? chunk[1], chunk)
  const locale = localeForNewChunks()
  if (!locale) return
  await load(locale, added).catch(error => {
    // It is no loss if another locale has taken over.
    if (locale === (localeForNewChunks() ?? locale)) throw error
  })
  // The first switch shows these chunks too. Its failure is for its own caller.
  if (!shown) await lastSwitch!.catch(() => {})
  if (locale !== localeForNewChunks()) await register(added)
  else if (shown) show(locale)
}

async function switchTo(locale: string, isLast: () => boolean): Promise<void> {
  // More chunks may load in the meantime.
  do await load(locale, [...chunks.values()])
  while (isLast() && !namesIn(locale).every(name => arrived.has(name)))
  if (isLast()) show(locale)
}

/**
 * Loads the locale's catalogs for all loaded chunks, then makes it the current one. If it rejects,
 * nothing has changed. A call that a later one overtakes ends as that one does.
 */
export async function setLocale(locale: string): Promise<void> {
  if (!locales.includes(locale)) throw unknownLocale(locale, build.locales)
  if (build.queue && !queue) {
    throw new Error(
      "intl-lockstep: no catalogs can be fetched on a server, in a test or under esbuild's serve. " +
        'See docs/splitting.md.'
    )
  }
  wanted = locale
  const isLast = (): boolean => lastSwitch === own
  const own: Promise<void> = (lastSwitch = switchTo(locale, isLast).then(
    () => (isLast() ? undefined : lastSwitch),
    error => {
      if (!isLast()) return lastSwitch
      wanted = undefined
      throw error
    }
  ))
  return own
}

/** The current props for `IntlProvider`. It is the same object until they change. */
export function getSnapshot(): Snapshot {
  return snapshot
}

/** Calls `listener` after each change of the snapshot. Returns a function that stops it. */
export function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

if (queue) {
  // Each entry of a page may bring its own copy of this module.
  const push = queue.push.bind(queue)
  queue.push = (...added) => Promise.all([push(...added), register(added)]) as never

  const handed = globalThis.document?.getElementById(HANDOVER_ID)?.textContent
  if (handed) {
    handover = JSON.parse(handed) as Handover
    for (const name in handover.catalogs) arrived.set(name, handover.catalogs[name]!)
    show(handover.locale)
  }
  void register(queue)
}
