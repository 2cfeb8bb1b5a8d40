// The kinds of value that an option can take.
import {isPlainObject} from '../message/descriptor'

export interface Kind<Given, Settled> {
  expected: string
  accepts(value: unknown): value is Given
  /** Fills in the default, and gives the value the one form that the code reads. */
  settle(value?: Given): Settled
}

function kind<Given>(
  expected: string,
  accepts: (value: unknown) => boolean
): Kind<Given, Given | undefined> {
  return {expected, accepts: (value): value is Given => accepts(value), settle: value => value}
}

export function withDefault<Given, Settled>(
  of: Kind<Given, Settled>,
  fallback: NoInfer<Given>
): Kind<Given, NonNullable<Settled>> {
  return {...of, settle: value => of.settle(value ?? fallback)!}
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
const isName = (value: unknown): boolean =>
  isText(value) && /^[$_\p{L}][$.\-\p{ID_Continue}]*$/u.test(value)

function isLocale(value: unknown): value is string {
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

function listOf(expected: string, accepts: (value: unknown) => boolean): Kind<string[], string[]> {
  return withDefault(
    kind<string[]>(expected, value => Array.isArray(value) && value.every(accepts)),
    []
  )
}

export function oneOf<Value extends string>(...values: Value[]): Kind<Value, Value | undefined> {
  const expected = values
    .map(each => `"${each}"`)
    .join(', ')
    .replace(/,(?=[^,]*$)/, ' or')
  return kind(expected, value => values.includes(value as Value))
}

export function tableOf<Value>(
  of: Kind<Value, unknown>,
  keys: string
): Kind<Record<string, Value>, Record<string, Value>> {
  const accepts = (value: unknown): boolean =>
    isPlainObject(value) && Object.values(value).every(of.accepts)
  return withDefault(
    kind<Record<string, Value>>(`an object that sets ${keys} to ${of.expected}`, accepts),
    {}
  )
}

export function callback<Callback>(hint = ''): Kind<Callback, Callback | undefined> {
  return kind(`a function${hint}`, value => typeof value === 'function')
}

export const flag = withDefault(
  kind<boolean>('true or false', value => typeof value === 'boolean'),
  false
)
export const text = kind<string>('a string that is not empty', isText)
export const texts = listOf('a list of strings', isText)
export const names = listOf('a list of names', isName)
export const locales = listOf('a list of language tags', isLocale)
export const locale: typeof text = {
  ...kind('a language tag such as "en" or "pt-BR"', isLocale),
  settle: tag => tag?.replaceAll('_', '-')
}
export const patterns: Kind<string | string[], string[]> = {
  ...kind('a pattern or a list of patterns', value => isText(value) || texts.accepts(value)),
  settle: (value = []) => [value].flat()
}
