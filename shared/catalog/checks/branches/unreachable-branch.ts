import {isPluralElement, type PluralElement} from '@formatjs/icu-messageformat-parser'
import {isSameAst} from '../../icu-parts'
import {branchFor, CATEGORIES, isExact, isReachable} from '../../plural-rules'
import {type Check, forEachArgument} from '../check'

/** Whether a key that is never chosen was written for this number. */
function standsFor(key: string, value: number, model: PluralElement): boolean {
  // Any other word may be the number's name in the language.
  if (!CATEGORIES.includes(key)) return !(key in model.options)
  return value <= 2 && key === CATEGORIES[value]
}

export const unreachableBranch: Check = {
  code: 'unreachable-branch',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}, {locale}) => {
    for (const model of sourceUses.filter(isPluralElement)) {
      for (const exact of Object.keys(model.options).filter(isExact)) {
        const value = Number(exact.slice(1))
        for (const plural of uses
          .filter(isPluralElement)
          .filter(each => !(exact in each.options))) {
          const shown = plural.options[branchFor(plural, value, locale)]!.value
          const idle = Object.keys(plural.options).find(
            key =>
              !isReachable(plural, key, locale) &&
              standsFor(key, value, model) &&
              !isSameAst(plural.options[key]!.value, shown)
          )
          if (idle)
            return `has \`${idle}\` for the source's \`${exact}\` of ${name}, but ${locale} never chooses it.\nWrite \`${exact}\`.`
        }
      }
    }
    return undefined
  })
}
