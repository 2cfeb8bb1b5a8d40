// Decides what each locale shows for an id: its translation, a fallback's, or the source text.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {parseIcu} from '../../message/icu'
import {judge} from '../checks/judge'
import type {Verdict} from '../checks/parse-translation'
import {escapeIcu, isPlainWords, type Message, plainMessage} from '../icu-parts'
import {isSameLanguage, localeOfOption} from '../locale'
import {type Inventory, type InventoryIndex, parsedSource, type Source} from '../read/inventory'
import {withExactPlurals} from './exact-plurals'

export interface LocaleMessages {
  /** On the locale's own translation of an id. Undefined where it has none. */
  verdictOf: (id: string) => Verdict | undefined
  messageOf: (id: string) => Message | undefined
  /** Whether the text that fills in for an id is in the locale's own language all the same. */
  isInherited: (id: string) => boolean
}

/** The same message in every locale, so that it is printed only once. */
const sourceMessages = new WeakMap<Source, Message>()

function messageOfSource(source: Source, defaultLocale: string): Message {
  let message = sourceMessages.get(source)
  if (message) return message
  const [text, parsed] = [source.descriptor.defaultMessage, parsedSource(source, defaultLocale)]
  // An invalid text is shown as it is written, which is also where react-intl ends up, after an error.
  message = parsed ? {text, ast: parsed.ast} : {...plainMessage(text), text: escapeIcu(text)}
  sourceMessages.set(source, message)
  return message
}

/** The hours of `::jm` follow the region, and the branches of a plural the language. */
function fitted(message: Message, from: string, to: string, ignoreTag?: boolean): Message {
  if (!/::|plural|selectordinal/.test(message.text)) return message
  // A parent's plurals are those that its variant's translators would have written.
  const {text, isEquivalent} =
    message.origin && isSameLanguage(from, to)
      ? {text: message.text, isEquivalent: true}
      : withExactPlurals(message, from, to, ignoreTag)
  const isChanged = text !== message.text || text.includes('::')
  if (!isChanged && isEquivalent) return message
  const parsed = isChanged ? parseIcu(text, {locale: to, ignoreTag}) : undefined
  const ast = parsed?.ok ? parsed.ast : message.ast
  return {text, ast, origin: message.origin, hasForeignPlural: !isEquivalent}
}

/** The locales with files, and those that `fallbackLocales` fills from others. */
export function shippedLocales({locales, options, fallbacksOf}: InventoryIndex): string[] {
  const named = Object.keys(options.fallbackLocales).map(localeOfOption)
  return [...new Set([...locales, ...named.filter(each => fallbacksOf(each).length > 0)])].sort()
}

/** Each text is parsed once, when it is first asked for. */
export function createResolver(inventory: Inventory): (locale: string) => LocaleMessages {
  const {catalogs, defaultLocale, sources} = inventory
  const byLocale = new Map<string, LocaleMessages>()

  function open(locale: string): LocaleMessages {
    const translated = catalogs.get(locale)?.translated
    const fallbacks = inventory.fallbacksOf(locale)
    const relatives = [locale, ...fallbacks].filter(other => isSameLanguage(locale, other))
    // The sources are the default locale's texts, so no other language comes after it.
    const end = [locale, ...fallbacks].indexOf(defaultLocale)
    const beforeSource = fallbacks.filter(
      (other, index) => end < 0 || index < end || isSameLanguage(other, defaultLocale)
    )
    const verdicts = new Map<string, Verdict>()
    const fills = new Map<string, Message>()

    function verdictOf(id: string): Verdict | undefined {
      const entry = translated?.get(id)
      if (!entry) return undefined
      // Most texts are plain words, which cost less to judge again than to keep.
      if (isPlainWords(entry.text)) return {message: plainMessage(entry.text, locale)}
      let verdict = verdicts.get(id)
      if (!verdict) verdicts.set(id, (verdict = judge(entry, locale, inventory)))
      return verdict
    }

    function ofFallback(id: string): Message | undefined {
      for (const other of sources.has(id) ? beforeSource : fallbacks) {
        const message = resolve(other).verdictOf(id)?.message
        if (message) return message
      }
      return undefined
    }

    function fill(id: string): Message | undefined {
      const source = sources.get(id)
      const found = ofFallback(id) ?? (source && messageOfSource(source, defaultLocale))
      if (!found || found.ast.every(({type}) => type === TYPE.literal)) return found
      const from = found.origin ?? defaultLocale
      const message = fitted(found, from, locale, source?.descriptor.ignoreTag)
      fills.set(id, message)
      return message
    }

    return {
      verdictOf,
      messageOf: id => verdictOf(id)?.message ?? fills.get(id) ?? fill(id),
      isInherited: id =>
        (sources.has(id) && relatives.includes(defaultLocale)) ||
        (relatives.length > 1 && relatives.includes(ofFallback(id)?.origin ?? ''))
    }
  }

  function resolve(locale: string): LocaleMessages {
    if (!byLocale.has(locale)) byLocale.set(locale, open(locale))
    return byLocale.get(locale)!
  }

  return resolve
}
