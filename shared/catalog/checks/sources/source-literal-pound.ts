import {isPluralElement} from '@formatjs/icu-messageformat-parser'
import {showsNumber} from '../../icu-parts'
import type {SourceCheck} from '../check'
import {strayPounds} from '../pounds'

export const sourceLiteralPound: SourceCheck = {
  code: 'source-literal-pound',
  hint: /plural|selectordinal/,
  find(source) {
    const places = strayPounds(source.ast)
    const counts = [...source.arguments].filter(([, uses]) => uses.some(isPluralElement))
    // Beside a plural that shows its number, it is likelier the sign for "number".
    const hidden = counts.find(([, uses]) => !uses.some(showsNumber))
    const [name] = hidden ?? (places.includes('select') ? counts[0] : undefined) ?? []
    if (!name || places.length === 0) return undefined
    return `has a # that is shown as it is, since it is not directly in a branch of a plural.\nWrite ${name} in its place.`
  }
}
