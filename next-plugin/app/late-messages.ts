// Finds the messages that a page was not sent: at hand on a server, and by one request in a browser.
import type {Messages} from '../../runtime/protocol'
import {type BrowserTable, nearestLocale} from './tables'

/** Marks the elements in which a server hands over what it had to look up. Its value is the locale. */
export const HANDOVER_ATTRIBUTE = 'data-intl-lockstep'
const FIRST_RETRY_MS = 1000
const LAST_RETRY_MS = 60_000

export interface LateMessages {
  /** The message, if it is at hand. If not, the catalog is fetched and the listeners are called. */
  find(id: string): unknown
  subscribe(listener: () => void): () => void
  hasArrived(): boolean
}

const byLocale = new Map<string, LateMessages>()

function browserTable(): BrowserTable {
  try {
    // An alias that `withLockstep` sets with `split`. Tests and stories do without it.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require('intl-lockstep-browser-table').default
  } catch {
    return {}
  }
}

function own(messages: Messages, id: string): unknown {
  return Object.hasOwn(messages, id) ? messages[id] : undefined
}

function handedOver(locale: string, id: string): unknown {
  return [...document.querySelectorAll(`script[${HANDOVER_ATTRIBUTE}]`)]
    .filter(script => script.getAttribute(HANDOVER_ATTRIBUTE) === locale)
    .map(script => own(JSON.parse(script.textContent), id))
    .find(Boolean)
}

function inBrowser(locale: string, url: URL): LateMessages {
  const listeners = new Set<() => void>()
  const missed = new Set<string>()
  let catalog: Messages | undefined
  let isAsked = false

  async function load(retryMs: number): Promise<void> {
    try {
      const response = await fetch(url.href)
      if (!response.ok) throw new Error(`HTTP ${response.status}`)
      catalog = (await response.json()).messages
    } catch (cause) {
      console.warn(`intl-lockstep: cannot load ${url.href} (${cause})`)
      setTimeout(load, retryMs, Math.min(retryMs * 2, LAST_RETRY_MS))
      return
    }
    listeners.forEach(listener => listener())
  }

  return {
    find(id) {
      const message = catalog ? own(catalog, id) : handedOver(locale, id)
      if (process.env.NODE_ENV === 'development' && !missed.has(id))
        console.warn(`intl-lockstep: "${id}" was not among the messages of its provider.`)
      missed.add(id)
      if (!message && !isAsked) void load(FIRST_RETRY_MS)
      isAsked ||= !message
      return message
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    hasArrived: () => catalog !== undefined
  }
}

export function lateMessages(locale: string): LateMessages {
  const table = browserTable()
  const source = table[nearestLocale(locale, Object.keys(table)) ?? '']
  if (typeof source === 'object') {
    if (!byLocale.has(locale)) byLocale.set(locale, inBrowser(locale, source))
    return byLocale.get(locale)!
  }
  return {
    find: id => source && own(source().messages, id),
    subscribe: () => () => {},
    hasArrived: () => false
  }
}
