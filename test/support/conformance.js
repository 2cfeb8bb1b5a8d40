import {readFileSync} from 'node:fs'
import {parse} from '@formatjs/icu-messageformat-parser'

export const CASES = JSON.parse(
  readFileSync(new URL('../../fixtures/conformance.json', import.meta.url), 'utf8')
)

const byId = (a, b) => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0)

/** What must reach react-intl in a case, by the rule and FormatJS's own parser. */
export function expectedAtRuntime({messages, runtime = messages, options = {}}) {
  const locale = new Intl.Locale(options.defaultLocale ?? 'en')
  return runtime
    .map(({id, defaultMessage, ignoreTag}) => ({
      id,
      defaultMessage: JSON.parse(JSON.stringify(parse(defaultMessage, {locale, ignoreTag})))
    }))
    .sort(byId)
}

/** The descriptors that `runOutput` saw, in the form of `expectedAtRuntime`. */
export function comparable(seen) {
  return seen
    .map(({id, defaultMessage, description}) => ({id, defaultMessage, description}))
    .sort(byId)
}
