// A locale whose files have not changed, against texts that have not, needs no second judging.
import {fingerprint} from '../../config/resolve-options'
import type {Passing} from '../../graph/users'
import type {InventoryIndex} from '../read/inventory'
import {checkLocale, type CheckSettings} from './check-locale'
import {type LocaleFindings, placeFindings, type Report} from './report'

/** More findings than this take longer to read than to find again. */
const MAX_KEPT = 2000

interface Judged extends LocaleFindings {
  /** What the checks asked about the calls, which can change while the texts do not. */
  asked: [id: string, name: string, answer: Passing][]
}

/** Each call reads no more than that locale and its fallbacks. */
export function createLocaleChecker(
  index: InventoryIndex,
  settings: Omit<CheckSettings, 'resolve'>
): (locale: string) => Report {
  const {outdated, ...plainSettings} = settings
  const texts = Array.from(index.sources, ([id, {descriptor}]) => [
    id,
    descriptor.defaultMessage,
    descriptor.ignoreTag
  ])
  const key = fingerprint(index.options, plainSettings, outdated?.key, texts, [
    ...index.used.keys()
  ])
  const topic = settings.isBrief ? 'findings' : 'all-findings'
  const stillHolds = ({asked}: Judged): boolean =>
    asked.every(([id, name, answer]) => index.passing(id, name) === answer)
  // A broken history is reported by whoever reads it, so it must be read again.
  const isWorthKeeping = ({findings}: Judged): boolean =>
    findings.length <= MAX_KEPT && !outdated?.diagnostics.length

  function judge(locale: string): Judged {
    const asked: Judged['asked'] = []
    const passing = (id: string, name: string): Passing => {
      const answer = index.passing(id, name)
      asked.push([id, name, answer])
      return answer
    }
    const findings = checkLocale({...index.load([locale]), passing}, locale, settings)
    return {...findings, asked}
  }

  return locale => {
    const locales = [locale, ...index.fallbacksOf(locale)]
    return placeFindings(
      index.remember({topic, locales, key, stillHolds, isWorthKeeping}, () => judge(locale)),
      index
    )
  }
}
