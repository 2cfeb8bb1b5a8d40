import {quote} from '../../../diagnostics/diagnostic'
import type {Check} from '../check'

export const overridesSource: Check = {
  code: 'overrides-source',
  level: 'warning',
  readsPlainText: true,
  find({own, sourceText, locale, defaultLocale}) {
    if (locale !== defaultLocale || sourceText === undefined || own.text === sourceText) return []
    return [
      {
        says: `is shown in place of the source text ${quote(sourceText)}.\nIf it is out of date, extract again or empty it.`
      }
    ]
  }
}
