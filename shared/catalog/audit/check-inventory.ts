// Runs the checks over every locale, and counts what each has.
import {applyChecks} from '../../diagnostics/codes'
import {type Diagnostic, type Place, quote} from '../../diagnostics/diagnostic'
import {parsedSource, type Inventory} from '../read/inventory'
import {fileOf} from '../read/read-translations'
import {createResolver, dependsOnLocale, type LocaleMessages} from '../gaps/resolve-messages'
import {QUALITY_CHECKS} from '../checks/quality'
import {type CheckCode, type Finding, levelOf} from '../checks/severity'

export interface Coverage {
  locale: string
  total: number
  missing: number
  broken: number
  unused: number
}

export interface CheckSettings {
  resolve?: (locale: string) => LocaleMessages
  /** Default: all. */
  locales?: string[]
  /** Picks the checks to run, of those that are switched on. Default: all. */
  runs?: (code: CheckCode) => boolean
  onProgress?: (done: number, total: number) => void
}

/** Whether an id that a locale has not translated is in its language all the same. */
export function inherits(
  id: string,
  locale: string,
  inventory: Inventory,
  messages: LocaleMessages
): boolean {
  const {defaultLocale, parents, sources} = inventory
  const own = parents.get(locale) ?? []
  if (sources.has(id) && (locale === defaultLocale || own.includes(defaultLocale))) return true
  return own.length > 0 && messages.messageOf(id)?.origin !== undefined
}

interface LocaleRun {
  locale: string
  inventory: Inventory
  messages: LocaleMessages
  isOn: (code: CheckCode) => boolean
  /** Places a finding at the locale's entry for the id, or else where the sources use it. */
  report: (finding: Finding, id: string, place?: Place) => void
}

function checkTranslations({locale, inventory, messages, isOn, report}: LocaleRun): Coverage {
  const {used, sources, defaultLocale, catalogs} = inventory
  const coverage = {locale, total: used.size, missing: used.size, broken: 0, unused: 0}
  const qualityChecks = QUALITY_CHECKS.filter(([code]) => isOn(code))
  for (const id of catalogs.get(locale)?.translated.keys() ?? []) {
    if (!used.has(id)) {
      coverage.unused++
      if (!isOn('unused-translation')) continue
      const message = `No source uses ${quote(id)}, which ${locale} translates.\nRemove it with \`intl-lockstep update --prune\`, or list it in \`alwaysInclude\` if its id is computed.`
      report({code: 'unused-translation', message}, id)
      continue
    }
    coverage.missing--
    const {message, finding} = messages.verdictOf(id)!
    if (finding) {
      coverage.broken++
      report(finding, id)
    } else if (qualityChecks.length > 0) {
      const source = sources.get(id)
      const comparison = {
        text: message.text,
        ast: message.ast,
        locale,
        defaultLocale,
        sourceText: source?.descriptor.defaultMessage,
        source: source && parsedSource(source, defaultLocale)
      }
      for (const [code, check] of qualityChecks) {
        const fault = check(comparison)
        if (fault) report({code, message: `The ${locale} text of ${quote(id)} ${fault}`}, id)
      }
    }
  }
  return coverage
}

/** Returns how many of the gaps are filled in the locale's own language. */
function checkGaps({locale, inventory, messages, isOn, report}: LocaleRun): number {
  const catalog = inventory.catalogs.get(locale)
  const mayInherit =
    locale === inventory.defaultLocale || Boolean(inventory.parents.get(locale)?.length)
  // A broken file has its own error, and may well hold the translations.
  const isReported = isOn('missing-translation') && !catalog?.files.some(file => !file.content)
  let inherited = 0
  for (const id of mayInherit || isReported ? inventory.used.keys() : []) {
    if (catalog?.translated.has(id)) continue
    if (mayInherit && inherits(id, locale, inventory, messages)) inherited++
    else if (isReported) {
      const state = catalog?.entries.get(id)?.draft ? 'only a fuzzy' : 'no'
      const message = `${quote(id)} has ${state} ${locale} translation.\n\`intl-lockstep update --todo DIR\` writes what each locale lacks.`
      report({code: 'missing-translation', message}, id)
    }
  }
  return inherited
}

function checkFills({locale, inventory, messages, report}: LocaleRun, ids: string[]): void {
  for (const id of ids) {
    if (!messages.messageOf(id)?.hasForeignPlural) continue
    const message = `The source text fills in for ${quote(id)} in ${locale}, whose plural rules choose wrong branches of it.\nTranslate this message.`
    report({code: 'fallback-plural', message}, id, inventory.used.get(id))
  }
}

/** The problems of the translations and of their files, with the `checks` option applied. */
export function checkInventory(
  inventory: Inventory,
  {
    resolve = createResolver(inventory),
    locales = inventory.locales,
    runs,
    onProgress
  }: CheckSettings = {}
): {diagnostics: Diagnostic[]; coverage: Coverage[]} {
  const {checks} = inventory.options
  const isOn = (code: CheckCode): boolean =>
    levelOf(code, checks) !== 'off' && (runs?.(code) ?? true)
  const diagnostics = applyChecks(inventory.diagnostics, checks).filter(
    ({locale}) => !locale || locales.includes(locale)
  )
  const fittedIds = isOn('fallback-plural')
    ? [...inventory.used.keys()].filter(id =>
        dependsOnLocale(inventory.sources.get(id)?.descriptor.defaultMessage ?? '')
      )
    : []

  const coverage = locales.map((locale, index) => {
    const catalog = inventory.catalogs.get(locale)

    function placeOf(id: string): Place {
      const entry = catalog?.translated.get(id) ?? catalog?.entries.get(id)
      return entry ? fileOf(entry, catalog!).placeAt(entry.offset) : inventory.used.get(id)!
    }

    function report({code, message}: Finding, id: string, place?: Place): void {
      const severity = levelOf(code, checks)
      if (severity === 'off' || !isOn(code)) return
      const {file, line, column} = place ?? placeOf(id)
      diagnostics.push({severity, code, message, file, line, column, id, locale})
    }

    const run = {locale, inventory, messages: resolve(locale), isOn, report}
    const counts = checkTranslations(run)
    counts.missing -= checkGaps(run)
    checkFills(run, fittedIds)
    onProgress?.(index + 1, locales.length)
    return counts
  })
  return {diagnostics, coverage}
}
