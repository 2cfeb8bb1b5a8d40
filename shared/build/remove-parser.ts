// What `removeParser` needs in every host.
import {type Diagnostic, errorSeverity} from '../diagnostics/diagnostic'
import type {FileMessages} from '../message/analyze'

export const PARSER_PACKAGE = '@formatjs/icu-messageformat-parser'

/**
 * Stands in for the parser in all its versions. Resolve it from the module that imports the
 * parser, never from the app: under pnpm, only that module's package can see it.
 */
export const NO_PARSER_MODULE = `${PARSER_PACKAGE}/no-parser.js`

/** The texts that would reach react-intl as strings, in a build that drops the parser. */
export function parserProblems(
  files: Iterable<FileMessages>,
  options: {throws: boolean}
): Diagnostic[] {
  const severity = errorSeverity(options)
  return [...files]
    .flatMap(found => found.notes)
    .filter(note => note.code === 'needs-parser')
    .map(note => ({...note, severity}))
}
