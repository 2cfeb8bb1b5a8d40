import {type Diagnostic, isError} from '../../diagnostics/diagnostic'

export const MAX_LISTED = 5
const MAX_LOCALES = 8
/** Each of these is a place in the code to mend. */
const ALWAYS_LISTED = ['missing-value', 'unknown-message', 'unused-message']

/** Warnings that were only counted, as enough of their code are listed. */
export interface Unlisted {
  code: string
  locale: string
  count: number
}

function countByLocale(warnings: {locale?: string; count?: number}[]): string {
  const counts = new Map<string, number>()
  for (const {locale, count = 1} of warnings)
    if (locale) counts.set(locale, (counts.get(locale) ?? 0) + count)
  if (counts.size === 0) return ''
  if (counts.size > MAX_LOCALES) return `, in ${counts.size} locales`
  return ` (${[...counts].map(([locale, count]) => `${locale} ${count}`).join(', ')})`
}

export function countOf(unlisted: Unlisted[]): number {
  return unlisted.reduce((sum, {count}) => sum + count, 0)
}

/** The errors, then the warnings. Where one code has many, its first stands for all. */
export function sumUpWarnings(diagnostics: Diagnostic[], unlisted: Unlisted[] = []): Diagnostic[] {
  const byCode = new Map<string, Diagnostic[]>()
  for (const diagnostic of diagnostics) {
    if (isError(diagnostic)) continue
    if (!byCode.has(diagnostic.code)) byCode.set(diagnostic.code, [])
    byCode.get(diagnostic.code)!.push(diagnostic)
  }
  const warnings = [...byCode].flatMap(([code, group]) => {
    const more = unlisted.filter(each => each.code === code)
    const total = group.length + countOf(more)
    if (total <= MAX_LISTED || ALWAYS_LISTED.includes(code)) return group
    const count = `${total} like this${countByLocale([...group, ...more])}`
    const message = `${group[0]!.message}\nThere are ${count}. \`intl-lockstep check --reporter json\` lists them all.`
    return {...group[0]!, message}
  })
  return [...diagnostics.filter(isError), ...warnings]
}
