import type {MessageFormatElement} from '@formatjs/icu-messageformat-parser'
import {normalizeMessageWhitespace} from '@formatjs/ts-transformer'
import {flattenIcu, type IcuProblem, parseIcu} from './icu'
import type {MessageOptions} from './message-options'

export interface PreparedText {
  /** What is hashed, and what goes into the bundle, the sidecar and the catalog. */
  text: string
  ast?: MessageFormatElement[]
  problem?: IcuProblem
}

/** Collapses white space, flattens and parses a `defaultMessage`, as the options ask. */
export function prepareText(
  written: string,
  ignoreTag: boolean,
  options: MessageOptions
): PreparedText {
  const icuOptions = {locale: options.defaultLocale, ignoreTag}
  let text = options.preserveWhitespace ? written : normalizeMessageWhitespace(written)
  if (options.flatten) {
    const flat = flattenIcu(text, icuOptions)
    if (!flat.ok) return {text, problem: flat}
    text = flat.text
  }
  const parsed = parseIcu(text, icuOptions)
  return parsed.ok ? {text, ast: parsed.ast} : {text, problem: parsed}
}
