// A locale whose files have not changed, against texts that have not, needs no second judging.
import {fingerprint} from '../../config/resolve-options'
import type {InventoryIndex} from '../read/inventory'
import {checkLocale, type CheckSettings} from './check-locale'
import {placeFindings, type Report} from './report'

/** Each call reads no more than that locale and its fallbacks. */
export function createLocaleChecker(
  index: InventoryIndex,
  settings: Omit<CheckSettings, 'resolve'>
): (locale: string) => Report {
  const texts = Array.from(index.sources, ([id, {descriptor}]) => [
    id,
    descriptor.defaultMessage,
    descriptor.ignoreTag
  ])
  const key = fingerprint(index.options, settings, texts, [...index.used.keys()])
  const topic = settings.isBrief ? 'findings' : 'all-findings'

  return locale => {
    const locales = [locale, ...index.fallbacksOf(locale)]
    const findings = index.remember({topic, locales, key}, () =>
      checkLocale(index.load([locale]), locale, settings)
    )
    return placeFindings(findings, index)
  }
}
