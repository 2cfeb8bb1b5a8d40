import {resolve} from 'node:path'
import type * as CodeFrame from '@babel/code-frame'
import {describePlace, type Diagnostic, isError} from '../diagnostics/diagnostic'
import {loadLazily} from '../load-lazily'
import {readText} from '../files/read-text'

const codeFrame = loadLazily<typeof CodeFrame>('@babel/code-frame')

const MAX_FRAME_LENGTH = 600
const MAX_FRAMES = 50

function frameOf({line, column}: Diagnostic, code: string): string | undefined {
  const settings = {linesAbove: 0, linesBelow: 0, highlightCode: false}
  const frame = codeFrame().codeFrameColumns(code, {start: {line, column}}, settings)
  // A line of minified code says nothing.
  return frame && frame.length < MAX_FRAME_LENGTH ? frame : undefined
}

/** The place and the cause, then the line if `code` is given, then the way out. */
export function formatDiagnostic(diagnostic: Diagnostic, code?: string): string {
  const [cause, ...advice] = diagnostic.message.split('\n')
  const head = `${describePlace(diagnostic)} ${diagnostic.severity} ${diagnostic.code}: ${cause}`
  return [head, code && frameOf(diagnostic, code), ...advice].filter(Boolean).join('\n')
}

/** Formats each diagnostic. The first errors show their line, which is read from under `root`. */
export function formatDiagnostics(diagnostics: Diagnostic[], root: string): string {
  let frames = 0
  const sourceOf = (diagnostic: Diagnostic): string | undefined => {
    if (!isError(diagnostic) || diagnostic.code === 'too-large' || ++frames > MAX_FRAMES)
      return undefined
    try {
      return readText(resolve(root, diagnostic.file))
    } catch {
      return undefined
    }
  }
  return diagnostics.map(each => formatDiagnostic(each, sourceOf(each))).join('\n\n')
}
