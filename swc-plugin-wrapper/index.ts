// `intl-lockstep/swc`: @swc/plugin-formatjs, checked before it runs.
import type {Options} from '../shared/config/options'
import {reportOrThrow} from '../shared/report/report'
import {resolveOptions} from '../shared/config/resolve-options'
import {scan} from '../shared/scan/scan'
import {nextProcess} from './next/process'
import {wasmInNext} from './next/wasm-in-next'
import {wasmInspector} from './wasm/inspector'
import {refuseOption, wasmPair} from './wasm/pair'
import {probeWasm} from './wasm/probe'

export type {Options}

/**
 * The entry for SWC's list of plugins. First it tries the Wasm plugin on the installed SWC, writes
 * the sidecars, and reports each place where the plugin would depart from the rule.
 */
export function swcPlugin(inline: Options = {}): [string, Record<string, unknown>] {
  const next = nextProcess()
  if (next) return wasmInNext(inline, next)
  const options = resolveOptions(inline)
  if (options.removeParser) refuseOption('removeParser', 'only a bundler can swap the parser')
  const pair = wasmPair(options)
  // SWC resolves a plugin's name from the working folder.
  probeWasm(options, {kind: 'swc', folder: process.cwd()})
  const {diagnostics} = scan(options, {inspector: wasmInspector(options, 'swc')})
  reportOrThrow(diagnostics, options.root)
  return pair
}
