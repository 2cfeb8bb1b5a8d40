// Runs the checks over one locale, and counts what it has.
import {applyChecks, type Level} from '../../diagnostics/codes'
import {quote} from '../../diagnostics/diagnostic'
import type {Check} from '../checks/check'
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
): {broken: number; unused: number} {
  const {used, sources, catalogs, defaultLocale, options} = inventory
  let [broken, unused] = [0, 0]
  const checksAt = (level: Level): Check[] =>
    QUALITY_CHECKS.filter(({code}) => isOn(code) && levelOf(code, options.checks) === level)
  // The first check to see a mistake reports it, so a warning must not come before an error.
  const [errorChecks, qualityChecks] = [
    checksAt('error'),
    [...checksAt('error'), ...checksAt('warning')]
  ]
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
      broken++
      report(finding.code, id, () => finding.message)
      continue
    }
    const source = seeksOutdated && sources.get(id)?.descriptor.defaultMessage
    const doubt = source && outdated.faultOf(entry, locale, source)
    if (doubt) report('outdated-translation', id, () => doubt)
    // That it differs from today's source follows from its being outdated.
    const checks = doubt ? errorChecks : qualityChecks
    for (const each of checks.length > 0 ? runChecks(checks, id, message, context) : [])
      report(each.code, id, () => each.message)
  }
  return {broken, unused}
}

/** Returns how many ids have no text in the locale's own language. */
function checkGaps({locale, inventory, messages, isOn, report}: LocaleRun): number {
  const catalog = inventory.catalogs.get(locale)
  // A broken file has its own error, and may well hold the translations.
  const isReported = isOn('missing-translation') && !catalog?.files.some(file => !file.content)
  const judgesFills = isOn('fallback-plural')
  let missing = 0
  for (const id of inventory.used.keys()) {
    if (catalog?.translated.has(id)) continue
    const isMissing = !messages.isInherited(id)
    if (isMissing) missing++
    if (isMissing && isReported)
      report('missing-translation', id, () => {
        const state = catalog?.entries.get(id)?.draft ? 'only a fuzzy' : 'no'
        return `${quote(id)} has ${state} ${locale} translation.\n\`intl-lockstep update --todo DIR\` writes what each locale lacks.`
      })
    const fill = judgesFills ? messages.messageOf(id) : undefined
    if (!fill?.hasForeignPlural) continue
    const describe = (): string =>
      `The ${fill.origin ?? 'source'} text fills in for ${quote(id)} in ${locale}, whose plural rules choose wrong branches of it.\nTranslate this message.`
    report('fallback-plural', id, describe, 'use')
  }
  return missing
}

function checkSources({
  sources,
  used,
  defaultLocale,
  options,
  passing
}: Inventory): LocaleFindings['findings'] {
  return [...sources]
    .filter(([id]) => used.has(id))
    .flatMap(([id, {descriptor}]) =>
      judgeSource(descriptor, defaultLocale, name => passing(id, name)).flatMap(
        ({code, message}) => {
          const severity = levelOf(code, options.checks)
          return severity === 'off' ? [] : {severity, code, message, at: 'source' as const, id}
        }
      )
    )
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

  const run = {locale, inventory, messages: resolve(locale), isOn, report}
  const coverage = {
    locale,
    total: inventory.used.size,
    ...checkTranslations(run, settings),
    missing: checkGaps(run)
  }
  const ofSources =
    judgesSources && locale === inventory.defaultLocale ? checkSources(inventory) : []
  const unlisted = [...counts]
    .map(([code, count]) => ({code, locale, count: count - MAX_LISTED}))
    .filter(({count}) => count > 0)
  return {coverage, findings: [...ofSources, ...findings], unlisted}
}
