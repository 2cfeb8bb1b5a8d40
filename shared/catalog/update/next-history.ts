// Builds the history that this run leaves behind, one locale after another.
import {deriveId} from '../../message/ids/id'
import type {Entry} from '../formats/content'
import {printSortedJson} from '../formats/json/print-json'
import {checksumOf, formerSource, type History, isSameText, type PastMessage} from '../read/history'
import type {InventoryIndex, Source} from '../read/inventory'

type Shelf = 'translations' | 'drafts'
type Kept = Pick<PastMessage, Shelf | 'replaced'>

export interface NextHistory {
  /** As it was read. */
  old: History
  /** Keeps what an entry holds, before it is pruned. */
  keepPruned: (entry: Entry, locale: string) => void
  keepReplaced: (id: string, locale: string, text: string) => void
  wasReplaced: (id: string, locale: string, text: string) => boolean
  /** Forgets a pruned text that is back in its file. */
  release: (id: string, locale: string, shelf: Shelf) => void
  /** Says that a translation is for today's source text. */
  confirm: (id: string, locale: string) => void
  /** The text that an outdated translation was made for. */
  madeFor: (entry: Entry, locale: string) => string | undefined
  /** Takes note of a locale's translations, once they are up to date. */
  note: (locale: string, translated: Iterable<Entry>) => void
  /** Whether a translation has become outdated since the last run. */
  hasNewMarks: () => boolean
  /**
   * What to write before the translation files, and after them. So each text is in one of the two
   * places, wherever a run is stopped.
   */
  print: () => {before?: string; after?: string}
}

const NO_CHECKSUM = -1

function withoutEmpty<Table extends object>(table: Table | undefined): Table | undefined {
  return table && Object.keys(table).length > 0 ? table : undefined
}

