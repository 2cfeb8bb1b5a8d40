// The checks of a translation that formats, but may not say what it should.
import {type PluralElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {quote} from '../../diagnostics/diagnostic'
import {argumentsOf, type Ast, elementsOf, isPlainText} from '../icu-parts'
import {languageOf} from '../locale'
import {hasExactMatch, pluralCategories, WHOLE_NUMBERS} from '../plural-rules'
import type {ParsedSource} from '../read/inventory'
import type {CheckCode} from './severity'

export interface Comparison {
  text: string
  ast: Ast
  locale: string
  defaultLocale: string
  sourceText?: string
  /** Unset where there is no valid source. */
  source?: ParsedSource | null
}

/** Returns the rest of a sentence about the text, and the way out. */
type Check = (comparison: Comparison) => string | undefined

const ENTITY = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]+);/i
const DAMAGED_ENTITY =
  /&(?: (?:amp|nbsp|quot|apos|lt|gt|# ?\d+) ?;|(?:amp|nbsp|quot|apos|lt|gt|#\d+)\b(?!;)|amp;#?\w+;)/i
const MIN_SENTENCE_WORDS = 3

const droppedArgument: Check = ({ast, source}) => {
  if (!source?.arguments.size) return undefined
  const own = argumentsOf(ast)
  const dropped = [...source.arguments.keys()].filter(name => !own.has(name))
  if (dropped.length === 0) return undefined
  return `leaves out ${dropped.join(', ')}.\nPut it in, unless the sentence is right without it.`
}

const changedArgumentType: Check = ({ast, source}) => {
  const describe = (types: Set<TYPE>): string =>
    [...types]
      .filter(type => type !== TYPE.argument)
      .map(type => TYPE[type])
      .sort()
      .join(' and ') || 'plain text'
  for (const [name, types] of argumentsOf(ast)) {
    const expected = source?.arguments.get(name)
    if (expected && describe(expected) !== describe(types))
      return `uses ${name} as ${describe(types)}, and the source as ${describe(expected)}.\nUse it as the source does.`
  }
  return undefined
}

function lackingCategories(plural: PluralElement, locale: string): string[] {
  const examples = new Map<string, number>()
  const categories = pluralCategories(locale, plural.pluralType)
  for (const n of WHOLE_NUMBERS) {
    const category = categories?.get(n) ?? 'other'
    if (category in plural.options || hasExactMatch(plural, n) || examples.has(category)) continue
    examples.set(category, n + plural.offset)
  }
  return [...examples].map(([category, n]) => `\`${category}\` (as for ${n})`)
}

const missingPluralCategory: Check = ({ast, locale}) => {
  if (isPlainText(ast)) return undefined
  const lacking = elementsOf(ast).flatMap(each =>
    each.type === TYPE.plural ? lackingCategories(each, locale) : []
  )
  if (lacking.length === 0) return undefined
  return `has a plural without ${[...new Set(lacking)].join(', ')}.\nAdd a branch for each category.`
}

const brokenEntity: Check = ({text, sourceText = ''}) => {
  if (!text.includes('&')) return undefined
  // A source with entities of its own is meant for HTML, where whole ones work.
  const found = (DAMAGED_ENTITY.exec(text) ??
    (ENTITY.test(sourceText) ? null : ENTITY.exec(text)))?.[0]
  if (!found || (DAMAGED_ENTITY.test(sourceText) && sourceText.includes(found))) return undefined
  return `has ${quote(found)}, which is shown as it is written.\nWrite the character itself.`
}

function literalText(ast: Ast): string {
  return elementsOf(ast)
    .map(each => (each.type === TYPE.literal ? each.value : ' '))
    .join('')
}

const strayLineBreak: Check = ({text, ast, sourceText}) => {
  const hasBreak = (each: string): boolean => /[\r\n]|\\n/.test(each)
  if (sourceText === undefined || !hasBreak(text) || hasBreak(sourceText)) return undefined
  // Breaks between the branches of a plural are only layout.
  return hasBreak(literalText(ast))
    ? 'has a line break, and the source has none.\nRemove it.'
    : undefined
}

const sameAsSource: Check = ({text, ast, sourceText, locale, defaultLocale}) => {
  if (text !== sourceText || languageOf(locale) === languageOf(defaultLocale)) return undefined
  const words = literalText(ast)
    .split(/\s+/)
    .filter(word => /^\p{L}[\p{L}\p{M}'’]*[.,:;!?…]*$/u.test(word))
  // Names are the same in many languages, and have no word in lower case.
  const isSentence =
    words.length >= MIN_SENTENCE_WORDS && words.some(word => !/^\p{Lu}/u.test(word))
  if (!isSentence && !/\P{ASCII}.{8}。/u.test(text)) return undefined
  return 'is the source text.\nTranslate it, or empty it so that it counts as missing.'
}

const overridesSource: Check = ({text, sourceText, locale, defaultLocale}) => {
  if (locale !== defaultLocale || sourceText === undefined || text === sourceText) return undefined
  return `is shown in place of the source text ${quote(sourceText)}.\nIf it is out of date, extract again or empty it.`
}

export const QUALITY_CHECKS: [CheckCode, Check][] = [
  ['dropped-argument', droppedArgument],
  ['changed-argument-type', changedArgumentType],
  ['missing-plural-category', missingPluralCategory],
  ['broken-entity', brokenEntity],
  ['stray-line-break', strayLineBreak],
  ['same-as-source', sameAsSource],
  ['overrides-source', overridesSource]
]
