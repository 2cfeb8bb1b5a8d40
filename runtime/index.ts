// `intl-lockstep/runtime`: holds the current locale, and the catalogs of the chunks that are loaded.
import {
  type BuildInfo,
  catalogName,
  GUESTS,
  type Handover,
  HANDOVER_ID,
  mergeCatalogs,
  type Messages,
  type Registration,
  type Snapshot,
  unknownLocale,
  WHOLE,
  withoutNulls
} from './protocol'
import {watchMisses} from './watch-misses'

export type {Snapshot}

/** A plugin declares this above the module. It is missing where none runs, as in unit tests. */
declare const __LOCKSTEP_BUILD__: BuildInfo | undefined

/** Declared where there is no `split`. A minifier then drops the code that only that needs. */
declare const __LOCKSTEP_UNSPLIT__: true | undefined
const maySplit = typeof __LOCKSTEP_UNSPLIT__ === 'undefined'

const build: BuildInfo =
  typeof __LOCKSTEP_BUILD__ === 'undefined'
    ? {locales: ['en'], initial: {locale: 'en', defaultLocale: 'en', messages: {}}}
    : __LOCKSTEP_BUILD__

/** The locales that `setLocale` takes. */
export const locales: readonly string[] = build.locales

const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [1000, 60_000]

const {queue, initial} = build
const chunks = new Map<string, Registration>()
const wholes = new Map<string, Registration>()
const arrived = new Map<string, Messages>()
const requests = new Map<string, Promise<unknown>>()
const listeners = new Set<() => void>()
const missed = new Set<string>()
const serverSnapshots = new Map<string, Snapshot>()

let snapshot = initial
/** What the snapshot was made of, with the nulls. */
let known = mergeCatalogs([])
/** Names that. Unset until there is a locale. */
let shown: string | undefined
let handover: Handover | undefined
let lastSwitch: Promise<void> | undefined
/** The locale of the last switch, unless that has failed. */
let wanted: string | undefined
let guests: Registration[] = []
/** After a miss, the whole catalog stands in for those of all chunks, in every locale. */
let usesWhole = false

function isWhole([, , key]: Registration): boolean {
  return key?.[0] === WHOLE
}

function needed(some = [...chunks.values()]): Registration[] {
  const ofChunks = some.filter(each => !isWhole(each))
  // A guest whose texts are in its code has no whole catalog.
  const isEmbedded = ([find]: Registration): boolean => typeof find('') !== 'string'
  return usesWhole ? [...wholes.values(), ...ofChunks.filter(isEmbedded)] : ofChunks
}

function namesIn(locale: string): string[] {
  // Last, so that the build's own text wins where a guest has the same id.
  const all = needed()
  return [...all, ...all.filter(each => !guests.includes(each))].map(([, hash]) =>
    catalogName(locale, hash)
  )
}

async function fetchCatalog(url: string): Promise<Messages> {
  try {
    const response = await fetch(url)
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return await response.json()
  } catch (cause) {
    throw new Error(`intl-lockstep: cannot load ${url} (${cause})`, {cause})
  }
}

function load(locale: string, some: Registration[]): Promise<unknown> {
  return Promise.all(
    some.map(([find, hash]) => {
      const name = catalogName(locale, hash)
      if (!arrived.has(name) && !requests.has(name)) {
        const found = find(name)
        const request = Promise.resolve(typeof found === 'string' ? fetchCatalog(found) : found)
          .then(catalog => arrived.set(name, catalog))
          // Forgotten when it ends, so that a failure can be tried again.
          .finally(() => requests.delete(name))
        requests.set(name, request)
      }
      return requests.get(name)
    })
  )
}

/** Makes a new snapshot, but only if it differs, as each one renders the whole app. */
function show(locale: string): void {
  const handed = handover?.locale === locale ? Object.keys(handover.catalogs) : []
  const names = [...handed, ...namesIn(locale)].filter(name => arrived.has(name))
  const key = `${locale} ${[...new Set(names)]}`
  if (key === shown) return
  shown = key
  const catalogs = [initial.messages, ...names.map(name => arrived.get(name)!)]
  known = mergeCatalogs(catalogs)
  const messages = mergeCatalogs(catalogs.map(withoutNulls))
  snapshot = {
    ...initial,
    locale,
    messages: maySplit && queue ? watchMisses(messages, noteMiss) : messages
  }
  listeners.forEach(listener => listener())
}

