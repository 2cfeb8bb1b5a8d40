import {type PluralElement, type SelectElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {type Ast, isBlank, nameOf} from '../../icu-parts'
import {branchFor, isExact, isReachable, valuesByBranch} from '../../plural-rules'
import type {Check, Comparison} from '../check'

type Selector = PluralElement | SelectElement
type Branch = [selector: Selector, key: string]

/**
 * The empty branches that can leave nothing to read, as an ending such as `{}` or `{s}` cannot.
 * Undefined where there is always something to read.
 */
function blankingBranches(ast: Ast, locale: string): Branch[] | undefined {
  const found: Branch[] = []
  for (const element of ast) {
    if (element.type === TYPE.literal && !/[^\s\p{P}]/u.test(element.value)) continue
    const inner =
      element.type === TYPE.tag && element.children.length > 0
        ? blankingBranches(element.children, locale)
        : 'options' in element
          ? ofSelector(element, locale)
          : undefined
    if (!inner) return undefined
    found.push(...inner)
  }
  return found
}

function ofSelector(selector: Selector, locale: string): Branch[] | undefined {
  const found = Object.entries(selector.options).flatMap(([key, {value}]): Branch[] => {
    if (selector.type === TYPE.plural && !isReachable(selector, key, locale)) return []
    return isBlank(value) ? [[selector, key]] : (blankingBranches(value, locale) ?? [])
  })
  return found.length > 0 ? found : undefined
}

/** Whether the source is as empty, for a value that takes this branch. */
function isMeant(
  [selector, key]: Branch,
  ofSource: Branch[],
  {locale, defaultLocale}: Comparison
): boolean {
  return ofSource.some(([model, blank]) => {
    if (model.value !== selector.value) return false
    if (model.type !== TYPE.plural || selector.type !== TYPE.plural)
      return blank === (key in model.options ? key : 'other')
    const values = isExact(key) ? [Number(key.slice(1))] : valuesByBranch(selector, locale).get(key)
    return (
      values?.some(value => branchFor(model, value, defaultLocale) === blank) ?? blank === 'other'
    )
  })
}

export const emptyBranch: Check = {
  code: 'empty-branch',
  level: 'warning',
  find(comparison) {
    const {own, source, locale, defaultLocale} = comparison
    const blank = source && /\{\s*\}/.test(own.text) && blankingBranches(own.ast, locale)
    if (!blank) return []
    const ofSource = blankingBranches(source.ast, defaultLocale) ?? []
    const [selector, key] = blank.find(each => !isMeant(each, ofSource, comparison)) ?? []
    if (!selector) return []
    // What the branch should have held is missing too.
    const about = [nameOf(selector), ...source.arguments.keys()]
    return [
      {
        says: `leaves nothing to read in the branch \`${key}\` of ${nameOf(selector)}.\nTranslate that branch too.`,
        about
      }
    ]
  }
}
