// Parses and flattens ICU text, within the limits, and says in plain words what is wrong with it.
import {type MessageFormatElement, parse, TYPE} from '@formatjs/icu-messageformat-parser'
import {hoistSelectors} from '@formatjs/icu-messageformat-parser/manipulator.js'
import {printAST} from '@formatjs/icu-messageformat-parser/printer.js'
import {formatLimit, LIMITS} from '../diagnostics/limits'
import {messageOf} from '../diagnostics/lockstep-error'

export interface IcuOptions {
  /** Decides what the hour symbol `j` of a date skeleton stands for. */
  locale: string
  ignoreTag?: boolean
}

export interface IcuProblem {
  ok: false
  code: 'invalid-icu' | 'too-large'
  /** Lower case and with no full stop, to go inside a sentence. */
  cause: string
  advice: string
}

const QUOTE_BRACES = "Close each brace, or quote one that is meant as text: '{'."
const QUOTE_TAGS =
  "Close each tag, give it no attributes, or quote one that is meant as text: '<b>'."
const KNOWN_ERRORS: Record<string, [cause: string, advice: string]> = {
  EXPECT_ARGUMENT_CLOSING_BRACE: ['a brace is not closed', QUOTE_BRACES],
  EMPTY_ARGUMENT: ['an argument has no name', QUOTE_BRACES],
  MALFORMED_ARGUMENT: ['an argument has a malformed name', `Write it as {name}. ${QUOTE_BRACES}`],
  INVALID_ARGUMENT_TYPE: [
    'an argument has an unknown type',
    'Close the brace after its name, or use number, date, time, plural, select or selectordinal.'
  ],
  MISSING_OTHER_CLAUSE: ['a plural or select has no `other` branch', 'Add `other {…}`.'],
  UNCLOSED_TAG: ['a tag is not closed', QUOTE_TAGS],
  INVALID_TAG: ['a tag is malformed', QUOTE_TAGS],
  UNMATCHED_CLOSING_TAG: ['a closing tag matches no opening tag', QUOTE_TAGS]
}

function syntaxProblem(error: unknown): IcuProblem {
  const kind = messageOf(error)
  const [cause, advice] = KNOWN_ERRORS[kind] ?? [
    /^[A-Z_]+$/.test(kind) ? kind.toLowerCase().replaceAll('_', ' ') : kind.replace(/\.$/, ''),
    'Correct it by the ICU message syntax.'
  ]
  const offset = (error as {location?: {start: {offset: number}}}).location?.start.offset
  const where = offset === undefined ? '' : ` (at character ${offset + 1})`
  return {ok: false, code: 'invalid-icu', cause: cause + where, advice}
}

function tooLarge(cause: string): IcuProblem {
  return {ok: false, code: 'too-large', cause, advice: 'Split it into smaller messages.'}
}

const tooDeep = (): IcuProblem => tooLarge(`it nests past the limit of ${LIMITS.icuDepth} levels`)
const tooLong = (verb: string): IcuProblem =>
  tooLarge(`it ${verb} past the limit of ${formatLimit(LIMITS.messageLength)} characters`)

/** The lists of elements directly inside an element: a tag's children, or each branch. */
export function childListsOf(element: MessageFormatElement): MessageFormatElement[][] {
  if (element.type === TYPE.tag) return [element.children]
  return 'options' in element ? Object.values(element.options).map(option => option.value) : []
}

function nestsDeeper(elements: MessageFormatElement[], levels: number): boolean {
  if (levels < 0) return true
  return elements.some(element => childListsOf(element).some(list => nestsDeeper(list, levels - 1)))
}

type Parsed = {ok: true; ast: MessageFormatElement[]} | IcuProblem

/** Most texts are words and simple arguments, for which the parser is many times slower. */
function parsePlain(text: string): MessageFormatElement[] | undefined {
  if (text && !/[{}<]|'['>]/.test(text)) return [{type: TYPE.literal, value: text}]
  if (/<|'['{}>]/.test(text)) return undefined
  const elements: MessageFormatElement[] = []
  let isArgument = false
  for (const value of text.split(/\{([A-Za-z_]\w*)\}/)) {
    if (value.includes('{') || value.includes('}')) return undefined
    if (value)
      elements.push(isArgument ? {type: TYPE.argument, value} : {type: TYPE.literal, value})
    isArgument = !isArgument
  }
  return elements
}

function parseWithinLimits(text: string, options: IcuOptions, captureEscapes: boolean): Parsed {
  if (text.length > LIMITS.messageLength) return tooLong('is')
  const plain = captureEscapes ? undefined : parsePlain(text)
  if (plain) return {ok: true, ast: plain}
  try {
    // Only a skeleton needs the locale, and the first Intl.Locale takes milliseconds to make.
    const locale = text.includes('::') ? new Intl.Locale(options.locale) : undefined
    const ast = parse(text, {locale, ignoreTag: options.ignoreTag, captureEscapes})
    return nestsDeeper(ast, LIMITS.icuDepth) ? tooDeep() : {ok: true, ast}
  } catch (error) {
    return /call stack/.test(messageOf(error)) ? tooDeep() : syntaxProblem(error)
  }
}

export function parseIcu(text: string, options: IcuOptions): Parsed {
  return parseWithinLimits(text, options, false)
}

/** How many sentences flattening makes, and their total length, without making them. */
function flattenedSize(elements: MessageFormatElement[]): {count: number; length: number} {
  let [count, length] = [1, 0]
  for (const element of elements) {
    const inner = childListsOf(element).map(flattenedSize)
    const ownCount = inner.reduce((sum, each) => sum + each.count, 0) || 1
    const ownText = 'value' in element ? element.value.length : 1
    const ownLength = inner.reduce((sum, each) => sum + each.length, ownText)
    length = length * ownCount + ownLength * count
    count *= ownCount
  }
  return {count, length}
}

/** Moves plurals and selects to the outside, so that each branch is a whole sentence. */
export function flattenIcu(
  text: string,
  options: IcuOptions
): {ok: true; text: string} | IcuProblem {
  const parsed = parseWithinLimits(text, options, true)
  if (!parsed.ok) return parsed
  if (!(flattenedSize(parsed.ast).length <= LIMITS.messageLength))
    return tooLong('would flatten to')
  try {
    const flat = printAST(hoistSelectors(parsed.ast))
    return flat.length > LIMITS.messageLength ? tooLong('would flatten to') : {ok: true, text: flat}
  } catch (error) {
    if (/call stack/.test(messageOf(error))) return tooDeep()
    const cause = '`flatten` cannot move a plural or select out of a tag'
    return {ok: false, code: 'invalid-icu', cause, advice: 'Put the tag inside each branch.'}
  }
}
