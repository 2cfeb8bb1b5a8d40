import {literalText} from '../../icu-parts'
import {languageOf} from '../../locale'
import type {Check} from '../check'

const MIN_SENTENCE_WORDS = 3

export const sameAsSource: Check = {
  code: 'same-as-source',
  level: 'warning',
  readsPlainText: true,
  find({own: {text, ast, arguments: used}, sourceText, locale, defaultLocale}) {
    if (text !== sourceText || languageOf(locale) === languageOf(defaultLocale)) return []
    const words = literalText(ast)
      .split(/\s+/)
      .filter(word => /^\p{L}[\p{L}\p{M}'’]*[.,:;!?…]*$/u.test(word))
    // Names are the same in many languages, and have no word in lower case.
    const isSentence =
      words.length >= MIN_SENTENCE_WORDS && words.some(word => !/^\p{Lu}/u.test(word))
    if (!isSentence && !/\P{ASCII}.{8}。/u.test(text)) return []
    return [
      {
        says: 'is the source text.\nTranslate it, or empty it so that it counts as missing.',
        about: [...used.keys()]
      }
    ]
  }
}
