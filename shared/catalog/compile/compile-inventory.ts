// Compiles whole locales, one at a time: every id that the sources use, and no other.
import {checkLocale} from '../audit/check-locale'
import {joinReports, listProblems, placeFindings, type Report} from '../audit/report'
import {BLOCKING_CHECKS} from '../checks/checks'
import {CHECK_CODES, levelOf} from '../checks/severity'
import {createResolver} from '../gaps/resolve-messages'
import type {InventoryIndex} from '../read/inventory'
import {type CompiledForm, createCompiledPrinter} from './print-compiled'
import {createSpool} from './spool'

/** The diagnostics are what stops a translation from being shipped, and what `checks` makes an error. */
export interface Compilation extends Report {
  /** How many translations no source uses. */
  unused: number
  /** Each gives the catalog of one locale. */
  outputs: (() => Buffer)[]
}

const ALWAYS_RUN = [
  'invalid-icu',
  'too-large',
  'fallback-plural',
  ...BLOCKING_CHECKS.map(({code}) => code)
]

export function compileInventory(
  index: InventoryIndex,
  locales: string[],
  form: CompiledForm,
  onProgress?: (done: number, total: number) => void
): Compilation {
  const [print, keep] = [createCompiledPrinter(form), createSpool()]
  const skipped = CHECK_CODES.filter(
    code => !ALWAYS_RUN.includes(code) && levelOf(code, index.options.checks) !== 'error'
  )
  const reports = new Map<string, Report>()
  const outputs = locales.map((locale, done) => {
    const inventory = index.load([locale])
    const resolve = createResolver(inventory)
    // A fallback that is compiled too has its own turn, with all of its own fallbacks.
    const others = index.fallbacksOf(locale).filter(other => !locales.includes(other))
    for (const each of [locale, ...others].filter(each => !reports.has(each))) {
      const findings = checkLocale(inventory, each, {resolve, skipped, isBrief: true})
      reports.set(each, placeFindings(structuredClone(findings), index))
    }
    const output = keep(print(index.used.keys(), resolve(locale).messageOf))
    onProgress?.(done + 1, locales.length)
    return output
  })
  const {coverage, diagnostics, unlisted} = joinReports([...reports.values()])
  return {
    coverage,
    diagnostics: [...listProblems(index), ...diagnostics],
    unlisted,
    unused: coverage.reduce((sum, {unused}) => sum + unused, 0),
    outputs
  }
}
