import type {BabelFile} from '@babel/core'
import type * as BabelTypes from '@babel/types'
import {isError} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {analyze, noMessages, type Tree} from '../shared/message/analyze'
import {needsParsing} from '../shared/message/sites/names'
import {descriptorsOf, runCallbacks} from '../shared/scan/callbacks'
import {formatDiagnostic} from '../shared/report/format-diagnostic'
import type {ResolvedOptions} from '../shared/config/options'
import {sourceName} from '../shared/files/paths'
import {warnOnce} from '../shared/report/report'
import {updateSidecar} from '../shared/sidecars/write-sidecars'
import {applyEdits} from './apply-edits'

export function compileFile(
  t: typeof BabelTypes,
  babelFile: BabelFile,
  options: ResolvedOptions
): void {
  const {ast, opts, metadata} = babelFile
  // `transformFromAst` may bring a tree with no text.
  const code = babelFile.code ?? ''
  const file = sourceName(opts.filename ?? 'unknown', options.root)
  const tree = {program: ast.program, comments: ast.comments ?? []} as unknown as Tree
  const {found, plans} =
    !code || needsParsing(code, options)
      ? analyze(tree, {code, file, options})
      : {found: noMessages(), plans: []}

  warnOnce(found.diagnostics, options.root)
  const errors = found.diagnostics.filter(isError)
  if (errors.length > 0) {
    // Babel puts the file's name before the message.
    throw new LockstepError(`\n${errors.map(error => formatDiagnostic(error, code)).join('\n\n')}`)
  }

  applyEdits(
    t,
    plans.flatMap(plan => plan.edits)
  )
  const messages = descriptorsOf(found)
  if (options.messagesDir && opts.filename) updateSidecar(options.messagesDir, file, messages)
  Object.assign(metadata, {'react-intl': {messages, meta: found.meta}})
  runCallbacks(file, found, options)
}
