// `#` is the number only directly in a plural's branch, or in a tag there. Anywhere else it is text.
import {TYPE} from '@formatjs/icu-messageformat-parser'
import {childListsOf} from '../../message/icu'
import type {Ast} from '../icu-parts'

/** Not the sign of `#1`, `C#`, `&#38;` or a hashtag. An ending, as in `#th`, may follow. */
const LONE_POUND = /(?<![A-Za-z&/#])#(?![\d#]|[A-Za-z]{3})/g

/** Where a text has a `#` that looks like a plural's number and is shown as it is. */
export function strayPounds(ast: Ast, place?: 'plural' | 'select'): ('beside' | 'select')[] {
  return ast.flatMap((element, index) => {
    if (element.type !== TYPE.literal) {
      const inner =
        element.type === TYPE.plural
          ? 'plural'
          : element.type === TYPE.select && place
            ? 'select'
            : place
      return childListsOf(element).flatMap(list => strayPounds(list, inner))
    }
    // There, only quoting makes it text, which is meant.
    if (place === 'plural') return []
    // It is the sign for "number" in `#{id}`.
    const isSign = (at: number): boolean =>
      at === element.value.length - 1 && index < ast.length - 1 && !('options' in ast[index + 1]!)
    return [...element.value.matchAll(LONE_POUND)].some(found => !isSign(found.index))
      ? [place ?? 'beside']
      : []
  })
}
