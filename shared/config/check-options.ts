import {closest, distance} from 'fastest-levenshtein'
import {CODES} from '../diagnostics/codes'
import {quote} from '../diagnostics/diagnostic'
import {LockstepError} from '../diagnostics/lockstep-error'
import {isPlainObject} from '../message/descriptor'
import type {Options} from './options'

interface Kind {
  expected: string
  accepts: (value: unknown) => boolean
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
const isListOf = (value: unknown, accepts: Kind['accepts']): boolean =>
  Array.isArray(value) && value.every(accepts)
const isName = (value: unknown): boolean =>
  isText(value) && /^[$_\p{L}][$.\-\p{ID_Continue}]*$/u.test(value)

function isLocale(value: unknown): boolean {
  if (!isText(value)) return false
  try {
    // The first use of Intl takes milliseconds, which the plainest tags do not need.
    return (
      /^[a-z]{2}([-_][A-Z]{2})?$/.test(value) ||
      Boolean(new Intl.Locale(value.replaceAll('_', '-')))
    )
  } catch {
    return false
  }
}

const flag: Kind = {expected: 'true or false', accepts: value => typeof value === 'boolean'}
const text: Kind = {expected: 'a string that is not empty', accepts: isText}
const callback: Kind = {expected: 'a function', accepts: value => typeof value === 'function'}
const texts: Kind = {expected: 'a list of strings', accepts: value => isListOf(value, isText)}
const names: Kind = {expected: 'a list of names', accepts: value => isListOf(value, isName)}
const locale: Kind = {expected: 'a language tag such as "en" or "pt-BR"', accepts: isLocale}
const patterns: Kind = {
  expected: 'a pattern or a list of patterns',
  accepts: value => isText(value) || isListOf(value, isText)
}

const KINDS: Record<keyof Options, Kind> = {
  idInterpolationPattern: text,
  overrideIdFn: {...callback, expected: 'a function (a pattern goes in `idInterpolationPattern`)'},
  ast: flag,
  removeDefaultMessage: flag,
  preserveWhitespace: flag,
  flatten: flag,
  additionalFunctionNames: names,
  additionalComponentNames: names,
  extractSourceLocation: flag,
  pragma: text,
  throws: flag,
  onMsgExtracted: callback,
  onMetaExtracted: callback,
  onMsgError: callback,
  messagesDir: text,
  root: text,
  include: patterns,
  exclude: patterns,
  defaultLocale: locale,
  engine: {
    expected: '"loader" or "wasm"',
    accepts: value => value === 'loader' || value === 'wasm'
  },
  translations: patterns,
  knownArguments: texts,
  checks: {
    expected: 'an object that sets codes to "off", "warning" or "error"',
    accepts: value =>
      isPlainObject(value) &&
      Object.values(value).every(
        level => level === 'off' || level === 'warning' || level === 'error'
      )
  },
  locale,
  split: flag,
  alwaysInclude: texts,
  removeParser: flag
}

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
    if (!Object.hasOwn(KINDS, name)) {
      const advice = RETIRED.get(name) ?? `Did you mean \`${nearest(name, Object.keys(KINDS))}\`?`
      throw new LockstepError(`Unknown intl-lockstep option \`${name}\`${where}. ${advice}`)
    }
    const {expected, accepts} = KINDS[name as keyof Options]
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
