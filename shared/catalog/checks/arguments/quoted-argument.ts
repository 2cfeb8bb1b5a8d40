import {TYPE} from '@formatjs/icu-messageformat-parser'
import {type Ast, elementsOf, literalText} from '../../icu-parts'
import {correctionOf, quotedArguments, withPlainApostrophes} from '../apostrophes'
import type {Check} from '../check'

const countPounds = (ast: Ast): number =>
  elementsOf(ast).filter(({type}) => type === TYPE.pound).length

export const quotedArgument: Check = {
  code: 'quoted-argument',
  level: 'error',
  readsPlainText: true,
  find({own, source, locale, ignoreTag, knownArguments}) {
    const plain = source && withPlainApostrophes(own.text, {locale, ignoreTag}, source.text)
    if (!plain) return []
    // A text about syntax may show `{name}` as it is, as its source does.
    const shown = literalText(source.ast)
    const quoted = quotedArguments(own, plain).filter(
      name =>
        (source.arguments.has(name) || knownArguments.includes(name.slice(1, -1))) &&
        !shown.includes(name)
    )
    if (
      quoted.length === 0 &&
      countPounds(plain.ast) > countPounds(own.ast) &&
      !shown.includes('#')
    )
      quoted.push('#')
    if (quoted.length === 0) return []
    return [
      {
        says: `has an apostrophe that turns ${quoted.join(', ')} into plain text.\n${correctionOf(plain)}`
      }
    ]
  }
}
