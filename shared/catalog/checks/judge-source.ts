// Finds what is valid ICU in a source text, but is not shown as its author meant.
import {quote} from '../../diagnostics/diagnostic'
import type {Passing} from '../../graph/users'
import type {Descriptor} from '../../message/descriptor'
import {parseIcu} from '../../message/icu'
import {argumentsOf} from '../icu-parts'
import type {Finding} from './check'
import {SOURCE_CHECKS} from './checks'

/** All are warnings. `passing` is asked about `{name}` or `<name>`. */
export function judgeSource(
  {id, defaultMessage: text, ignoreTag}: Descriptor,
  locale: string,
  passing: (name: string) => Passing
): Finding[] {
  const checks = SOURCE_CHECKS.filter(({hint}) => hint.test(text))
  const parsed = checks.length > 0 && parseIcu(text, {locale, ignoreTag})
  if (!parsed || !parsed.ok) return []
  const source = {text, ast: parsed.ast, arguments: argumentsOf(parsed.ast)}
  return checks.flatMap(({code, find}) => {
    const says = find(source, {locale, ignoreTag, passing})
    return says ? {code, message: `The source text of ${quote(id)} ${says}`} : []
  })
}
