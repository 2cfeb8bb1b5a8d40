import {isPluralElement} from '@formatjs/icu-messageformat-parser'
import {elementsOf, isSameAst} from '../../icu-parts'
import {CATEGORIES, isReachable} from '../../plural-rules'
import type {SourceCheck} from '../check'

export const sourceUnreachableBranch: SourceCheck = {
  code: 'source-unreachable-branch',
  hint: /plural|selectordinal/,
  find({ast}, {locale}) {
    for (const plural of elementsOf(ast).filter(isPluralElement)) {
      const branches = Object.entries(plural.options)
      const reachable = branches.filter(([key]) => isReachable(plural, key, locale))
      // Some teams repeat a branch under each category, as a form for translators to fill in.
      const [key] =
        branches.find(
          branch =>
            !reachable.includes(branch) &&
            !reachable.some(([, {value}]) => isSameAst(value, branch[1].value))
        ) ?? []
      if (!key) continue
      const value = /^\d+$/.test(key) ? key : ['0', '1', '2'][CATEGORIES.indexOf(key)]
      return `has the branch \`${key}\`, which ${locale} never chooses.\n${value ? `Write \`=${value}\` for that number.` : 'Use a category of the language, or an exact match such as `=3`.'}`
    }
    return undefined
  }
}
