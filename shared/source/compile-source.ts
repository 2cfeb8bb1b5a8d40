import type {FileMessages} from '../message/analyze'
import type {PlanContext} from '../message/plan'
import {analyzeSource} from './analyze-source'
import {mappingsOf, type SourceMap} from './mappings'
import {applySplices} from './splice'
import {splicesFor} from './splices-for-edits'

export interface CompiledSource {
  code: string
  found: FileMessages
  /** Makes the source map, for callers that want one. Unset where the code is unchanged. */
  createMap?: (source: string) => SourceMap
}

export function compileSource(context: PlanContext): CompiledSource {
  const {found, parsed} = analyzeSource(context)
  const {code} = context
  const splices = parsed
    ? splicesFor(
        code,
        parsed.plans.map(plan => plan.edits)
      )
    : []
  if (splices.length === 0) return {code, found}

  const createMap = (source: string): SourceMap => ({
    version: 3,
    sources: [source],
    sourcesContent: [code],
    names: [],
    mappings: mappingsOf(code, splices)
  })
  return {code: applySplices(code, splices), found, createMap}
}
