// What a kind of source with markup provides. Each kind is one file here, and one entry in kinds.ts.
import type {Splice} from '../splice'
import type {Excerpt, Span} from './excerpt'

/** A part of a file in a language that we do not read, such as a template in Pug. */
export interface UnreadPart extends Span {
  lang: string
}

export interface MarkupKind<Parser = never> {
  extension: string
  /** The package that users install. */
  parser: string
  /** Where it is looked for: a module, after the packages through which a project may have it. */
  routes: string[][]
  /** A file that cannot be read fails no build, since plugins may give it syntax that we do not know. */
  onlyWarns?: true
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
