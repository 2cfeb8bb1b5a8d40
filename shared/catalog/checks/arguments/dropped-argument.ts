import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {childListsOf} from '../../../message/icu'
import {type Ast, hasPound, nameOf} from '../../icu-parts'
import {isExact, isReachable, pluralRules} from '../../plural-rules'
import type {Check, Comparison} from '../check'
import {selectsGender} from '../selects'

/** Whether an element of the source only chooses among forms that the language does without. */
function isNeedless(element: MessageFormatElement, locale: string): boolean {
  if (element.type === TYPE.select) return selectsGender(element)
  return (
    element.type === TYPE.plural &&
    pluralRules(locale, element.pluralType)?.chosen.length === 1 &&
    !hasPound(element.options.other!.value) &&
    // `=1` is how many write the singular. Any other exact match says something of its own.
    Object.keys(element.options).every(key => !isExact(key) || key === '=1')
  )
}

/** The arguments that a translation has to use, where it has the branch that they stand in. */
function neededArguments(ast: Ast, comparison: Comparison): string[] {
  const {own, locale} = comparison
  return ast.flatMap(element => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return []
    const name = nameOf(element)
    const within = (lists: Ast[]): string[] =>
      lists.flatMap(list => neededArguments(list, comparison))
    if ('options' in element && !own.arguments.has(name) && isNeedless(element, locale))
      return within([element.options.other!.value])
    if (element.type !== TYPE.plural) return [name, ...within(childListsOf(element))]
    const keys = Object.keys(element.options).filter(key => isReachable(element, key, locale))
    return [name, ...within(keys.map(key => element.options[key]!.value))]
  })
}

export const droppedArgument: Check = {
  code: 'dropped-argument',
  level: 'warning',
  find(comparison) {
    const {own, source, isStrict} = comparison
    const absent = [...(source?.arguments.keys() ?? [])].filter(name => !own.arguments.has(name))
    if (absent.length === 0) return []
    const needed = new Set(isStrict ? absent : neededArguments(source!.ast, comparison))
    const about = absent.filter(name => needed.has(name))
    if (about.length === 0) return []
    return [
      {
        says: `leaves out ${about.join(', ')}.\nPut it in, unless the sentence is right without it.`,
        about
      }
    ]
  }
}
