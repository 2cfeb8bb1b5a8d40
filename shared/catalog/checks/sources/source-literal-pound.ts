import type {SourceCheck} from '../check'
import {countOfStrayPound, describeStrayPound} from '../pounds'

export const sourceLiteralPound: SourceCheck = {
  code: 'source-literal-pound',
  hint: /plural|selectordinal/,
  find(source) {
    const count = countOfStrayPound(source)
    return count && describeStrayPound(count)
  }
}
