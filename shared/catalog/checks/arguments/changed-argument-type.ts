import {TYPE} from '@formatjs/icu-messageformat-parser'
import type {Ast} from '../../icu-parts'
import type {Check} from '../check'

function describe(uses: Ast): string {
  const types = uses.filter(({type}) => type !== TYPE.argument).map(({type}) => TYPE[type])
  return [...new Set(types)].sort().join(' and ') || 'plain text'
}

export const changedArgumentType: Check = {
  code: 'changed-argument-type',
  level: 'off',
  find({own, source}) {
    for (const [name, uses] of own.arguments) {
      const expected = source?.arguments.get(name)
      if (expected && describe(expected) !== describe(uses))
        return [
          {
            says: `uses ${name} as ${describe(uses)}, and the source as ${describe(expected)}.\nUse it as the source does.`
          }
        ]
    }
    return []
  }
}
