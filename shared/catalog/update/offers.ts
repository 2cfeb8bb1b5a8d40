// An edit changes a hashed id. The old id's translation is then offered to the translator.
import type {HandOffItem} from '../formats/format'
import type {History} from '../read/history'
import type {InventoryIndex} from '../read/inventory'
import type {LocaleCatalog} from '../read/read-translations'
import {createSimilarFinder} from './similar-texts'

export type OfferFinder = (
  locale: string,
  catalog: LocaleCatalog | undefined
) => (text: string) => HandOffItem['previous']

export function createOfferFinder({sources, used}: InventoryIndex, history: History): OfferFinder {
  /** The texts of the ids that no source uses now. A hash does not tell them. */
  const former = new Map<string, string>()
  for (const [id, {descriptor}] of sources)
    if (!used.has(id)) former.set(id, descriptor.defaultMessage)
  for (const [id, {defaultMessage}] of history)
    if (!used.has(id) && defaultMessage) former.set(id, defaultMessage)
  let findSimilar: ReturnType<typeof createSimilarFinder> | undefined

  return (locale, catalog) => {
    for (const {id, source} of catalog?.translated.values() ?? []) {
      if (!source || used.has(id) || former.has(id)) continue
      former.set(id, source)
      findSimilar = undefined
    }
    const translationOf = (id: string): string | undefined =>
      catalog?.translated.get(id)?.text ?? history.get(id)?.translations?.[locale]
    if (![...former.keys()].some(translationOf)) return () => undefined

    return text => {
      findSimilar ??= createSimilarFinder([...former])
      const similar = findSimilar(text, id => Boolean(translationOf(id)))
      if (!similar) return undefined
      const [id, source] = similar
      return {source: history.get(id)?.madeFor?.[locale] ?? source, translation: translationOf(id)!}
    }
  }
}
