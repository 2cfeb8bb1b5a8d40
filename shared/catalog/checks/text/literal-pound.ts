import {isPluralElement} from '@formatjs/icu-messageformat-parser'
import {literalText} from '../../icu-parts'
import type {Check} from '../check'
import {strayPounds} from '../pounds'

export const literalPound: Check = {
  code: 'literal-pound',
  level: 'warning',
  find({own, source}) {
    if (!source || !own.text.includes('#') || strayPounds(own.ast).length === 0) return []
    const counts = [...source.arguments, ...own.arguments].filter(([, uses]) =>
      uses.some(isPluralElement)
    )
    const about = [...new Set(counts.map(([name]) => name))]
    if (about.length === 0 || literalText(source.ast).includes('#')) return []
    return [
      {
        says: `has a # that is shown as it is, since it is not directly in a branch of a plural.\nWrite ${about.join(' or ')} in its place.`,
        about
      }
    ]
  }
}
