import {applyChecks} from '../diagnostics/codes'
import {type Diagnostic, errorSeverity} from '../diagnostics/diagnostic'
import {
  type Analysis,
  analyze,
  failedAnalysis,
  type FileMessages,
  noMessages,
  type Tree
} from '../message/analyze'
import {mayHoldSites, needsParsing} from '../message/sites/names'
import type {PlanContext} from '../message/plan'
import {createLocator} from '../syntax/positions'
import {markupKindOf} from './kinds'
import {parseSource} from './parsers/parse'
import type {ParseFailure} from './parsers/parse-script'

export interface SourceContext extends PlanContext {
  /** The code is plain JavaScript or TypeScript that another tool made of the file. */
  isScript?: boolean
}

export interface ParsedSource extends Analysis {
  tree: Tree
  context: PlanContext
}

export interface SourceAnalysis {
  found: FileMessages
  /** Unset where the text cannot hold a message, or does not parse. */
  parsed?: ParsedSource
  /** Set where some or all of the file's messages are not known. */
  unreadable?: true
}

/** Whether it is an error that the file cannot be read: it is likely to hold messages that run. */
function mustBeRead({code, file, options}: SourceContext): boolean {
  return mayHoldSites(code, options) && !markupKindOf(file)?.onlyWarns
}

function withFailure(
  found: FileMessages,
  failure: ParseFailure,
  context: SourceContext
): FileMessages {
  const {code, file, options} = context
  const {line, column} = createLocator(code)(failure.offset)
  const isError = mustBeRead(context)
  const severity = isError ? errorSeverity(options) : 'warning'
  const diagnostic: Diagnostic = {
    severity,
    code: failure.code,
    message: failure.message,
    file,
    line,
    column: column + 1
  }
  const added = applyChecks([diagnostic], options.checks)
  const tolerated = isError && !options.throws ? added : []
  return {
    ...found,
    diagnostics: [...found.diagnostics, ...added],
    tolerated: [...found.tolerated, ...tolerated]
  }
}

function parseAndAnalyze(context: SourceContext): SourceAnalysis {
  const {code, file, options, isScript} = context
  const tree = parseSource(code, file, options.root, isScript)
  if (!('program' in tree))
    return {found: withFailure(noMessages(), tree, context), unreadable: true}
  const analysis = analyze(tree, context)
  if (analysis.failed) return {found: analysis.found, unreadable: true}

  const parsed = {...analysis, tree, context}
  const unread = tree.unread?.find(({start, end}) => needsParsing(code.slice(start, end), options))
  if (!unread) return {found: analysis.found, parsed}
  const message =
    `This part of the file may hold messages, but it is written in ${unread.lang}, which is not read.\n` +
    'Define its messages in the JavaScript or TypeScript of this file or another.'
  const failure = {code: 'unsupported-file', message, offset: unread.start} as const
  return {found: withFailure(analysis.found, failure, context), parsed, unreadable: true}
}

export function analyzeSource(context: SourceContext): SourceAnalysis {
  if (!needsParsing(context.code, context.options)) return {found: noMessages()}
  try {
    return parseAndAnalyze(context)
  } catch (error) {
    if (mustBeRead(context)) return {found: failedAnalysis(error, context), unreadable: true}
    const found = failedAnalysis(error, {...context, options: {...context.options, throws: false}})
    return {found: {...found, tolerated: []}, unreadable: true}
  }
}
