// A hash does not tell what text it was made from. To offer a translation again after a small
// edit, `update` keeps the text of each hashed id in a file beside the translations.
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {distance} from 'fastest-levenshtein'
import {LockstepError, messageOf} from '../../diagnostics/lockstep-error'
import {isPlainObject} from '../../message/descriptor'
import {deriveId} from '../../message/id'
import {readText} from '../../files/read-text'
import {printJson} from '../formats/json/print-json'
import type {Inventory} from '../read/inventory'

interface PastMessage {
  defaultMessage: string
  /** By locale: translations that were pruned while they were on offer. */
  translations?: Record<string, string>
}

export type History = Map<string, PastMessage>

/** The translation of a message that is gone, and that resembles a new one. */
export interface Offer {
  id: string
  source: string
  translation: string
}

/** The share of a text that a small edit may change. */
const MAX_EDIT = 0.4

export function historyPath(folder: string): string {
  return join(folder, '.source-texts.json')
}

export function readHistory(path: string): History {
  if (!existsSync(path)) return new Map()
  try {
    const entries = Object.entries(JSON.parse(readText(path)) as object)
    if (
      !entries.every(([, past]) => isPlainObject(past) && typeof past.defaultMessage === 'string')
    )
      throw new Error('an entry has no defaultMessage')
    return new Map(entries)
  } catch (cause) {
    throw new LockstepError(
      `Cannot read ${path}: ${messageOf(cause)}.\nMend it, or delete it: it only serves to offer old translations for edited texts.`
    )
  }
}

/** The texts of the ids that no source uses now, from all that may know them. */
function formerTexts(
  {sources, catalogs, used}: Inventory,
  history: History
): [id: string, text: string][] {
  const texts = new Map<string, string>()
  for (const {entries} of catalogs.values())
    for (const {id, source} of entries.values()) if (source) texts.set(id, source)
  for (const [id, {descriptor}] of sources) texts.set(id, descriptor.defaultMessage)
  for (const [id, {defaultMessage}] of history) texts.set(id, defaultMessage)
  return [...texts].filter(([id]) => !used.has(id))
}

export function createOfferFinder(
  inventory: Inventory,
  history: History
): (locale: string, id: string) => Offer | undefined {
  const translationOf = (id: string, locale: string): string | undefined =>
    inventory.catalogs.get(locale)?.translated.get(id)?.text ??
    history.get(id)?.translations?.[locale]
  // Each new text is compared with each of these, so leave out what has nothing to offer.
  const former = formerTexts(inventory, history).filter(([id]) =>
    inventory.locales.some(locale => translationOf(id, locale))
  )
  const offering = new Set(
    inventory.locales.filter(locale => former.some(([id]) => translationOf(id, locale)))
  )
  const similarById = new Map<string, [id: string, text: string][]>()

  function similarTo(text: string): [id: string, text: string][] {
    const scored = former.flatMap(each => {
      const limit = MAX_EDIT * Math.max(text.length, each[1].length)
      const edits =
        Math.abs(text.length - each[1].length) > limit ? Infinity : distance(text, each[1])
      return edits <= limit ? {each, edits} : []
    })
    return scored
      .sort((a, b) => a.edits - b.edits || (a.each[0] < b.each[0] ? -1 : 1))
      .map(({each}) => each)
  }

  return (locale, newId) => {
    if (!offering.has(locale)) return undefined
    if (!similarById.has(newId))
      similarById.set(newId, similarTo(inventory.sources.get(newId)!.descriptor.defaultMessage))
    for (const [id, source] of similarById.get(newId)!) {
      const translation = translationOf(id, locale)
      if (translation) return {id, source, translation}
    }
    return undefined
  }
}

/** The file's new text, for a project that is up to date. Undefined where there is nothing to keep. */
export function printHistory(
  inventory: Inventory,
  old: History,
  offers: [locale: string, Offer][]
): string | undefined {
  const {catalogs, sources, used, options} = inventory
  const isTranslated = (id: string, locale: string): boolean =>
    Boolean(catalogs.get(locale)?.entries.get(id)?.text)
  const kept: History = new Map()
  for (const [id, {defaultMessage}] of old)
    if (inventory.locales.some(locale => isTranslated(id, locale))) kept.set(id, {defaultMessage})
  for (const [id, {descriptor, place}] of sources) {
    const {defaultMessage, description} = descriptor
    if (used.has(id) && id === deriveId({text: defaultMessage, description}, place.file, options))
      kept.set(id, {defaultMessage})
  }
  for (const [locale, {id, source, translation}] of offers) {
    const past = kept.get(id) ?? {defaultMessage: source}
    if (!isTranslated(id, locale)) past.translations = {...past.translations, [locale]: translation}
    kept.set(id, past)
  }
  return kept.size > 0 || old.size > 0 ? printJson(Object.fromEntries(kept)) : undefined
}
