import type {FileMessages} from '../message/analyze'
import type {PlanContext} from '../message/plan'
import {analyzeSource} from './analyze-source'
import {applyEdits} from './apply-edits'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: (string | null)[]
  names: string[]
  mappings: string
}

export interface CompiledSource {
  code: string
  found: FileMessages
  /** Makes the source map, which costs more than the edits do. Unset where the code is unchanged. */
  createMap?: (source: string) => SourceMap
}

export function compileSource(context: PlanContext): CompiledSource {
  const {found, parsed} = analyzeSource(context)
  const edits = parsed?.plans.flatMap(plan => plan.edits) ?? []
  if (edits.length === 0) return {code: context.code, found}

  const text = applyEdits(context.code, edits)
  const createMap = (source: string): SourceMap => {
    const {version, names, mappings} = text.generateMap({hires: 'boundary'})
    return {version, sources: [source], sourcesContent: [context.code], names, mappings}
  }
  return {code: text.toString(), found, createMap}
}
