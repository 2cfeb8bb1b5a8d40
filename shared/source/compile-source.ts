import type {FileMessages} from '../message/analyze'
import {analyzeSource, type ParsedSource, type SourceContext} from './analyze-source'
import {markupKindOf} from './kinds'
import {inertCode} from './markup/inert-code'
import {mappingsOf, type SourceMap} from './mappings'
import {applySplices, type Splice} from './splice'
import {splicesFor} from './splices-for-edits'

export interface CompiledSource {
  code: string
  found: FileMessages
  /** Makes the source map, for callers that want one. Unset where the code is unchanged. */
  createMap?: (source: string) => SourceMap
}

function splicesOf({plans}: ParsedSource, {code, file, isScript}: SourceContext): Splice[] {
  const splices = splicesFor(
    code,
    plans.map(plan => plan.edits)
  )
  const kind = !isScript && markupKindOf(file)
  if (!kind) return splices
  const attributes = new Set(
    plans
      .flatMap(plan => plan.edits)
      .flatMap(edit =>
        edit.kind !== 'add' && edit.container.type === 'JSXOpeningElement' ? edit.member.start : []
      )
  )
  return splices.flatMap(each => {
    const splice = {...each, text: inertCode(each.text)}
    return kind.fit?.(splice, code, attributes.has(splice.start)) ?? splice
  })
}

export function compileSource(context: SourceContext): CompiledSource {
  const {found, parsed} = analyzeSource(context)
  const {code} = context
  const splices = parsed ? splicesOf(parsed, context) : []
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
