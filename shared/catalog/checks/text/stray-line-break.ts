import {literalText} from '../../icu-parts'
import type {Check} from '../check'

const LINE_BREAK = /[\r\n]|\\n/

export const strayLineBreak: Check = {
  code: 'stray-line-break',
  level: 'warning',
  readsPlainText: true,
  find({own, sourceText}) {
    if (sourceText === undefined || !LINE_BREAK.test(own.text) || LINE_BREAK.test(sourceText))
      return []
    // Breaks between the branches of a plural are only layout.
    if (!LINE_BREAK.test(literalText(own.ast))) return []
    return [{says: 'has a line break, and the source has none.\nRemove it.'}]
  }
}