export function openNextHistory(old: History, index: InventoryIndex): NextHistory {
  const {sources, used, options, defaultLocale} = index
  const positions = new Map([...used.keys()].map((id, position) => [id, position]))
  /** By locale, in the order of `used`. As text, these would take more memory than a catalog. */
  const checksums = new Map<string, Int32Array>()
  const marks = new Map<string, Record<string, string>>()
  const kept = new Map<string, Kept>()
  const released: [id: string, locale: string, shelf: Shelf][] = []
  const confirmed = new Map<string, Set<string>>()
  /** The ids that no source uses and a file translates, with the text that the file names. */
  const leftOver = new Map<string, string | undefined>()
  const hashed = new Map<string, boolean>()
  let hasNewMarks = false

  const sourceOf = (id: string): Source | undefined => (used.has(id) ? sources.get(id) : undefined)

  /** Such an id changes with its text, so its translations cannot be outdated. */
  function isHashed({descriptor: {id, defaultMessage, description}, place}: Source): boolean {
    const leadsToId = (text: string): boolean =>
      id === deriveId({text, description}, place.file, options)
    if (!hashed.has(id))
      hashed.set(id, leadsToId(defaultMessage) && !(options.overrideIdFn && leadsToId('?')))
    return hashed.get(id)!
  }

  function keptOf(id: string): Kept {
    const {translations, drafts, replaced} = old.get(id) ?? {}
    if (!kept.has(id))
      kept.set(id, {translations: {...translations}, drafts: {...drafts}, replaced: {...replaced}})
    return kept.get(id)!
  }

  function keepReplaced(id: string, locale: string, text: string): void {
    const replaced = keptOf(id).replaced!
    if (!replaced[locale]?.includes(text)) replaced[locale] = [...(replaced[locale] ?? []), text]
  }

  function keepPruned({id, text, draft, source}: Entry, locale: string): void {
    const held = text || draft
    if (!held) return
    const shelf = keptOf(id)[text ? 'translations' : 'drafts']!
    if (shelf[locale] && shelf[locale] !== held) keepReplaced(id, locale, shelf[locale])
    shelf[locale] = held
    leftOver.set(id, leftOver.get(id) ?? source)
  }

  function madeFor(entry: Entry, locale: string): string | undefined {
    const source = sourceOf(entry.id)?.descriptor.defaultMessage
    if (!source || locale === defaultLocale || confirmed.get(locale)?.has(entry.id))
      return undefined
    return formerSource(entry, locale, source, old.get(entry.id))
  }

  function note(locale: string, translated: Iterable<Entry>): void {
    const own = new Int32Array(positions.size).fill(NO_CHECKSUM)
    checksums.set(locale, own)
    for (const entry of locale === defaultLocale ? [] : translated) {
      const {id} = entry
      const source = sourceOf(id)
      if (!source) {
        leftOver.set(id, leftOver.get(id) ?? entry.source)
        continue
      }
      const former = madeFor(entry, locale)
      const text = source.descriptor.defaultMessage
      if (former || (entry.source ?? text) !== text || !isHashed(source))
        own[positions.get(id)!] = checksumOf(entry.text)
      if (!former) continue
      marks.set(id, {...marks.get(id), [locale]: former})
      hasNewMarks ||= old.get(id)?.madeFor?.[locale] !== former
    }
  }

  /** A locale that this run did not see keeps what is known of it. */
  function stateOf(id: string, text: string, past: PastMessage | undefined): PastMessage {
    const localeOf = (pair: string): string => pair.slice(0, pair.indexOf(':'))
    const pairs = past?.checksums?.split(' ').filter(each => !checksums.has(localeOf(each))) ?? []
    const madeFor = {...marks.get(id)}
    for (const locale of [...pairs.map(localeOf), ...Object.keys(past?.translations ?? {})]) {
      const former = past!.madeFor?.[locale] ?? past!.defaultMessage
      if (!checksums.has(locale) && former && !isSameText(former, text)) madeFor[locale] = former
    }
    const position = positions.get(id)!
    for (const [locale, own] of checksums)
      if (own[position] !== NO_CHECKSUM) pairs.push(`${locale}:${own[position]!.toString(36)}`)
    return {
      defaultMessage: text,
      checksums: pairs.sort().join(' ') || undefined,
      madeFor: withoutEmpty(madeFor)
    }
  }

  function entryOf(id: string): PastMessage | undefined {
    const [past, text] = [old.get(id), sources.get(id)?.descriptor.defaultMessage]
    const own = kept.get(id) ?? past
    const shelves = {
      translations: withoutEmpty(own?.translations),
      drafts: withoutEmpty(own?.drafts),
      replaced: withoutEmpty(own?.replaced)
    }
    if (text && used.has(id)) return {...stateOf(id, text, past), ...shelves}
    const defaultMessage = past?.defaultMessage || text || leftOver.get(id) || ''
    const isWanted = Object.values(shelves).some(Boolean) || (leftOver.has(id) && defaultMessage)
    return isWanted ? {...past, defaultMessage, ...shelves} : undefined
  }

  function printAll(): string | undefined {
    const ids = new Set([...used.keys(), ...old.keys(), ...kept.keys(), ...leftOver.keys()])
    const items = [...ids].sort().flatMap(id => {
      const past = entryOf(id)
      return past ? {id, past} : []
    })
    return items.length > 0 || old.size > 0 ? printSortedJson(items, item => item.past) : undefined
  }

  return {
    old,
    keepPruned,
    keepReplaced,
    wasReplaced: (id, locale, text) => Boolean(kept.get(id)?.replaced![locale]?.includes(text)),
    release: (...place) => void released.push(place),
    confirm: (id, locale) =>
      void confirmed.set(locale, (confirmed.get(locale) ?? new Set<string>()).add(id)),
    madeFor,
    note,
    hasNewMarks: () => hasNewMarks,
    print() {
      const before = printAll()
      for (const [id, locale, shelf] of released) delete keptOf(id)[shelf]![locale]
      return {before, after: released.length > 0 ? printAll() : undefined}
    }
  }
}
