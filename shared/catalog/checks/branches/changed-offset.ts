import {isPluralElement, type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {showsNumber} from '../../icu-parts'
import {isExact} from '../../plural-rules'
import {type Check, forEachArgument} from '../check'

const offsetOf = (use: MessageFormatElement): number => (use.type === TYPE.plural ? use.offset : 0)

export const changedOffset: Check = {
  code: 'changed-offset',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}) => {
    if (!uses.some(offsetOf) && !sourceUses.some(offsetOf)) return undefined
    // The number that is shown tells most. With none, the offset still moves the categories.
    const bothShow = uses.some(showsNumber) && sourceUses.some(showsNumber)
    const meant = sourceUses.filter(bothShow ? showsNumber : isPluralElement).map(offsetOf)
    const hasCategory = (use: MessageFormatElement): boolean =>
      use.type === TYPE.plural &&
      Object.keys(use.options).some(key => key !== 'other' && !isExact(key))
    const changed = uses
      .filter(bothShow ? showsNumber : hasCategory)
      .find(use => !meant.includes(offsetOf(use)))
    if (!changed || meant.length === 0) return undefined
    if (meant[0] === 0)
      return `takes ${offsetOf(changed)} off ${name}, and the source does not.\nRemove the offset, or write ${name} in place of #.`
    return `does not take ${meant[0]} off ${name}, as the source does.\nBegin the plural with \`offset:${meant[0]}\`, and write the number as #.`
  })
}
