// Checks the locales that an inventory has loaded.
import {CHECK_CODES} from '../checks/severity'
import {createResolver} from '../gaps/resolve-messages'
import type {Inventory} from '../read/inventory'
import {checkLocale, type CheckSettings} from './check-locale'
import {joinReports, listProblems, placeFindings, type Report} from './report'

interface Settings extends Pick<CheckSettings, 'resolve' | 'isBrief'> {
  /** Default: all. */
  locales?: string[]
  /** Picks the checks to run, of those that are switched on. Default: all. */
  runs?: (code: string) => boolean
}

/** The problems of the translations and of their files, with the `checks` option applied. */
export function checkInventory(
  inventory: Inventory,
  {resolve = createResolver(inventory), locales = inventory.locales, runs, isBrief}: Settings = {}
): Report {
  const settings = {resolve, isBrief, skipped: CHECK_CODES.filter(code => runs?.(code) === false)}
  const report = joinReports(
    locales.map(locale => placeFindings(checkLocale(inventory, locale, settings), inventory))
  )
  return {...report, diagnostics: [...listProblems(inventory), ...report.diagnostics]}
}
