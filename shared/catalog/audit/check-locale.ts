// Runs the checks over one locale, and counts what it has.
import {applyChecks} from '../../diagnostics/codes'
import {quote} from '../../diagnostics/diagnostic'
import type {Passing} from '../../graph/users'
import {QUALITY_CHECKS} from '../checks/checks'
import {runChecks} from '../checks/judge'
import {judgeSource} from '../checks/judge-source'
import {levelOf} from '../checks/severity'
import {createResolver, type LocaleMessages} from '../gaps/resolve-messages'
import {isPlainWords} from '../icu-parts'
import type {Inventory} from '../read/inventory'
import type {OutdatedCheck} from '../read/outdated'
import {fileOf} from '../read/read-translations'
import type {Anchor, LocaleFindings} from './report'
import {MAX_LISTED} from './sum-up'

export interface CheckSettings {
  resolve?: (locale: string) => LocaleMessages
  /** Checks that are not run, although they are switched on. */
  skipped?: string[]
  /** Only counts the warnings that a summary would not show. */
  isBrief?: boolean
  /** Demands the source's structure, whatever the language needs. */
  isStrict?: boolean
  /** Checks the source texts along with the default locale. */
  judgesSources?: boolean
  outdated?: OutdatedCheck
}

interface LocaleRun {
  locale: string
  inventory: Inventory
  messages: LocaleMessages
  isOn: (code: string) => boolean
  /** By default a finding stands at the locale's entry for the id, or else where the sources use it. */
  report: (code: string, id: string, describe: () => string, at?: Anchor) => void
}

function checkTranslations(
  {locale, inventory, messages, isOn, report}: LocaleRun,
  {isStrict, outdated}: CheckSettings
): {broken: string[]; unused: number} {
  const {used, sources, catalogs, defaultLocale, options} = inventory
  const broken: string[] = []
  let unused = 0
  // The first check to see a mistake reports it, so a warning must not come before an error.
  const qualityChecks = ['error', 'warning'].flatMap(level =>
    QUALITY_CHECKS.filter(({code}) => isOn(code) && levelOf(code, options.checks) === level)
  )
  const seeksOutdated = outdated && locale !== defaultLocale && isOn('outdated-translation')
  const context = {index: inventory, locale, isStrict}
  for (const entry of catalogs.get(locale)?.translated.values() ?? []) {
    const {id} = entry
    if (!used.has(id)) {
      unused++
      const describe = (): string =>
        `No source uses ${quote(id)}, which ${locale} translates.\nRemove it with \`intl-lockstep update --prune\`, or list it in \`alwaysInclude\` if its id is computed.`
      report('unused-translation', id, describe)
      continue
    }
    if (qualityChecks.length === 0 && !seeksOutdated && isPlainWords(entry.text)) continue
    const {message, finding} = messages.verdictOf(id)!
    if (finding) {
      broken.push(id)
      report(finding.code, id, () => finding.message)
      continue
    }
    const source = seeksOutdated && sources.get(id)?.descriptor.defaultMessage
    const doubt = source && outdated.faultOf(entry, locale, source)
    if (doubt) report('outdated-translation', id, () => doubt)
    if (qualityChecks.length > 0)
      for (const each of runChecks(qualityChecks, id, message, context))
        report(each.code, id, () => each.message)
  }
  return {broken, unused}
}

/** Returns how many of the gaps are filled in the locale's own language. */
function checkGaps(
  {locale, inventory, messages, isOn, report}: LocaleRun,
  absent: string[]
): number {
  const catalog = inventory.catalogs.get(locale)
  // A broken file has its own error, and may well hold the translations.
  const isReported = isOn('missing-translation') && !catalog?.files.some(file => !file.content)
  let inherited = 0
  for (const id of absent) {
    if (messages.isInherited(id)) inherited++
    else if (isReported)
      report('missing-translation', id, () => {
        const state = catalog?.entries.get(id)?.draft ? 'only a fuzzy' : 'no'
        return `${quote(id)} has ${state} ${locale} translation.\n\`intl-lockstep update --todo DIR\` writes what each locale lacks.`
      })
  }
  return inherited
}

function checkFills({locale, messages, isOn, report}: LocaleRun, gaps: string[]): void {
  for (const id of isOn('fallback-plural') ? gaps : []) {
    const fill = messages.messageOf(id)
    if (!fill?.hasForeignPlural) continue
    const describe = (): string =>
      `The ${fill.origin ?? 'source'} text fills in for ${quote(id)} in ${locale}, whose plural rules choose wrong branches of it.\nTranslate this message.`
    report('fallback-plural', id, describe, 'use')
  }
}

/** The problems of a locale's translations and of their files, with the `checks` option applied. */
export function checkLocale(
  inventory: Inventory,
  locale: string,
  settings: CheckSettings
): LocaleFindings {
  const {resolve = createResolver(inventory), skipped = [], isBrief, judgesSources} = settings
  const {checks} = inventory.options
  const catalog = inventory.catalogs.get(locale)
  const isOn = (code: string): boolean => levelOf(code, checks) !== 'off' && !skipped.includes(code)
  const findings: LocaleFindings['findings'] = applyChecks(inventory.diagnostics, checks)
    .filter(each => each.locale === locale)
    .map(({file, line, column, ...rest}) => ({...rest, at: {file, line, column}}))
  const counts = new Map<string, number>()

  function anchorOf(id: string): Anchor {
    const entry = catalog?.translated.get(id) ?? catalog?.entries.get(id)
    return entry ? fileOf(entry, catalog!).placeAt(entry.offset) : 'use'
  }

  const report: LocaleRun['report'] = (code, id, describe, at) => {
    const severity = levelOf(code, checks)
    if (severity === 'off' || skipped.includes(code)) return
    if (isBrief && severity === 'warning') {
      const count = (counts.get(code) ?? 0) + 1
      counts.set(code, count)
      if (count > MAX_LISTED) return
    }
    findings.push({severity, code, message: describe(), at: at ?? anchorOf(id), id, locale})
  }

  if (judgesSources && locale === inventory.defaultLocale) {
    for (const [id, {descriptor}] of inventory.sources) {
      const passing = (name: string): Passing => inventory.passing(id, name)
      for (const {code, message} of inventory.used.has(id)
        ? judgeSource(descriptor, locale, passing)
        : []) {
        const severity = levelOf(code, checks)
        if (severity !== 'off') findings.push({severity, code, message, at: 'source', id})
      }
    }
  }
  const run = {locale, inventory, messages: resolve(locale), isOn, report}
  const {broken, unused} = checkTranslations(run, settings)
  const absent: string[] = []
  for (const id of inventory.used.keys()) if (!catalog?.translated.has(id)) absent.push(id)
  const missing = absent.length - checkGaps(run, absent)
  const coverage = {locale, total: inventory.used.size, missing, broken: broken.length, unused}
  checkFills(run, absent.concat(broken))
  const unlisted = [...counts]
    .map(([code, count]) => ({code, locale, count: count - MAX_LISTED}))
    .filter(({count}) => count > 0)
  return {coverage, findings, unlisted}
}
