import {type PluralElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {elementsOf} from '../../icu-parts'
import {hasExactMatch, pluralCategories, WHOLE_NUMBERS} from '../../plural-rules'
import type {Check} from '../check'

function lackingCategories(plural: PluralElement, locale: string): string[] {
  const examples = new Map<string, number>()
  const categories = pluralCategories(locale, plural.pluralType)
  for (const n of WHOLE_NUMBERS) {
    const category = categories?.get(n) ?? 'other'
    if (category in plural.options || hasExactMatch(plural, n) || examples.has(category)) continue
    examples.set(category, n + plural.offset)
  }
  return [...examples].map(([category, n]) => `\`${category}\` (as for ${n})`)
}

export const missingPluralCategory: Check = {
  code: 'missing-plural-category',
  level: 'warning',
  find({own, locale}) {
    const lacking = elementsOf(own.ast).flatMap(each =>
      each.type === TYPE.plural ? lackingCategories(each, locale) : []
    )
    if (lacking.length === 0) return []
    return [
      {
        says: `has a plural without ${[...new Set(lacking)].join(', ')}.\nAdd a branch for each category.`
      }
    ]
  }
}
