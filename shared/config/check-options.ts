import {closest, distance} from 'fastest-levenshtein'
import {CODES} from '../diagnostics/codes'
import {quote} from '../diagnostics/diagnostic'
import {LockstepError} from '../diagnostics/lockstep-error'
import {isPlainObject} from '../message/descriptor'
import {OPTIONS, type Options} from './options'

/** Options of babel-plugin-react-intl, which people bring along when they switch. */
const RETIRED = new Map([
  ['extractFromFormatMessageCall', 'Remove it: formatMessage calls are always extracted.'],
  ['moduleSourceName', 'Remove it: the names are recognised from any module.'],
  ['outputEmptyJson', 'Remove it: a file with no messages has no sidecar.'],
  ['workspaceRoot', 'Use `root`.']
])

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: string[]): string {
  const parts = word.split(/(?=[A-Z])|[-_]/).map(part => part.toLowerCase())
  const best = closest(word, candidates)
  if (distance(word, best) <= 2) return best
  return (
    candidates.find(candidate => parts.every(part => candidate.toLowerCase().includes(part))) ??
    best
  )
}

/** Checks each option's name and kind. `origin` says where they were written. */
export function checkOptions(options: unknown, origin = ''): Options {
  const where = origin && ` in ${origin}`
  if (!isPlainObject(options) || typeof options.then === 'function') {
    const found =
      typeof options === 'function' || isPlainObject(options)
        ? 'a function or a promise'
        : quote(options)
    throw new LockstepError(`The options of intl-lockstep${where} must be an object, not ${found}.`)
  }
  const given = Object.entries(options).filter(
    ([name, value]) => value !== undefined && name !== '$schema'
  )
  for (const [name, value] of given) {
    if (!Object.hasOwn(OPTIONS, name)) {
      const advice = RETIRED.get(name) ?? `Did you mean \`${nearest(name, Object.keys(OPTIONS))}\`?`
      throw new LockstepError(`Unknown intl-lockstep option \`${name}\`${where}. ${advice}`)
    }
    const {expected, accepts} = OPTIONS[name as keyof Options]
    if (!accepts(value)) {
      throw new LockstepError(
        `Option \`${name}\`${where} must be ${expected}, not ${quote(value)}.`
      )
    }
  }
  const code = Object.keys(options.checks ?? {}).find(each => !CODES.includes(each))
  if (code !== undefined) {
    throw new LockstepError(
      `Unknown code \`${code}\` in option \`checks\`${where}. Did you mean \`${nearest(code, CODES)}\`?`
    )
  }
  return Object.fromEntries(given)
}
