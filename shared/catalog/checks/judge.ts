// Runs the checks on a translation, beside its source.
import {quote} from '../../diagnostics/diagnostic'
import type {Entry} from '../formats/content'
import {argumentsOf, type Message} from '../icu-parts'
import {type InventoryIndex, parsedSource} from '../read/inventory'
import type {Check, Comparison, Finding} from './check'
import {BLOCKING_CHECKS} from './checks'
import {parseTranslation, type Verdict} from './parse-translation'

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
