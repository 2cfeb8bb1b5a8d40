import {applyChecks, staysError} from '../diagnostics/codes'
import {type Diagnostic, isError} from '../diagnostics/diagnostic'
import {type FileMessages, noMessages} from '../message/analyze'
import type {MessageOptions} from '../message/message-options'
import type {PlanContext} from '../message/plan'
import {mayHoldMessages} from '../message/sites/names'
import {undecodedTexts} from '../message/undecoded-texts'
import {analyzeSource, type ParsedSource, type SourceAnalysis} from '../source/analyze-source'
import {UNSUPPORTED_FILE} from '../source/kinds'

const BAD_TEXT = ['invalid-icu', 'too-large']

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

/** The options that change what is found. Nothing stops at an error: `withSeverities` comes later. */
export function findingOptions(options: MessageOptions): MessageOptions {
  const picked: Record<keyof MessageOptions, unknown> = {
    root: options.root,
    idInterpolationPattern: options.idInterpolationPattern,
    overrideIdFn: options.overrideIdFn,
    ast: options.ast,
    removeDefaultMessage: options.removeDefaultMessage,
    preserveWhitespace: options.preserveWhitespace,
    flatten: options.flatten,
    additionalFunctionNames: options.additionalFunctionNames,
    additionalComponentNames: options.additionalComponentNames,
    extractSourceLocation: options.extractSourceLocation,
    pragma: options.pragma,
    defaultLocale: options.defaultLocale,
    throws: false,
    checks: {}
  }
  return picked as MessageOptions
}

export function unreadable(file: string, code: string, message: string): ScannedFile {
  const diagnostics: Diagnostic[] = [{severity: 'error', code, message, file, line: 1, column: 1}]
  return {...noMessages(), diagnostics, unreadable: true}
}

function unsupported(file: string): ScannedFile {
  const message =
    `This file holds messages, but ${file.slice(file.lastIndexOf('.'))} files are not supported.\n` +
    'Define its messages in a .js or .ts file, or leave it out with `exclude` or --ignore.'
  return unreadable(file, 'unsupported-file', message)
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

/** What a source holds under `findingOptions`, or undefined where it has nothing to do with messages. */
export function findIn(
  {code, file, options}: PlanContext,
  analysis: () => SourceAnalysis,
  inspect?: Inspector['inspect']
): ScannedFile | undefined {
  if (UNSUPPORTED_FILE.test(file))
    return mayHoldMessages(code, options) ? unsupported(file) : undefined
  const {found, parsed, unreadable} = analysis()
  for (const error of found.tolerated) error.severity = 'error'
  found.tolerated = []
  if (!parsed) return unreadable && {...found, unreadable}
  found.diagnostics.push(...undecodedTexts(found.messages, code), ...(inspect?.(parsed) ?? []))
  detachTexts(found)
  return found
}

/** Applies `throws` and `checks`. A message whose text stays an error goes, unless it is to be kept. */
export function withSeverities(
  found: ScannedFile,
  options: Pick<MessageOptions, 'throws' | 'checks'>,
  keepsBadTexts = false
): ScannedFile {
  if (found.diagnostics.length === 0) return found
  const diagnostics = found.diagnostics.map((each): Diagnostic =>
    options.throws ? each : {...each, severity: 'warning'}
  )
  const tolerated = diagnostics.filter(
    (_, at) => !options.throws && isError(found.diagnostics[at]!)
  )
  const refused = new Set(
    diagnostics
      .filter(({code}) => !keepsBadTexts && BAD_TEXT.includes(code) && staysError(code, options))
      .map(({id}) => id)
  )
  const messages = found.messages.filter(({descriptor}) => !refused.has(descriptor.id))
  return {...found, messages, tolerated, diagnostics: applyChecks(diagnostics, options.checks)}
}

/** What one text holds, outside a scan. */
export function scanFile(
  code: string,
  file: string,
  options: MessageOptions,
  inspector?: Inspector
): ScannedFile | undefined {
  const context = {code, file, options}
  const found = findIn(context, () => analyzeSource(context), inspector?.inspect)
  return found && withSeverities(found, options)
}
