// A locale whose files have not changed, against texts that have not, needs no second judging.
import {fingerprint} from '../../config/resolve-options'
import type {Passing} from '../../graph/users'
import type {InventoryIndex} from '../read/inventory'
import {checkLocale, type CheckSettings} from './check-locale'
import {type LocaleFindings, placeFindings, type Report} from './report'

interface Judged extends LocaleFindings {
  /** What the checks asked about the calls, which can change while the texts do not. */
  asked: [id: string, name: string, answer: Passing][]
  /** A broken history is reported by whoever reads it, so it must be read again. */
  isHistoryBroken: boolean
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
  const stillHolds = ({asked, isHistoryBroken}: Judged): boolean =>
    !isHistoryBroken && asked.every(([id, name, answer]) => index.passing(id, name) === answer)

  function judge(locale: string): Judged {
    const asked: Judged['asked'] = []
    const passing = (id: string, name: string): Passing => {
      const answer = index.passing(id, name)
      asked.push([id, name, answer])
      return answer
    }
    const findings = checkLocale({...index.load([locale]), passing}, locale, settings)
    return {...findings, asked, isHistoryBroken: Boolean(outdated?.diagnostics.length)}
  }

  return locale => {
    const locales = [locale, ...index.fallbacksOf(locale)]
    return placeFindings(
      index.remember({topic, locales, key, stillHolds}, () => judge(locale)),
      index
    )
  }
}
