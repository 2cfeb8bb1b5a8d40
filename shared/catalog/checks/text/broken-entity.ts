import {quote} from '../../../diagnostics/diagnostic'
import type {Check} from '../check'

const ENTITY = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]+);/i
const DAMAGED_ENTITY =
  /&(?: (?:amp|nbsp|quot|apos|lt|gt|# ?\d+) ?;|(?:amp|nbsp|quot|apos|lt|gt|#\d+)\b(?!;)|amp;#?\w+;)/i

export const brokenEntity: Check = {
  code: 'broken-entity',
  level: 'warning',
  readsPlainText: true,
  find({own: {text}, sourceText = ''}) {
    if (!text.includes('&')) return []
    // A source with entities of its own is meant for HTML, where whole ones work.
    const found = (DAMAGED_ENTITY.exec(text) ??
      (ENTITY.test(sourceText) ? null : ENTITY.exec(text)))?.[0]
    if (!found || (DAMAGED_ENTITY.test(sourceText) && sourceText.includes(found))) return []
    return [
      {says: `has ${quote(found)}, which is shown as it is written.\nWrite the character itself.`}
    ]
  }
}
