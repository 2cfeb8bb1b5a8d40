import {extname} from 'node:path'
import {applyChecks, staysError} from '../diagnostics/codes'
import {type Diagnostic, isError} from '../diagnostics/diagnostic'
import {failedAnalysis, type FileMessages, noMessages} from '../message/analyze'
import type {MessageOptions} from '../message/message-options'
import type {PlanContext} from '../message/plan'
import {undecodedTexts} from '../message/undecoded-texts'
import {analyzeSource, type ParsedSource, type SourceAnalysis} from '../source/analyze-source'
import {UNSUPPORTED_FILE} from '../source/kinds'
import {createLocator} from '../syntax/positions'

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

export function unreadable(diagnostic: Diagnostic): ScannedFile {
  return {...noMessages(), diagnostics: [diagnostic], unreadable: true}
}

function unsupported(file: string, code: string): ScannedFile | undefined {
  const offset = code.indexOf('defaultMessage')
  if (offset < 0) return undefined
  const {line, column} = createLocator(code)(offset)
  const message =
    `This file may hold messages, but ${extname(file)} files are not read.\n` +
    'Define its messages in a .js or .ts file, or leave it out with `exclude` or --ignore.'
  return unreadable({
    severity: 'warning',
    code: 'unsupported-file',
    message,
    file,
    line,
    column: column + 1
  })
}

/** A parser's strings are views of the file's text, and would keep all of it in memory. */
function detached(text: string): string {
  return ` ${text}`.slice(1)
}

function detachTexts(found: FileMessages): void {
  found.references = found.references.map(detached)
  found.prefixes = found.prefixes.map(detached)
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
  if (UNSUPPORTED_FILE.test(file)) return unsupported(file, code)
  const analyzed = analysis()
  const {parsed} = analyzed
  let {found, unreadable} = analyzed
  if (!parsed && !unreadable) return undefined
  try {
    const inspected = (parsed && inspect?.(parsed)) ?? []
    found.diagnostics = [
      ...found.diagnostics,
      ...undecodedTexts(found.messages, code),
      ...inspected
    ]
  } catch (error) {
    found = failedAnalysis(error, {file, options})
    unreadable = true
  }
  for (const error of found.tolerated) error.severity = 'error'
  detachTexts(found)
  return {...found, tolerated: [], ...(unreadable && {unreadable})}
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
