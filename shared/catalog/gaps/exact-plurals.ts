// A text that fills a gap is formatted by the other locale's plural rules: Russian takes
// `one` for 21, and shows "21 item". Exact matches mean the same in every locale.
import {
  type MessageFormatElement,
  parse,
  type PluralElement,
  TYPE
} from '@formatjs/icu-messageformat-parser'
import {LIMITS} from '../../diagnostics/limits'
import {childListsOf} from '../../message/icu'
import {applySplices, type Splice} from '../formats/splice'
import type {Ast, Message} from '../icu-parts'
import {hasExactMatch, pluralRules, RARE_NUMBERS, WHOLE_NUMBERS} from '../plural-rules'

/** A category that takes a number past this one goes on for ever. */
const LARGEST_EXACT = 20

const locatedAsts = new WeakMap<Message, Ast>()

function choosesAlike(plural: PluralElement, from: string, to: string): boolean {
  const [own, other] = [from, to].map(locale => pluralRules(locale, plural.pluralType)?.categories)
  const branch = (category = 'other'): string => (category in plural.options ? category : 'other')
  if (!own) return true
  if (!other) return Object.keys(plural.options).every(key => key === 'other' || key[0] === '=')
  return [...own].every(
    ([n, category]) =>
      (hasExactMatch(plural, n) && hasExactMatch(plural, -n)) ||
      branch(category) === branch(other.get(n))
  )
}

/** The selectors that stand for each branch, or undefined where a category has no end. */
function exactSelectors(
  plural: PluralElement,
  locale: string
): [branch: string, selectors: string[]][] | undefined {
  const {categories} = pluralRules(locale, plural.pluralType)!
  const result: [string, string[]][] = []
  for (const branch of Object.keys(plural.options)) {
    if (branch === 'other' || branch[0] === '=') {
      result.push([branch, [branch]])
      continue
    }
    const numbers = WHOLE_NUMBERS.filter(n => categories.get(n) === branch)
    if (numbers.some(n => n > LARGEST_EXACT)) return undefined
    const signed = numbers
      .flatMap(n => (n === 0 ? n : [n, -n]))
      .filter(n => !hasExactMatch(plural, n))
    result.push([branch, signed.map(n => `=${n + plural.offset}`)])
  }
  return result
}

/** A valid text of locale `from`, made to choose the same branches under the rules of `to`. */
export function withExactPlurals(
  message: Message,
  from: string,
  to: string,
  ignoreTag?: boolean
): {text: string; isEquivalent: boolean} {
  const {text} = message
  let isEquivalent = true

  function rewriteRange(ast: Ast, start: number, end: number): string {
    const splices = ast
      .flatMap(splicesOf)
      .map(each => ({...each, start: each.start - start, end: each.end - start}))
    return applySplices(text.slice(start, end), splices)
  }

  function splicesOf(element: MessageFormatElement): Splice[] {
    const inner = (): Splice[] => childListsOf(element).flat().flatMap(splicesOf)
    if (element.type !== TYPE.plural || choosesAlike(element, from, to)) return inner()
    const selectors = exactSelectors(element, from)
    if (!selectors) {
      isEquivalent = false
      return inner()
    }
    // French takes `one` for 1.5 too. Exact matches still put the whole numbers right.
    const own = pluralRules(from, element.pluralType)!.categories
    if (RARE_NUMBERS.some(n => own.get(n) !== 'other' && own.get(n)! in element.options))
      isEquivalent = false
    const branches = selectors.flatMap(([branch, names]) => {
      const {value, location} = element.options[branch]!
      const body = rewriteRange(value, location!.start.offset, location!.end.offset)
      return names.map(name => `${name} ${body}`)
    })
    const type = element.pluralType === 'ordinal' ? 'selectordinal' : 'plural'
    const offset = element.offset ? `offset:${element.offset} ` : ''
    const rewritten = `{${element.value}, ${type}, ${offset}${branches.join(' ')}}`
    const {start, end} = element.location!
    if (rewritten.length <= LIMITS.messageLength)
      return [{start: start.offset, end: end.offset, text: rewritten}]
    isEquivalent = false
    return []
  }

  const ast =
    locatedAsts.get(message) ??
    parse(text, {ignoreTag, captureLocation: true, shouldParseSkeletons: false})
  locatedAsts.set(message, ast)
  const rewritten = rewriteRange(ast, 0, text.length)
  return rewritten.length > LIMITS.messageLength
    ? {text, isEquivalent: false}
    : {text: rewritten, isEquivalent}
}
