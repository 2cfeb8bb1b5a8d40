import {type Diagnostic, errorSeverity, isError} from '../diagnostics/diagnostic'
import {type FileMessages, noMessages} from '../message/analyze'
import {mayHoldMessages} from '../message/sites/names'
import {analyzeSource, type ParsedSource} from '../source/analyze-source'
import type {ResolvedOptions} from '../config/options'
import {UNSUPPORTED_FILE} from './source-files'
import {undecodedTexts} from '../message/undecoded-texts'

export interface ScannedFile extends FileMessages {
  /** Set where the file's messages are not known, so that its sidecar must stay. */
  unreadable?: true
}

/** A further check of each parsed source. Its diagnostics are cached with the file's own. */
export interface Inspector {
  /** Changes whenever `inspect` could give another result for the same file and options. */
  key: string
  inspect: (source: ParsedSource) => Diagnostic[]
}

function unsupported(file: string, options: ResolvedOptions): ScannedFile {
  const message =
    `This file holds messages, but ${file.slice(file.lastIndexOf('.'))} files are not supported.\n` +
    'Define its messages in a .js or .ts file, or leave it out with `exclude` or --ignore.'
  const severity = errorSeverity(options)
  const diagnostics = [{severity, code: 'unsupported-file', message, file, line: 1, column: 1}]
  return {...noMessages(), diagnostics, unreadable: true}
}

/** A parser's strings are views of the file's text, and would keep all of it in memory. */
function detached(text: string): string {
  return ` ${text}`.slice(1)
}

function detachTexts(found: FileMessages): void {
  found.references = found.references.map(detached)
  for (const {descriptor} of found.messages) {
    descriptor.id = detached(descriptor.id)
    descriptor.defaultMessage = detached(descriptor.defaultMessage)
    if (typeof descriptor.description === 'string')
      descriptor.description = detached(descriptor.description)
  }
}

/** What one source holds, or undefined where it has nothing to do with messages. */
export function scanFile(
  code: string,
  file: string,
  options: ResolvedOptions,
  inspector?: Inspector
): ScannedFile | undefined {
  if (UNSUPPORTED_FILE.test(file))
    return mayHoldMessages(code, options) ? unsupported(file, options) : undefined
  const {found, parsed, unreadable} = analyzeSource({code, file, options})
  if (!parsed) return unreadable && {...found, unreadable}
  const inspected = inspector?.inspect(parsed) ?? []
  for (const error of options.throws ? [] : inspected.filter(isError)) {
    error.severity = 'warning'
    found.tolerated.push(error)
  }
  found.diagnostics = found.diagnostics.concat(undecodedTexts(found.messages, code), inspected)
  detachTexts(found)
  return found
}
