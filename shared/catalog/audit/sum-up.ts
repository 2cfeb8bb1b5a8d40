import {type Diagnostic, isError} from '../../diagnostics/diagnostic'

const MAX_LISTED = 5
const MAX_LOCALES = 8

function countByLocale(warnings: Diagnostic[]): string {
  const counts = new Map<string, number>()
  for (const {locale} of warnings) if (locale) counts.set(locale, (counts.get(locale) ?? 0) + 1)
  if (counts.size === 0) return ''
  if (counts.size > MAX_LOCALES) return `, in ${counts.size} locales`
  return ` (${[...counts].map(([locale, count]) => `${locale} ${count}`).join(', ')})`
}

/** The errors, then the warnings. Where one code has many, its first stands for all. */
export function sumUpWarnings(diagnostics: Diagnostic[]): Diagnostic[] {
  const byCode = new Map<string, Diagnostic[]>()
  for (const diagnostic of diagnostics) {
    if (isError(diagnostic)) continue
    if (!byCode.has(diagnostic.code)) byCode.set(diagnostic.code, [])
    byCode.get(diagnostic.code)!.push(diagnostic)
  }
  const warnings = [...byCode.values()].flatMap(group => {
    if (group.length <= MAX_LISTED) return group
    const count = `${group.length} like this${countByLocale(group)}`
    const message = `${group[0]!.message}\nThere are ${count}. \`intl-lockstep check --reporter json\` lists them all.`
    return {...group[0]!, message}
  })
  return [...diagnostics.filter(isError), ...warnings]
}
