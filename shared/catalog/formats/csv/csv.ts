import type {CatalogFormat} from '../format'
import {descriptionText} from '../tree/shapes'
import {guardCell} from './cells'
import {papa, readCsv} from './read-csv'

export const csv: CatalogFormat = {
  extensions: ['csv'],
  isOnlyHandOff: true,
  parse: readCsv,

  printHandOff(items) {
    const header = ['id', 'source', 'description', 'translation']
    if (items.some(item => item.previous)) header.push('previous', 'previous source')
    const rows = items.map(({id, source, description = '', previous}) =>
      [
        id,
        source,
        descriptionText(description),
        '',
        previous?.translation ?? '',
        previous?.source ?? ''
      ]
        .slice(0, header.length)
        .map(guardCell)
    )
    // A spreadsheet may split at these too.
    const quotes = (cell: string): boolean => /[;\t|]/.test(cell)
    // Without the byte-order mark, Excel does not take the file for UTF-8.
    return `\uFEFF${papa().unparse([header, ...rows], {quotes})}\r\n`
  }
}
