// Where the Wasm plugin's own ICU parser departs from FormatJS's.
import {type MessageFormatElement, parse, TYPE} from '@formatjs/icu-messageformat-parser'
import {childListsOf, parseIcu} from '../../shared/message/icu'
import type {Difference} from './differences'

export interface IcuDifference {
  difference: Difference
  /** A text is parsed even without `ast`, so this holds whatever the options. */
  crashes: boolean
}

const BEFORE_STYLE = /^[^,]*,[^,]*,[\s\u0085\u200e\u200f]*/
const DIRECTION_MARK = /[\u200e\u200f]/

function found(difference: Difference, crashes = false): IcuDifference[] {
  return [{difference, crashes}]
}

/** The parser counts UTF-16 units, but cuts the style out of UTF-8 bytes. */
function inStyleText(text: string, {location}: MessageFormatElement): IcuDifference[] {
  const end = location!.end.offset - 1
  if (Buffer.byteLength(text.slice(0, end)) === end) return []
  const opening = location!.start.offset
  const start = opening + BEFORE_STYLE.exec(text.slice(opening))![0].length
  const cut = Buffer.from(text).subarray(start, end)
  const [style, written] = [cut.toString(), text.slice(start, end)]
  if (style.trimEnd() === written.trimEnd()) return []
  const splitsCharacter = !Buffer.from(style).equals(cut)
  const isEmpty = /^(::)?\p{White_Space}*$/u.test(style)
  // It looks for a closing quote in the bytes too, and so loses its place.
  return found('style-after-non-ascii', splitsCharacter || isEmpty || written.includes("'"))
}

function inDateSkeleton(pattern: string): IcuDifference[] {
  const quoted = pattern.match(/'[^']*'/g)?.join('') ?? ''
  if (/[YuUrqQwWDFbBZOvVxXec]/.test(quoted)) return found('date-skeleton', true)
  if (/[jJ]/.test(pattern)) return found('hour-symbol')
  const isMisread = (weekday: string): boolean => /^(E...|[ec].*)$/.test(weekday)
  const differs = /[GyMLdEahHKkmsz]/.test(quoted) || pattern.match(/[Eec]{1,6}/g)?.some(isMisread)
  return differs ? found('date-skeleton') : []
}

function inNumberToken({stem, options}: {stem: string; options: string[]}): IcuDifference[] {
  const [option] = options
  if (/^EE?0$/.test(stem) || (!option && /^(currency|unit|scale)$/.test(stem)))
    return found('number-skeleton', true)
  const differs =
    /^rounding-mode-(floor|ceiling|down|up|half-(even|down|up))$/.test(stem) ||
    (stem === 'unit' && option!.includes('-')) ||
    (stem === 'scale' && Math.fround(Number(option)) !== parseFloat(option!))
  return differs ? found('number-skeleton') : []
}

function inStyle(text: string, element: MessageFormatElement): IcuDifference[] {
  const style = 'style' in element ? element.style : undefined
  if (!style) return []
  const garbled = inStyleText(text, element)
  if (garbled.length > 0 || typeof style === 'string') return garbled
  return 'tokens' in style ? style.tokens.flatMap(inNumberToken) : inDateSkeleton(style.pattern)
}

function inNames(element: MessageFormatElement): IcuDifference[] {
  if (element.type === TYPE.literal || element.type === TYPE.pound) return []
  const selectors = 'options' in element ? Object.keys(element.options) : []
  const marked = [element.value, ...selectors].filter(name => DIRECTION_MARK.test(name))
  if (marked.length === 0 && !selectors.includes('__proto__')) return []
  return found(
    'icu-name',
    marked.some(name => /[\u200e\u200f][^\u200e\u200f]/.test(name))
  )
}

function inElements(text: string, elements: MessageFormatElement[]): IcuDifference[] {
  return elements.flatMap(element => [
    ...inNames(element),
    ...inStyle(text, element),
    ...childListsOf(element).flatMap(list => inElements(text, list))
  ])
}

/** The worst difference in a text. `ignoresTags` tells whether react-intl is to read its tags as text. */
export function icuDifference(text: string, ignoresTags: boolean): IcuDifference | undefined {
  if (!/[{<]/.test(text)) return undefined
  const parsed = parseIcu(text, {locale: 'en'})
  const untagged = ignoresTags ? parseIcu(text, {locale: 'en', ignoreTag: true}) : parsed
  if (!parsed.ok) {
    if (parsed.code === 'too-large') return undefined
    return {difference: untagged.ok ? 'ignore-tag' : 'invalid-icu', crashes: true}
  }
  // With no locale, as the plugin parses.
  const all = inElements(text, parse(text, {captureLocation: true}))
  if (ignoresTags && JSON.stringify(untagged) !== JSON.stringify(parsed))
    all.push(...found('ignore-tag'))
  return all.find(each => each.crashes) ?? all[0]
}
