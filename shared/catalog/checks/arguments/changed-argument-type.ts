import {TYPE} from '@formatjs/icu-messageformat-parser'
import type {Ast} from '../../icu-parts'
import {type Check, forEachArgument} from '../check'

function describe(uses: Ast): string {
  const types = uses.filter(({type}) => type !== TYPE.argument).map(({type}) => TYPE[type])
  return [...new Set(types)].sort().join(' and ') || 'plain text'
}

export const changedArgumentType: Check = {
  code: 'changed-argument-type',
  level: 'off',
  find: forEachArgument(({name, uses, sourceUses}) => {
    const [own, expected] = [describe(uses), describe(sourceUses)]
    if (own === expected) return undefined
    return `uses ${name} as ${own}, and the source as ${expected}.\nUse it as the source does.`
  })
}
