// What a kind of source with markup provides. Each kind is one file here, and one entry in kinds.ts.
import type {Splice} from '../splice'
import type {Excerpt} from './excerpt'

/** A part of a file in a language that we do not read, such as a template in Pug. */
export interface UnreadPart {
  lang: string
  start: number
  end: number
}

export interface MarkupKind<Parser = never> {
  extension: string
  /** The package that users install. */
  parser: string
  /** Where it is looked for: a module, after the packages through which a project may have it. */
  routes: string[][]
  /**
   * A file that cannot be read is an error, and not a warning. Only for kinds that are never
   * mere documents, which is where people show code that does not run.
   */
  mustBeRead?: true
  /** All of the file's code. Throws a `MarkupError` where the file does not parse. */
  read(code: string, parser: Parser): (Excerpt | UnreadPart)[]
  /** Rewrites a change so that the markup around it still parses. */
  fit?(splice: Splice, code: string, isAttribute: boolean): Splice[]
}

export class MarkupError extends Error {
  constructor(
    message: string,
    readonly offset = 0
  ) {
    super(message)
  }
}
