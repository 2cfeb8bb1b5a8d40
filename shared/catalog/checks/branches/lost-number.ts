import {isPluralElement, type PluralElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {childListsOf} from '../../../message/icu'
import {type Ast, elementsOf, hasPound, showsNumber, showsValue} from '../../icu-parts'
import {branchFor, pluralRules, valuesByBranch} from '../../plural-rules'
import {type Check, forEachArgument} from '../check'

/** Whether a text can show the argument `name` when it has this value. */
function showsFor(ast: Ast, name: string, value: number, locale: string): boolean {
  return ast.some(element => {
    if (element.type === TYPE.plural && element.value === name) {
      const branch = element.options[branchFor(element, value, locale)]!.value
      return hasPound(branch) || showsFor(branch, name, value, locale)
    }
    if (showsValue(element)) return 'value' in element && element.value === name
    return childListsOf(element).some(list => showsFor(list, name, value, locale))
  })
}

/** What can be shown along with a plural: all but the other branches of the selectors around it. */
function surroundingsOf(plural: PluralElement, ast: Ast): Ast {
  return ast.flatMap(element => {
    const around = childListsOf(element).find(list => elementsOf(list).includes(plural))
    if (!around) return element
    const isCounted =
      element.type === TYPE.plural && element.value === plural.value && hasPound(around)
    return isCounted ? {type: TYPE.argument, value: plural.value} : surroundingsOf(plural, around)
  })
}

export const lostNumber: Check = {
  code: 'lost-number',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}, {own, source, locale, defaultLocale}) => {
    for (const plural of uses.filter(isPluralElement)) {
      if (!pluralRules(locale, plural.pluralType) || !sourceUses.some(showsNumber)) continue
      // A branch for one number alone may spell it out.
      const lost = [...valuesByBranch(plural, locale)]
        .filter(([key, values]) => values.length > 1 && !hasPound(plural.options[key]!.value))
        .flatMap(([key, values]) => {
          const shown = surroundingsOf(plural, own.ast)
          const isLost = (value: number): boolean =>
            !showsFor(shown, plural.value, value, locale) &&
            showsFor(source.ast, plural.value, value, defaultLocale)
          return values.some(isLost)
            ? {key, example: values.find(value => value !== plural.offset + 1 && isLost(value))}
            : []
        })
      const [first] = lost
      if (!first) continue
      if (lost.length === 1 && first.key === 'one' && first.example !== undefined)
        return `has no number in the branch \`one\` of ${name}, which ${locale} also takes for ${first.example}.\nWrite # in it, and add \`=${plural.offset + 1}\` for the wording that has none.`
      return `does not show the number ${name} in ${lost.map(({key}) => `\`${key}\``).join(', ')}, and the source does.\nWrite # where it belongs.`
    }
    return undefined
  })
}
