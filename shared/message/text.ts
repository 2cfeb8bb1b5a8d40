import type {MessageFormatElement} from '@formatjs/icu-messageformat-parser'
import {normalizeMessageWhitespace} from '@formatjs/ts-transformer'
import {flattenIcu, type IcuOptions, type IcuProblem, parseIcu} from './icu'
import type {MessageOptions} from './message-options'

export interface PreparedText {
  /** What is hashed, and what goes into the bundle, the sidecar and the catalog. */
  text: string
  ast?: MessageFormatElement[]
  problem?: IcuProblem
}

/** What a site says about its text. */
export interface TextUse {
  ignoreTag: boolean
  hasId: boolean
}

/** Most texts have only single spaces between words, which this tells faster than replacing does. */
const MAY_COLLAPSE = /^ | $| {2}|[^\S ]|\u0085/

/** Flattening can put two spaces side by side, which compiling once more must not collapse. */
function isFlattenedBefore(written: string, icuOptions: IcuOptions): boolean {
  if (!/^\{[^\s,]+,(select|plural|selectordinal),\S/.test(written)) return false
  const flat = flattenIcu(written, icuOptions)
  return flat.ok && flat.text === written
}

/** Collapses white space, flattens and parses a `defaultMessage`, as the options ask. */
export function prepareText(
  written: string,
  {ignoreTag, hasId}: TextUse,
  options: MessageOptions
): PreparedText {
  const icuOptions = {locale: options.defaultLocale, ignoreTag}
  const keepsSpace =
    options.preserveWhitespace ||
    (options.flatten && hasId && isFlattenedBefore(written, icuOptions))
  let text =
    keepsSpace || !MAY_COLLAPSE.test(written) ? written : normalizeMessageWhitespace(written)
  if (options.flatten) {
    const flat = flattenIcu(text, icuOptions)
    if (!flat.ok) return {text, problem: flat}
    text = flat.text
  }
  const parsed = parseIcu(text, icuOptions)
  return parsed.ok ? {text, ast: parsed.ast} : {text, problem: parsed}
}
