// `intl-lockstep/loader`: the core as a webpack-style loader.
import {readFileSync} from 'node:fs'
import {resolve} from 'node:path'
import remapping, {type SourceMapInput} from '@jridgewell/remapping'
import {type Diagnostic, isError} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {runCallbacks} from '../shared/scan/callbacks'
import {formatDiagnostic} from '../shared/report/format-diagnostic'
import {absentConfigs} from '../shared/config/config-file'
import type {Options} from '../shared/config/options'
import {sourceName} from '../shared/files/paths'
import {resolveOptions} from '../shared/config/resolve-options'
import type {JsonValue} from '../shared/message/descriptor'
import type {PlanContext} from '../shared/message/plan'
import {compileSource} from '../shared/source/compile-source'
import type {SourceMap} from '../shared/source/mappings'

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
type LoaderOptions = Options & {$next?: {folder: string; keptTexts?: string}}

function chain(map: SourceMap, earlier: unknown): unknown {
  const whole = earlier ? remapping([map, earlier] as SourceMapInput[], () => null) : map
  // Turbopack 16 follows a loader's map only if `file` is the module's path.
  return {...whole, file: map.sources[0]}
}

function textsIn(path: string, loader: LoaderContext): PlanContext['translate'] {
  let texts: Map<string, JsonValue> | undefined
  return id => {
    if (!texts) loader.addDependency(path)
    texts ??= new Map(Object.entries(JSON.parse(readFileSync(path, 'utf8'))))
    return texts.get(id)
  }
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
  const kept = options.removeDefaultMessage && $next?.keptTexts
  const translate = kept ? textsIn(kept, this) : undefined
  const {code, found, createMap} = compileSource({
    code: source,
    file,
    options,
    translate,
    compilesOnly: true
  })
  // What the function closes over may differ in the next build.
  if (options.overrideIdFn && found.messages.length > 0) this.cacheable?.(false)
  const describe = (each: Diagnostic): string => formatDiagnostic(each, source)
  const errors = found.diagnostics.filter(isError)
  if (errors.length > 0) return this.callback(new LockstepError(errors.map(describe).join('\n\n')))
  if (!$next) {
    for (const warning of found.diagnostics) this.emitWarning(new LockstepError(describe(warning)))
    runCallbacks(file, found, options)
  }
  const wantsMap = createMap && this.sourceMap !== false
  this.callback(null, code, wantsMap ? chain(createMap(this.resourcePath), earlierMap) : earlierMap)
}
