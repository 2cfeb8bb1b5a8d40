import {isPluralElement, type PluralElement} from '@formatjs/icu-messageformat-parser'
import {type Ast, showsNumber} from '../../icu-parts'
import {isExact, isReachable, pluralRules, valuesByBranch} from '../../plural-rules'
import type {Check, Comparison} from '../check'

/** The categories that `other` has to stand in for, each with a value. */
function lackingCategories(plural: PluralElement, locale: string): Map<string, number> {
  const lacking = new Map<string, number>()
  const rules = pluralRules(locale, plural.pluralType)
  for (const value of valuesByBranch(plural, locale).get('other') ?? []) {
    const category = rules?.categories.get(value - plural.offset) ?? 'other'
    if (category !== 'other' && !lacking.has(category)) lacking.set(category, value)
  }
  return lacking
}

function lackingIn(name: string, uses: Ast, {source, locale, defaultLocale}: Comparison): string[] {
  const sourceUses = source?.arguments.get(name) ?? []
  // With no number to agree with, a noun has only a singular and a plural.
  const isCounted = (plural: PluralElement): boolean =>
    !('=1' in plural.options) || uses.some(showsNumber)
  // A translator who follows a source that does without its singular is not to blame.
  const isWaived = (category: string, plural: PluralElement): boolean =>
    Object.keys(plural.options).every(
      key => key === 'other' || isExact(key) || !isReachable(plural, key, locale)
    ) &&
    sourceUses
      .filter(isPluralElement)
      .some(
        model =>
          model.pluralType === plural.pluralType &&
          lackingCategories(model, defaultLocale).has(category)
      )
  return uses
    .filter(isPluralElement)
    .filter(isCounted)
    .flatMap(plural =>
      [...lackingCategories(plural, locale)]
        .filter(([category]) => !isWaived(category, plural))
        .map(([category, value]) => `\`${category}\` (as for ${value})`)
    )
}

export const missingPluralCategory: Check = {
  code: 'missing-plural-category',
  level: 'warning',
  find(comparison) {
    return [...comparison.own.arguments].flatMap(([name, uses]) => {
      const lacking = uses.some(isPluralElement)
        ? new Set(lackingIn(name, uses, comparison))
        : undefined
      if (!lacking?.size) return []
      return {
        says: `has a plural of ${name} without ${[...lacking].join(', ')}.\nAdd a branch for each category.`,
        about: [name]
      }
    })
  }
}
