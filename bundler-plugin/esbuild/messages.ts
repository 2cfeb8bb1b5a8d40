// Diagnostics as esbuild's errors and warnings.
import {readFileSync} from 'node:fs'
import {resolve} from 'node:path'
import type {OnEndResult, PartialMessage, PluginBuild} from 'esbuild'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {RUNTIME_NAME} from '../split/runtime-module'

export function toMessage(
  {file, line, column, code, message}: Diagnostic,
  root: string
): PartialMessage {
  const [cause, ...advice] = message.split('\n')
  let lineText = ''
  try {
    lineText = readFileSync(resolve(root, file), 'utf8').split(/\r?\n/)[line - 1] ?? ''
  } catch {
    // Some diagnostics are about a pattern, or a file that cannot be read.
  }
  return {
    pluginName: PLUGIN_NAME,
    text: `${code}: ${cause}`,
    // esbuild counts bytes, from 0.
    location: {file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText},
    notes: advice.map(text => ({text}))
  }
}

/** Under `context`, a build is still on in `onEnd`. Under `build`, it is over and cannot resolve. */
function isOver(host: PluginBuild): Promise<boolean> {
  return host.resolve(RUNTIME_NAME, {kind: 'import-statement'}).then(
    () => false,
    () => true
  )
}

/** esbuild prints what `onEnd` returns only while the build is on. */
export async function printIfLate(
  host: PluginBuild,
  {errors = [], warnings = []}: OnEndResult
): Promise<void> {
  const {logLevel, color = process.stderr.isTTY} = host.initialOptions
  if (logLevel === 'silent' || !(await isOver(host))) return
  const {formatMessages} = host.esbuild
  const texts = await Promise.all([
    formatMessages(logLevel === 'error' ? [] : warnings, {kind: 'warning', color}),
    formatMessages(errors, {kind: 'error', color})
  ])
  process.stderr.write(texts.flat().join(''))
}
