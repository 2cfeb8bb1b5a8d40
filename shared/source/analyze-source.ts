import {applyChecks} from '../diagnostics/codes'
import {errorSeverity} from '../diagnostics/diagnostic'
import {type Analysis, analyze, type FileMessages, noMessages, type Tree} from '../message/analyze'
import {needsParsing} from '../message/sites/names'
import type {PlanContext} from '../message/plan'
import {createLocator} from '../syntax/positions'
import {parseSource} from './parsers/parse'

export interface ParsedSource extends Analysis {
  tree: Tree
  context: PlanContext
}

export interface SourceAnalysis {
  found: FileMessages
  /** Unset where the text cannot hold a message, or does not parse. */
  parsed?: ParsedSource
  unreadable?: true
}

export function analyzeSource(context: PlanContext): SourceAnalysis {
  const {code, file, options} = context
  if (!needsParsing(code, options)) return {found: noMessages()}

  const tree = parseSource(code, file)
  if ('program' in tree) {
    const analysis = analyze(tree, context)
    return {found: analysis.found, parsed: {...analysis, tree, context}}
  }
  const {line, column} = createLocator(code)(tree.offset)
  const severity = errorSeverity(options)
  const diagnostics = applyChecks(
    [{severity, code: tree.code, message: tree.message, file, line, column: column + 1}],
    options.checks
  )
  const tolerated = options.throws ? [] : diagnostics
  return {found: {...noMessages(), diagnostics, tolerated}, unreadable: true}
}
