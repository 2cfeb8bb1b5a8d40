// Parses a translation, and runs the checks on it.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {quote} from '../../diagnostics/diagnostic'
import {messageOf} from '../../diagnostics/lockstep-error'
import {type IcuOptions, parseIcu} from '../../message/icu'
import type {Entry} from '../formats/content'
import {argumentsOf, type Ast, elementsOf, type Message} from '../icu-parts'
import {parsedSource, type InventoryIndex} from '../read/inventory'
import {correctionOf, withPlainApostrophes} from './apostrophes'
import type {Check, Comparison, Finding} from './check'
import {BLOCKING_CHECKS} from './checks'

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

/** What the checks find in a translation that is valid ICU: for each mistake, the first to see it. */
export function runChecks(
  checks: Check[],
  id: string,
  {text, ast}: Message,
  {index, locale, isStrict}: {index: InventoryIndex; locale: string; isStrict?: boolean}
): Finding[] {
  const {sources, defaultLocale, options} = index
  const source = sources.get(id)
  const comparison: Comparison = {
    own: {text, ast, arguments: argumentsOf(ast)},
    source: (source && parsedSource(source, defaultLocale)) ?? undefined,
    sourceText: source?.descriptor.defaultMessage,
    ignoreTag: source?.descriptor.ignoreTag,
    locale,
    defaultLocale,
    knownArguments: options.knownArguments,
    passing: name => index.passing(id, name),
    isStrict
  }
  const isPlain = comparison.own.arguments.size === 0 && !comparison.source?.arguments.size
  const findings: Finding[] = []
  const explained: string[] = []
  for (const {code, find, readsPlainText} of checks) {
    if (isPlain && !readsPlainText) continue
    for (const {says, about = []} of find(comparison)) {
      if (about.length > 0 && about.every(name => explained.includes(name))) continue
      for (const name of about) explained.push(name)
      findings.push({code, message: `The ${locale} text of ${quote(id)} ${says}`})
    }
  }
  return findings
}

/** Parses a translation that is not empty, or says why it cannot be used. */
export function judge(entry: Entry, locale: string, index: InventoryIndex): Verdict {
  const {id, text} = entry
  const ignoreTag = text.includes('<') && index.sources.get(id)?.descriptor.ignoreTag
  const verdict = parseTranslation(entry, {locale, ignoreTag})
  if (!verdict.message || !/[{<]/.test(text)) return verdict
  const [finding] = runChecks(BLOCKING_CHECKS, id, verdict.message, {index, locale})
  return finding ? {finding} : verdict
}
