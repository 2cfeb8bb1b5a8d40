import {correctionOf, quotedArguments, withPlainApostrophes} from '../apostrophes'
import type {SourceCheck} from '../check'

export const sourceQuotedArgument: SourceCheck = {
  code: 'source-quoted-argument',
  hint: /'[{}<>#]/,
  find(source, {passing, ...options}) {
    const plain = withPlainApostrophes(source.text, options)
    // A call that passes no such value shows that the quotation is meant.
    const quoted = quotedArguments(source, plain).filter(name => passing(name) !== 'not-always')
    if (quoted.length === 0) return undefined
    return `has an apostrophe that turns ${quoted.join(', ')} into plain text.\n${correctionOf(plain!)}\nIf it is meant as text, quote only the bracket: '${quoted[0]![0]}'.`
  }
}
