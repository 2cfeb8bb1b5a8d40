// Which branch of a plural a locale chooses for which number.
import type {PluralElement} from '@formatjs/icu-messageformat-parser'

/**
 * Enough to meet each category of each locale, and twice where it is more than one number.
 * Millions are left out: French and Spanish have a form for them that hardly any message needs.
 */
export const WHOLE_NUMBERS = [...Array(25).keys(), 40, 80, 100, 101, 102, 111]
/** These stand for the numbers that no list of exact matches can cover. */
export const RARE_NUMBERS = [0.1, 1.5, 1_000_000]
export const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other']

type PluralType = PluralElement['pluralType']

interface Rules {
  select: (n: number) => string
  /** Of each sample number. */
  categories: Map<number, string>
  /** Each category that the locale ever chooses. */
  chosen: string[]
}

const known = new Map<string, Rules | undefined>()
const branchTables = new Map<string, Map<string, number[]>>()

/** Undefined where Node has no rules for the locale. */
export function pluralRules(locale: string, type: PluralType): Rules | undefined {
  const key = `${locale} ${type}`
  if (known.has(key)) return known.get(key)
  const isKnown = Intl.PluralRules.supportedLocalesOf(locale).length > 0
  const rules = isKnown ? new Intl.PluralRules(locale, {type}) : undefined
  known.set(
    key,
    rules && {
      select: n => rules.select(n),
      categories: new Map([...WHOLE_NUMBERS, ...RARE_NUMBERS].map(n => [n, rules.select(n)])),
      chosen: rules.resolvedOptions().pluralCategories
    }
  )
  return known.get(key)
}

export function isExact(key: string): boolean {
  return key[0] === '='
}

/** Whether an exact match takes the number that the rules see as `n`. */
export function hasExactMatch({options, offset}: PluralElement, n: number): boolean {
  return `=${n + offset}` in options
}

/** Whether a plural may ever choose this branch. */
export function isReachable(plural: PluralElement, key: string, locale: string): boolean {
  return (
    isExact(key) || (pluralRules(locale, plural.pluralType)?.chosen ?? CATEGORIES).includes(key)
  )
}

/** The key of the branch that react-intl takes for a value. */
export function branchFor(plural: PluralElement, value: number, locale: string): string {
  if (`=${value}` in plural.options) return `=${value}`
  const [rules, n] = [pluralRules(locale, plural.pluralType), value - plural.offset]
  const category = rules?.categories.get(n) ?? rules?.select(n) ?? 'other'
  return category in plural.options ? category : 'other'
}

/** The whole sample values that each branch is taken for. */
export function valuesByBranch(plural: PluralElement, locale: string): Map<string, number[]> {
  const key = `${locale} ${plural.pluralType} ${plural.offset} ${Object.keys(plural.options)}`
  let table = branchTables.get(key)
  if (table) return table
  branchTables.set(key, (table = new Map()))
  for (const n of WHOLE_NUMBERS) {
    const value = n + plural.offset
    const branch = branchFor(plural, value, locale)
    table.set(branch, [...(table.get(branch) ?? []), value])
  }
  return table
}
