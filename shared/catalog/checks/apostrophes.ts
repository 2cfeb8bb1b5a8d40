// In ICU an apostrophe before `{` or `<` starts a quotation, which few writers mean.
import {type IcuOptions, parseIcu} from '../../message/icu'
import {argumentsOf, type ParsedText} from '../icu-parts'

/** A doubled apostrophe, a quotation that can only be meant, a quoted argument, or one apostrophe. */
const APOSTROPHES = /''|'(?:[{}<>]+|#\w*|<\/?\w+\/?>)'|'(\{[^{}']*\})'|'(?=[{}<>#])|(?<=[}>])'/g

/**
 * The text with its apostrophes read as apostrophes, where that is another text and valid.
 * Quotations that `model` has too are kept.
 */
export function withPlainApostrophes(
  text: string,
  options: IcuOptions,
  model = ''
): ParsedText | undefined {
  if (!/'[{}<>#]/.test(text)) return undefined
  const plain = text.replace(APOSTROPHES, (found, argument?: string) =>
    found === "'" || (argument && !model.includes(found)) ? found.replaceAll("'", "''") : found
  )
  const parsed = plain !== text && parseIcu(plain, options)
  return parsed && parsed.ok
    ? {text: plain, ast: parsed.ast, arguments: argumentsOf(parsed.ast)}
    : undefined
}

/** The arguments that `plain` uses more often than the text that it was made from. */
export function quotedArguments(text: ParsedText, plain: ParsedText | undefined): string[] {
  return [...(plain?.arguments ?? [])]
    .filter(([name, uses]) => uses.length > (text.arguments.get(name)?.length ?? 0))
    .map(([name]) => name)
}

export function correctionOf({text}: ParsedText): string {
  return `Double the apostrophe, or write ’ for it: ${JSON.stringify(text)}`
}
