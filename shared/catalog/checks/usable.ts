// The checks that decide whether a translation may be shipped: one that fails them would throw.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {quote} from '../../diagnostics/diagnostic'
import {messageOf} from '../../diagnostics/lockstep-error'
import {type IcuOptions, parseIcu} from '../../message/icu'
import type {Entry} from '../formats/content'
import {argumentsOf, type Ast, elementsOf, isPlainText, type Message} from '../icu-parts'
import {parsedSource, type Inventory} from '../read/inventory'
import type {Finding} from './severity'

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
  const fault = code === 'too-large' ? 'is too large' : 'is not valid ICU'
  return {
    finding: {
      code,
      message: `The ${options.locale} text of ${quote(id)} ${fault}: ${cause}.\n${advice}`
    }
  }
}

/** An invalid source does not say what the app passes, but it shows the arguments that it meant. */
function seemsToHave(sourceText: string, name: string): boolean {
  const written = sourceText.match(/\{\s*[^\s{},]+|<\/[^\s>]+>/g) ?? []
  return written.some(each => each.replace(/[\s/]/g, '') === name.replace('}', ''))
}

function unknownArguments(
  ast: Ast,
  id: string,
  locale: string,
  inventory: Inventory
): Finding | undefined {
  const source = inventory.sources.get(id)
  if (!source) return undefined
  const known = parsedSource(source, inventory.defaultLocale)?.arguments
  const isKnown = (name: string): boolean =>
    (known?.has(name) ?? seemsToHave(source.descriptor.defaultMessage, name)) ||
    inventory.options.knownArguments.includes(name.slice(1, -1))
  const unknown = [...argumentsOf(ast).keys()].filter(name => !isKnown(name))
  if (unknown.length === 0) return undefined
  const uses = `The ${locale} text of ${quote(id)} uses ${unknown.join(', ')}`
  if (!known) {
    const message = `${uses}, which the app may not pass, so it is not shipped.\nCorrect the source text, which is not valid ICU.`
    return {code: 'unverified-argument', message}
  }
  const offered = known.size > 0 ? `Use ${[...known.keys()].join(', ')}, untranslated` : 'Remove it'
  return {
    code: 'unknown-argument',
    message:
      `${uses}, which the source lacks.\n` +
      `${offered}, or list it in \`knownArguments\` if the app always provides it.`
  }
}

/** Parses a translation that is not empty, or says why it cannot be used. */
export function judge(entry: Entry, locale: string, inventory: Inventory): Verdict {
  const ignoreTag =
    entry.text.includes('<') && inventory.sources.get(entry.id)?.descriptor.ignoreTag
  const verdict = parseTranslation(entry, {locale, ignoreTag})
  if (!verdict.message || isPlainText(verdict.message.ast)) return verdict
  const finding = unknownArguments(verdict.message.ast, entry.id, locale, inventory)
  return finding ? {finding} : verdict
}
