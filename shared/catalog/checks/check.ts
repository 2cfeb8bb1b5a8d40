// What a check is given, and what it answers.
import type {Level} from '../../diagnostics/codes'
import type {Passing} from '../../graph/users'
import type {Ast, ParsedText} from '../icu-parts'

export interface Comparison {
  own: ParsedText
  /** Unset where there is no valid source. */
  source?: ParsedText
  sourceText?: string
  ignoreTag?: boolean
  locale: string
  defaultLocale: string
  knownArguments: string[]
  /** Of `{name}` or `<name>`. The first question reads the project's code, so ask last. */
  passing: (name: string) => Passing
  /** Set where a translation must have the source's structure, whatever its language needs. */
  isStrict?: boolean
}

export interface Fault {
  /** The rest of a sentence about the text, and on the next line the way out. */
  says: string
  /** The arguments that it concerns. What later checks find about them follows from this mistake. */
  about?: string[]
}

export interface Finding {
  code: string
  message: string
}

export interface Check {
  code: string
  level: Level
  /** Set where plain words can have this fault, though their source has no argument. */
  readsPlainText?: true
  find: (comparison: Comparison) => Fault[]
}

export interface SourceCheck {
  code: string
  /** Matches at least the texts with this fault, so that most need no parsing. */
  hint: RegExp
  /** Returns the rest of a sentence about the text, and on the next line the way out. */
  find: (
    source: ParsedText,
    context: Pick<Comparison, 'locale' | 'ignoreTag' | 'passing'>
  ) => string | undefined
}

/** An argument, with the elements that use it in the translation and in its source. */
interface SharedArgument {
  name: string
  uses: Ast
  sourceUses: Ast
}

/** Makes the `find` of a check that looks at each argument which both texts have. */
export function forEachArgument(
  find: (
    argument: SharedArgument,
    comparison: Required<Pick<Comparison, 'source'>> & Comparison
  ) => string | undefined
): Check['find'] {
  return comparison => {
    const faults: Fault[] = []
    for (const [name, uses] of comparison.own.arguments) {
      const sourceUses = comparison.source?.arguments.get(name)
      const says = sourceUses && find({name, uses, sourceUses}, comparison as Required<Comparison>)
      if (says) faults.push({says, about: [name]})
    }
    return faults
  }
}
