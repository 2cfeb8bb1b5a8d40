// Runs the checks over every locale, and counts what each has.
import {type Diagnostic, type Place, quote} from '../../diagnostic'
import type {Entry} from '../catalog'
import {parsedSource, type Project} from '../project'
import {fileOf, type LocaleCatalog} from '../read-translations'
import {createResolver, type LocaleMessages} from '../resolve-messages'
import {QUALITY_CHECKS} from './quality'
import {applyChecks, type CheckCode, type Finding, levelOf, rejectUnknownChecks} from './severity'

export interface Coverage {
  locale: string
  total: number
  translated: number
  /** Taken from a parent locale, or from a source in the same language. */
  inherited: number
  broken: number
  missing: number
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
  project: Project,
  messages: LocaleMessages
): boolean {
  const {defaultLocale, parents, sources} = project
  const own = parents.get(locale) ?? []
  if (sources.has(id) && (locale === defaultLocale || own.includes(defaultLocale))) return true
  return own.length > 0 && messages.messageOf(id)?.origin !== undefined
}

function checkLocale(
  locale: string,
  project: Project,
  messages: LocaleMessages,
  isOn: (code: CheckCode) => boolean,
  diagnostics: Diagnostic[]
): Coverage {
  const {used, sources, defaultLocale} = project
  const catalog: LocaleCatalog | undefined = project.catalogs.get(locale)
  const coverage = {
    locale,
    total: used.size,
    translated: 0,
    inherited: 0,
    broken: 0,
    missing: 0,
    unused: 0
  }
  const qualityChecks = QUALITY_CHECKS.filter(([code]) => isOn(code))
  const [reportsMissing, reportsPlurals] = [isOn('missing-translation'), isOn('fallback-plural')]
  const placeOf = (entry: Entry): Place => fileOf(entry, catalog!).placeAt(entry.offset)

  function report({code, message}: Finding, id: string, place: Place): void {
    const severity = levelOf(code, project.options.checks)
    if (severity !== 'off' && isOn(code))
      diagnostics.push({severity, code, message, ...place, id, locale})
  }

  function checkGap(id: string, usedAt: Place, entry: Entry | undefined): void {
    const isBroken = Boolean(entry?.text)
    if (isBroken) coverage.broken++
    else if (inherits(id, locale, project, messages)) coverage.inherited++
    else if (++coverage.missing && reportsMissing) {
      const state = entry?.draft ? `only a fuzzy ${locale} translation` : `no ${locale} translation`
      const message = `${quote(id)} has ${state}.\n\`intl-lockstep update --todo DIR\` writes what each locale lacks.`
      report({code: 'missing-translation', message}, id, entry ? placeOf(entry) : usedAt)
    }
    const mayHavePlural = reportsPlurals && sources.get(id)?.descriptor.defaultMessage.includes('{')
    if (!mayHavePlural || !messages.messageOf(id)?.hasForeignPlural) return
    const message = `The source text fills in for ${quote(id)} in ${locale}, whose plural rules choose wrong branches of it.\nTranslate this message.`
    report({code: 'fallback-plural', message}, id, usedAt)
  }

  for (const [id, usedAt] of used) {
    const {ast, finding} = messages.verdictOf(id) ?? {}
    const entry = catalog?.entries.get(id)
    if (finding) report(finding, id, placeOf(entry!))
    if (!ast) {
      checkGap(id, usedAt, entry)
      continue
    }
    coverage.translated++
    if (qualityChecks.length === 0) continue
    const source = sources.get(id)
    const comparison = {
      text: entry!.text,
      ast,
      locale,
      defaultLocale,
      sourceText: source?.descriptor.defaultMessage,
      source: source && parsedSource(source, defaultLocale)
    }
    for (const [code, check] of qualityChecks) {
      const fault = check(comparison)
      if (fault)
        report({code, message: `The ${locale} text of ${quote(id)} ${fault}`}, id, placeOf(entry!))
    }
  }

  for (const entry of catalog?.entries.values() ?? []) {
    if (!entry.text || used.has(entry.id)) continue
    coverage.unused++
    if (!isOn('unused-translation')) continue
    const message = `No source uses ${quote(entry.id)}, which ${locale} translates.\nRemove it with \`intl-lockstep update --prune\`, or list it in \`alwaysInclude\` if its id is computed.`
    report({code: 'unused-translation', message}, entry.id, placeOf(entry))
  }
  return coverage
}

/** The problems of the translations and of their files, with the `checks` option applied. */
export function checkProject(
  project: Project,
  {
    resolve = createResolver(project),
    locales = project.locales,
    runs,
    onProgress
  }: CheckSettings = {}
): {diagnostics: Diagnostic[]; coverage: Coverage[]} {
  const {checks} = project.options
  rejectUnknownChecks(checks)
  const isOn = (code: CheckCode): boolean =>
    levelOf(code, checks) !== 'off' && (runs?.(code) ?? true)
  const diagnostics = applyChecks(project.diagnostics, checks).filter(
    ({locale}) => !locale || locales.includes(locale)
  )
  const coverage = locales.map((locale, index) => {
    onProgress?.(index + 1, locales.length)
    return checkLocale(locale, project, resolve(locale), isOn, diagnostics)
  })
  return {diagnostics, coverage}
}
