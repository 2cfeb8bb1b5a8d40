import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {showsNumber} from '../../icu-parts'
import {type Check, forEachArgument} from '../check'

/** What a style does to a number's meaning. Digits, grouping and notation leave that as it is. */
interface Meaning {
  factor: number
  isPercent?: boolean
  /** Empty where the app's `formats` say which. */
  currency?: string
  unit?: string
}

function meaningOf(use: MessageFormatElement): Meaning {
  const style = use.type === TYPE.number ? use.style : undefined
  if (!style) return {factor: 1}
  if (typeof style === 'string') {
    if (style === 'percent') return {factor: 100, isPercent: true}
    if (/^[A-Z]{3}$/.test(style)) return {factor: 1, currency: style}
    return {factor: 1, currency: /currency/i.test(style) ? '' : undefined}
  }
  const {style: kind, scale, currency, unit} = style.parsedOptions
  const isPercent = kind === 'percent'
  return {
    factor: (scale || 1) * (isPercent ? 100 : 1),
    isPercent,
    currency: kind === 'currency' ? (currency?.toUpperCase() ?? '') : undefined,
    unit
  }
}

function describe({factor, isPercent, currency, unit}: Meaning): string {
  const scale = factor / (isPercent ? 100 : 1)
  const amount =
    currency === undefined
      ? unit && `a measure in ${unit}`
      : `an amount in ${currency || "the app's currency"}`
  const kind = isPercent
    ? 'a percentage'
    : (amount ?? (scale === 1 ? 'a plain number' : 'a number'))
  return scale === 1 ? kind : `${kind} scaled by ${scale}`
}

/** A sign or a unit may also be written out beside the number, so one that is lost proves nothing. */
function meansAlike(own: Meaning, source: Meaning, sourceText: string): boolean {
  if (own.factor !== source.factor) return false
  if (own.unit && source.unit) return own.unit === source.unit
  if (own.currency === source.currency) return true
  // With no code, the style throws unless the app defines it.
  if (!own.currency) return false
  if (source.currency !== undefined) return source.currency === ''
  return /\p{Sc}/u.test(sourceText) || sourceText.includes(own.currency)
}

export const changedNumberStyle: Check = {
  code: 'changed-number-style',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}, {source}) => {
    const isStyled = ({type}: MessageFormatElement): boolean => type === TYPE.number
    if (!uses.some(isStyled) && !sourceUses.some(isStyled)) return undefined
    const meant = sourceUses.filter(showsNumber).map(meaningOf)
    const changed = uses
      .filter(showsNumber)
      .map(meaningOf)
      .find(own => !meant.some(each => meansAlike(own, each, source.text)))
    if (!changed || meant.length === 0) return undefined
    return `shows ${name} as ${describe(changed)}, and the source as ${describe(meant[0]!)}.\nKeep the source's style: the locale already decides how it is written.`
  })
}
