// `intl-lockstep/loader`: the core as a webpack-style loader.
import {resolve} from 'node:path'
import remapping, {type SourceMapInput} from '@jridgewell/remapping'
import {applyChecks} from '../shared/diagnostics/codes'
import {type Diagnostic, isError} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {runCallbacks} from '../shared/scan/callbacks'
import {formatDiagnostic} from '../shared/report/format-diagnostic'
import {absentConfigs} from '../shared/config/config-file'
import type {Options} from '../shared/config/options'
import {sourceName} from '../shared/files/paths'
import {resolveOptions} from '../shared/config/resolve-options'
import {compileSource} from '../shared/source/compile-source'
import type {SourceMap} from '../shared/source/mappings'
import {compileForRoutes, type RouteSource} from './next/compile-for-routes'

/** What we use of webpack's loader context. Turbopack and Rspack have the same. */
interface LoaderContext {
  resourcePath: string
  rootContext?: string
  sourceMap?: boolean
  getOptions(): unknown
  _module?: {type?: string}
  cacheable?(flag: boolean): void
  addDependency(path: string): void
  addMissingDependency?(path: string): void
  emitWarning(warning: Error): void
  callback(error: Error | null, code?: string, map?: unknown): void
}

/** `withLockstep` adds this to the options. Its scan gives the warnings and runs the callbacks. */
type LoaderOptions = Options & {$next?: {folder: string}}

function chain(map: SourceMap, earlier: unknown): unknown {
  const whole = earlier ? remapping([map, earlier] as SourceMapInput[], () => null) : map
  // Turbopack 16 follows a loader's map only if `file` is the module's path.
  return {...whole, file: map.sources[0]}
}

export default function lockstepLoader(
  this: LoaderContext,
  source: string,
  earlierMap?: unknown
): void {
  // `./a.js?raw` and the like ask for the file as it is.
  if (this._module?.type?.startsWith('asset')) return this.callback(null, source, earlierMap)
  const {$next, ...inline} = this.getOptions() as LoaderOptions
  const options = resolveOptions(inline, {root: $next?.folder ?? this.rootContext})
  if (options.configFile) this.addDependency(options.configFile.path)
  // `withLockstep` has the config file in the key of the host's cache.
  const absent = $next
    ? []
    : absentConfigs(resolve(this.rootContext ?? '', inline.root ?? ''), options.configFile)
  for (const path of absent) this.addMissingDependency?.(path)

  const file = sourceName(this.resourcePath, options.root)
  const context = {code: source, file, options, compilesOnly: true} as const
  const {code, found, createMap, unseen}: RouteSource =
    $next && options.split && options.removeDefaultMessage
      ? compileForRoutes(context, $next.folder, path => this.addDependency(path))
      : compileSource(context)
  // What the scan sees, or what the function closes over, may differ in the next build.
  if (unseen || (options.overrideIdFn && found.messages.length > 0)) this.cacheable?.(false)
  const describe = (each: Diagnostic): string => formatDiagnostic(each, source)
  const errors = found.diagnostics.filter(isError)
  if (errors.length > 0) return this.callback(new LockstepError(errors.map(describe).join('\n\n')))
  for (const each of applyChecks(unseen ? [unseen] : [], options.checks))
    this.emitWarning(new LockstepError(describe(each)))
  if (!$next) {
    for (const warning of found.diagnostics) this.emitWarning(new LockstepError(describe(warning)))
    runCallbacks(file, found, options)
  }
  const wantsMap = createMap && this.sourceMap !== false
  this.callback(null, code, wantsMap ? chain(createMap(this.resourcePath), earlierMap) : earlierMap)
}
