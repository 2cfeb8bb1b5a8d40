import type {PluralElement} from '@formatjs/icu-messageformat-parser'

/**
 * Enough to meet each category of each locale. Millions are left out: French and Spanish have a
 * form for them that hardly any message needs.
 */
export const WHOLE_NUMBERS = [...Array(23).keys(), 40, 80, 100, 101, 111]
/** These stand for the numbers that no list of exact matches can cover. */
export const RARE_NUMBERS = [0.1, 1.5, 1_000_000]

type PluralType = PluralElement['pluralType']

const tables = new Map<string, Map<number, string> | undefined>()

/** The category of each sample number. Undefined where Node has no rules for the locale. */
export function pluralCategories(
  locale: string,
  type: PluralType
): Map<number, string> | undefined {
  const key = `${locale} ${type}`
  if (!tables.has(key)) {
    const isKnown = Intl.PluralRules.supportedLocalesOf(locale).length > 0
    const rules = isKnown ? new Intl.PluralRules(locale, {type}) : undefined
    tables.set(
      key,
      rules && new Map([...WHOLE_NUMBERS, ...RARE_NUMBERS].map(n => [n, rules.select(n)]))
    )
  }
  return tables.get(key)
}

/** Whether an exact match takes the number that the rules see as `n`. */
export function hasExactMatch({options, offset}: PluralElement, n: number): boolean {
  return `=${n + offset}` in options
}
