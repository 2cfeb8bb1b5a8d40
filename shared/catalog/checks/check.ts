// What a check of translations is given, and what it answers.
import type {Level} from '../../diagnostics/codes'
import type {ParsedText} from '../icu-parts'

export interface Comparison {
  own: ParsedText
  /** Unset where there is no valid source. */
  source?: ParsedText
  sourceText?: string
  locale: string
  defaultLocale: string
  knownArguments: string[]
}

export interface Fault {
  /** The rest of a sentence about the text, and on the next line the way out. */
  says: string
}

export interface Check {
  code: string
  level: Level
  find: (comparison: Comparison) => Fault[]
}
