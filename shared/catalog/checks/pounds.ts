// `#` is the number only directly in a plural's branch, or in a tag there. Anywhere else it is text.
import {isPluralElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {childListsOf} from '../../message/icu'
import {type Ast, type ParsedText, showsNumber, showsValue} from '../icu-parts'

/** Not the sign of `#1`, `C#`, `&#38;` or a hashtag. An ending, as in `#th`, may follow. */
const LONE_POUND = /(?<![A-Za-z&/#])#(?![\d#]|[A-Za-z]{3})/

/** `sign` ends a text whose `#` means "number" where an argument follows, as in `#{id}`. */
function hasLonePound(ast: Ast, sign: RegExp, isBranch = false): boolean {
  return ast.some((element, index) => {
    if (element.type !== TYPE.literal) {
      const isInBranch = element.type === TYPE.tag ? isBranch : element.type === TYPE.plural
      return childListsOf(element).some(list => hasLonePound(list, sign, isInBranch))
    }
    const next = ast[index + 1]
    // In a branch only quoting makes it text, which is meant.
    return (
      !isBranch &&
      LONE_POUND.test(next && showsValue(next) ? element.value.replace(sign, '') : element.value)
    )
  })
}

/** The count that a `#` was written for, where it is shown as it is. `model` may have more plurals. */
export function countOfStrayPound(own: ParsedText, model = own): string | undefined {
  const counts = [...own.arguments, ...model.arguments]
    .filter(([, uses]) => uses.some(isPluralElement))
    .map(([name]) => name)
  const hidden = counts.find(name => !own.arguments.get(name)?.some(showsNumber))
  return hasLonePound(own.ast, hidden ? /#$/ : /#:? ?$/) ? (hidden ?? counts[0]) : undefined
}

export function describeStrayPound(count: string): string {
  return `has a # that is shown as it is, since it is not directly in a branch of a plural.\nWrite ${count} in its place.`
}
