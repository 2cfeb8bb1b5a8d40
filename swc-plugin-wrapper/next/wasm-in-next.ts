// The Wasm engine in a Next.js config: for `swcPlugin`, and for `engine: 'wasm'`.
import {compiledPackages} from '../../shared/files/packages'
import {Build} from '../../shared/build/build'
import type {Options, ResolvedOptions} from '../../shared/config/options'
import {fingerprint} from '../../shared/config/resolve-options'
import type {Inspector} from '../../shared/scan/scan-file'
import {wasmInspector} from '../wasm/inspector'
import {refuseOption, wasmPair} from '../wasm/pair'
import {probeWasm} from '../wasm/probe'
import {earlierOutputs} from './app-folder'
import type {NextProcess} from './process'
import {oncePerProcess, scanApp} from './scan-app'
import {dropStaleWebpackCaches} from './webpack-cache'

type Pair = ReturnType<typeof wasmPair>

export function prepareWasm(
  options: ResolvedOptions,
  {role, folder}: NextProcess
): {pair: Pair; inspector?: Inspector} {
  // Route catalogs come from the scan, so `split` asks nothing of Wasm.
  const pair = wasmPair({...options, split: false})
  if (role === 'server' || role === 'bystander') return {pair}
  probeWasm(options, {kind: 'next', folder})
  return {pair, inspector: wasmInspector(options, 'next')}
}

export function wasmInNext(inline: Options | undefined, next: NextProcess): Pair {
  const build = new Build(inline, next.folder)
  const {options} = build
  if (options.removeParser) refuseOption('removeParser', 'only a bundler can swap the parser')
  if (options.split) refuseOption('split', 'it knows nothing of routes')
  const {pair, inspector} = prepareWasm(options, next)
  build.host = {
    inspector,
    packages: compiledPackages(next.folder),
    outputs: earlierOutputs(next.folder)
  }
  if (inspector) oncePerProcess(options, () => scanApp(next, build))
  if ((next.role === 'build' || next.role === 'dev') && !process.env.TURBOPACK) {
    dropStaleWebpackCaches(next.folder, fingerprint({}, pair))
  }
  return pair
}
