import {isPluralElement, isTagElement} from '@formatjs/icu-messageformat-parser'
import {argumentsOf, hasPound, isBlank} from '../../icu-parts'
import type {Check} from '../check'

export const emptyTag: Check = {
  code: 'empty-tag',
  level: 'warning',
  find({own, source}) {
    return [...own.arguments].flatMap(([name, uses]) => {
      if (!uses.some(use => isTagElement(use) && isBlank(use.children))) return []
      const contents = (source?.arguments.get(name) ?? [])
        .filter(isTagElement)
        .map(tag => tag.children)
      if (contents.length === 0 || contents.some(isBlank)) return []
      // What the tag should have held is missing too.
      const counts = contents.some(hasPound)
        ? [...own.arguments].filter(([, each]) => each.some(isPluralElement))
        : []
      const about = [
        name,
        ...argumentsOf(contents.flat()).keys(),
        ...counts.map(([count]) => count)
      ]
      return {
        says: `has nothing inside ${name}, unlike the source.\nMove the words that it marks into it.`,
        about
      }
    })
  }
}
