import type {Content} from '../content'
import type {CatalogFormat} from '../format'
import {readTree} from '../tree/read-tree'
import {parseJson} from './parse-json'
import {readFlatJson} from './read-flat-json'

export const json: CatalogFormat = {
  extensions: ['json'],

  parse(text, context) {
    const asTree = (): Content => readTree(text, parseJson(text), 'json', context)
    const section = context.locale && readFlatJson(text, context.locale)
    if (!section) return asTree()
    return {sections: [section], faults: [], edit: changes => asTree().edit(changes)}
  },

  printHandOff(items) {
    const entries = items.map(({id, source, description, previous: old}) => {
      const previous = old?.isOutdated
        ? {previousSource: old.source, previous: old.translation}
        : old && {previous: {source: old.source ?? source, translation: old.translation}}
      return [id, {source, description, ...previous, translation: ''}]
    })
    return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`
  }
}
