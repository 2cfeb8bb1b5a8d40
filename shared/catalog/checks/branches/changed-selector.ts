import {
  type MessageFormatElement,
  type PluralElement,
  TYPE
} from '@formatjs/icu-messageformat-parser'
import {isSameAst} from '../../icu-parts'
import {branchFor, WHOLE_NUMBERS} from '../../plural-rules'
import {type Check, forEachArgument} from '../check'
import {keysOf, selectsWords} from '../selects'

function keywordOf(use: MessageFormatElement): string | undefined {
  if (use.type === TYPE.plural) return use.pluralType === 'ordinal' ? 'selectordinal' : 'plural'
  return use.type === TYPE.select ? 'select' : undefined
}

function showsAlikeByEitherRule(plural: PluralElement, locale: string): boolean {
  const shown = (pluralType: PluralElement['pluralType'], n: number): MessageFormatElement[] =>
    plural.options[branchFor({...plural, pluralType}, n, locale)]!.value
  return WHOLE_NUMBERS.every(n => isSameAst(shown('cardinal', n), shown('ordinal', n)))
}

/** Whether `use` picks other branches than it would with the keyword of the source's `model`. */
function choosesOtherwise(
  use: MessageFormatElement,
  model: MessageFormatElement,
  locale: string
): boolean {
  // A select does match a count against a key such as `1`.
  if (use.type === TYPE.select) return keysOf(use).some(key => !/^\d+$/.test(key))
  if (use.type !== TYPE.plural) return false
  return model.type === TYPE.select ? selectsWords(model) : !showsAlikeByEitherRule(use, locale)
}

export const changedSelector: Check = {
  code: 'changed-selector',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}, {locale}) => {
    const model = sourceUses.find(keywordOf)
    const keywords = sourceUses.map(keywordOf)
    // Beside the source's own selector, another is one that the language adds.
    if (!model || uses.some(use => keywordOf(use) && keywords.includes(keywordOf(use))))
      return undefined
    const advice = `Write {${name.slice(1, -1)}, ${keywordOf(model)}, …}.`
    const changed = uses.find(use => choosesOtherwise(use, model, locale))
    if (changed)
      return `has \`${keywordOf(changed)}\` for ${name}, and the source has \`${keywordOf(model)}\`.\n${advice}`
    if (!sourceUses.every(selectsWords) || uses.some(keywordOf)) return undefined
    return `shows ${name} itself, which is only the key of a select in the source.\n${advice}`
  })
}
