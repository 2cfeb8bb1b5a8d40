import {literalText} from '../../icu-parts'
import type {Check} from '../check'
import {countOfStrayPound, describeStrayPound} from '../pounds'

export const literalPound: Check = {
  code: 'literal-pound',
  level: 'warning',
  find({own, source}) {
    const count = source && own.text.includes('#') && countOfStrayPound(own, source)
    if (!count || literalText(source.ast).includes('#')) return []
    return [{says: describeStrayPound(count), about: [count]}]
  }
}
