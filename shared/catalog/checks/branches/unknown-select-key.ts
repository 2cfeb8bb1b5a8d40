import {isSelectElement} from '@formatjs/icu-messageformat-parser'
import {type Check, forEachArgument} from '../check'
import {keysOf} from '../selects'

const listed = (keys: string[]): string => keys.map(key => `\`${key}\``).join(', ')

export const unknownSelectKey: Check = {
  code: 'unknown-select-key',
  level: 'warning',
  find: forEachArgument(({name, uses, sourceUses}) => {
    const known = new Set(sourceUses.filter(isSelectElement).flatMap(keysOf))
    for (const keys of uses.filter(isSelectElement).map(keysOf)) {
      const added = keys.filter(key => !known.has(key))
      const lost = [...known].filter(key => !keys.includes(key))
      // A language may tell more cases apart than the source, or fewer. Both at once is a renaming.
      if (added.length > 0 && lost.length > 0)
        return `selects ${name} by ${listed(added)}, and not by the source's ${listed(lost)}.\nKeep the keys as they are: they are the values that the app passes.`
    }
    return undefined
  })
}