/** One render may miss many ids, and must not see the snapshot change. */
function noteMiss(id: string): void {
  if (id in known) return
  if (missed.size === 0) setTimeout(heal, 0, FIRST_RETRY_MS)
  missed.add(id)
}

async function heal(retryMs: number): Promise<unknown> {
  // What is on its way may hold the ids.
  await Promise.allSettled([lastSwitch, ...requests.values()])
  const {locale} = snapshot
  if (shown) show(locale)
  const lacking = [...missed].filter(id => !(id in known))
  for (const id of lacking) build.reportMiss?.(id)
  if (lacking.length > 0 && wholes.size > 0) {
    try {
      await load(locale, [...wholes.values()])
    } catch (error) {
      console.warn(error)
      return setTimeout(heal, retryMs, Math.min(retryMs * 2, LONGEST_RETRY_MS))
    }
    if (locale !== snapshot.locale) return heal(retryMs)
    usesWhole = true
  }
  missed.clear()
  if (usesWhole) show(locale)
}

function localeForNewChunks(): string | undefined {
  return shown ? snapshot.locale : wanted
}

/**
 * Resolves when the chunks' messages are in the snapshot, in whichever locale it has by then.
 * With no chunks, it waits for all that are registered.
 */
async function register(added: Registration[]): Promise<void> {
  for (const each of added) (isWhole(each) ? wholes : chunks).set(each[2] ?? each[1], each)
  const locale = localeForNewChunks()
  if (!locale) return
  await load(locale, needed(added.length > 0 ? added : undefined)).catch(error => {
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
  do await load(locale, needed())
  while (isLast() && !namesIn(locale).every(name => arrived.has(name)))
  if (isLast()) show(locale)
}

/**
 * Loads the locale's catalogs for all loaded chunks, then makes it the current one. If it rejects,
 * nothing has changed. A call that a later one overtakes ends as that one does.
 */
export async function setLocale(locale: string): Promise<void> {
  if (!locales.includes(locale)) throw unknownLocale(locale, build.locales)
  if (build.split && !Array.isArray(queue)) {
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

/**
 * On a server, the props for `IntlProvider` with all messages of `locale`. In a browser it is
 * `getSnapshot()`, so one component can render in both.
 */
export function getServerSnapshot(locale: string): Snapshot {
  if (typeof queue !== 'function') return snapshot
  if (!locales.includes(locale)) throw unknownLocale(locale, build.locales)
  if (!serverSnapshots.has(locale))
    serverSnapshots.set(locale, {...initial, locale, messages: withoutNulls(queue(locale))})
  return serverSnapshots.get(locale)!
}

/** Calls `listener` after each change of the snapshot. Returns a function that stops it. */
export function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

function listenTo(list: Registration[]): void {
  // Each entry of a page may bring its own copy of this module.
  const push = list.push.bind(list)
  list.push = (...added) => Promise.all([push(...added), register(added)]) as never
  void register(list)
}

if (maySplit && Array.isArray(queue)) {
  listenTo(queue)
  listenTo((guests = (globalThis as unknown as Record<string, Registration[]>)[GUESTS] ??= []))
  if (build.lacksTexts) snapshot = {...initial, messages: watchMisses(known, noteMiss)}

  for (const element of globalThis.document?.querySelectorAll(`#${HANDOVER_ID}`) ?? []) {
    const handed = JSON.parse(element.textContent) as Handover
    if (handed.whole && !handed.whole.includes(wholes.get(WHOLE)?.[1] ?? WHOLE)) continue
    handover = handed
    for (const name in handed.catalogs) arrived.set(name, handed.catalogs[name]!)
    show(handed.locale)
    void register([])
  }
}
