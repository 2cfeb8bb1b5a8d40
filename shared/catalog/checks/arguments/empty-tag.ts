import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {isBlank} from '../../icu-parts'
import {type Check, forEachArgument} from '../check'

const isEmptyTag = (use: MessageFormatElement): boolean =>
  use.type === TYPE.tag && isBlank(use.children)

export const emptyTag: Check = {
  code: 'empty-tag',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}) => {
    if (!uses.some(isEmptyTag) || sourceUses.some(isEmptyTag)) return undefined
    return `has nothing inside ${name}, and the source has.\nMove the words that it marks into it.`
  })
}
