import {PO_CHARSET} from '../encoding'
import type {CatalogFormat} from '../format'
import {printPo} from './print-po'
import {readPo} from './read-po'

export const po: CatalogFormat = {
  extensions: ['po', 'pot'],
  parse: readPo,
  printEmpty: locale => printPo(locale, []),

  declaredCharset(text) {
    const header = /^msgid ""\s+msgstr (?:".*"\s*)+/m.exec(text)
    const label = header && PO_CHARSET.exec(header[0].replace(/"\s*\n\s*"/g, ''))?.[2]
    return label ? {label, offset: Math.max(text.search(PO_CHARSET), 0)} : undefined
  },

  printExtraction: (descriptors, locale) =>
    printPo(
      locale,
      descriptors.map(each => ({
        id: each.id,
        text: each.defaultMessage,
        comments: [each.description]
      }))
    ),

  printHandOff: (items, {locale}) =>
    printPo(
      locale,
      items.map(({id, source, description, previous}) => ({
        context: id,
        id: source,
        text: previous?.translation ?? '',
        comments: [description],
        previous: previous && (previous.source ?? ''),
        isOffer: Boolean(previous)
      }))
    )
}
