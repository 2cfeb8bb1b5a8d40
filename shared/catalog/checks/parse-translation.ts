// The one check that needs no source: whether a translation is valid ICU.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {quote} from '../../diagnostics/diagnostic'
import {messageOf} from '../../diagnostics/lockstep-error'
import {type IcuOptions, parseIcu} from '../../message/icu'
import type {Entry} from '../formats/content'
import {type Ast, elementsOf, type Message} from '../icu-parts'
import {correctionOf, withPlainApostrophes} from './apostrophes'
import type {Finding} from './check'

export type Verdict =
  {message: Message; finding?: undefined} | {message?: undefined; finding: Finding}

/** The parser lets through a skeleton such as `::currency/EURO`, which Intl refuses. */
function refusedSkeleton(ast: Ast): string | undefined {
  try {
    for (const element of elementsOf(ast)) {
      if (!('style' in element) || !element.style || typeof element.style === 'string') continue
      if (element.type === TYPE.number)
        new Intl.NumberFormat('en', element.style.parsedOptions as object)
      else new Intl.DateTimeFormat('en', element.style.parsedOptions)
    }
    return undefined
  } catch (error) {
    return messageOf(error).replace(/\.$/, '')
  }
}

export function parseTranslation(
  {id, text}: Pick<Entry, 'id' | 'text'>,
  options: IcuOptions
): Verdict {
  const parsed = parseIcu(text, options)
  const refusal = parsed.ok && text.includes('::') && refusedSkeleton(parsed.ast)
  if (parsed.ok && !refusal) return {message: {text, ast: parsed.ast, origin: options.locale}}
  const {code, cause, advice} = parsed.ok
    ? ({code: 'invalid-icu', cause: refusal, advice: 'Correct the skeleton.'} as const)
    : parsed
  const plain = !parsed.ok && withPlainApostrophes(text, options)
  const fault = code === 'too-large' ? 'is too large' : 'is not valid ICU'
  return {
    finding: {
      code,
      message: `The ${options.locale} text of ${quote(id)} ${fault}: ${cause}.\n${plain ? correctionOf(plain) : advice}`
    }
  }
}
