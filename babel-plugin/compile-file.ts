import {existsSync} from 'node:fs'
import type {BabelFile} from '@babel/core'
import type * as BabelTypes from '@babel/types'
import {isError} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {analyze, type FileMessages, noMessages, type Tree} from '../shared/message/analyze'
import {needsParsing} from '../shared/message/sites/names'
import {descriptorsOf, hasCallbacks, runCallbacks} from '../shared/scan/callbacks'
import {formatDiagnostic} from '../shared/report/format-diagnostic'
import type {ResolvedOptions} from '../shared/config/options'
import {sourceName} from '../shared/files/paths'
import {warnOnce} from '../shared/report/report'
import {updateSidecar} from '../shared/sidecars/write-sidecars'
import {readText} from '../shared/files/read-text'
import {scanFile} from '../shared/scan/scan-file'
import {markupKindOf, withoutQuery} from '../shared/source/kinds'
import {applyEdits} from './apply-edits'

/** Babel gets one block of a Vue file at a time, or the part of a route that a query names. */
function wholeFile(path: string, file: string, options: ResolvedOptions): FileMessages | undefined {
  const found = existsSync(path) ? scanFile(readText(path), file, options) : undefined
  return found?.unreadable ? undefined : found
}

export function compileFile(
  t: typeof BabelTypes,
  babelFile: BabelFile,
  options: ResolvedOptions
): void {
  const {ast, opts, metadata} = babelFile
  // `transformFromAst` may bring a tree with no text.
  const code = babelFile.code ?? ''
  const mayHoldAny = !code || needsParsing(code, options)
  if (!mayHoldAny && !options.messagesDir && !hasCallbacks(options))
    return void Object.assign(metadata, {'react-intl': {messages: [], meta: {}}})

  const path = withoutQuery(opts.filename ?? 'unknown')
  const file = sourceName(path, options.root)
  const tree = {program: ast.program, comments: ast.comments ?? []} as unknown as Tree
  const {found, plans, failed} = mayHoldAny
    ? analyze(tree, {code, file, options, compilesOnly: true})
    : {found: noMessages(), plans: [], failed: undefined}

  warnOnce(found.diagnostics, options.root)
  const errors = found.diagnostics.filter(isError)
  if (errors.length > 0) {
    // Babel puts the file's name before the message.
    throw new LockstepError(`\n${errors.map(error => formatDiagnostic(error, code)).join('\n\n')}`)
  }

  for (const {edits} of plans) applyEdits(t, edits)
  const messages = descriptorsOf(found)
  if (options.messagesDir && opts.filename && !failed) {
    const isPart = path !== opts.filename || markupKindOf(file)
    const whole = isPart ? wholeFile(path, file, options) : undefined
    updateSidecar(options.messagesDir, file, descriptorsOf(whole ?? found))
  }
  Object.assign(metadata, {'react-intl': {messages, meta: found.meta}})
  runCallbacks(file, found, options)
}
