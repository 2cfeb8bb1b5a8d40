// The loader that the plugin for webpack and Rspack adds. It only compiles; the plugin reports.
import {basename, dirname, resolve} from 'node:path'
import remapping, {type SourceMapInput} from '@jridgewell/remapping'
import {Build} from '../../shared/build/build'
import {isSource} from '../../shared/build/modules'
import {ONLY_READING} from '../../shared/build/sources'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import type {CompiledSource} from '../../shared/source/compile-source'
import {throughInputMap, withoutMapComment} from '../input-map'
import {RUNTIME_FILE, runtimeCode} from '../split/runtime-module'
import type {LoaderOptions} from './add-loader'
import {dependOnValues} from './caches'
import {QUEUE_AND_HOST} from './link-catalogs'
import {fileAt, isAsset} from './module-files'
import type {LoaderContext} from './types'

const inThisWorker = new Map<string, Build>()

/** Under thread-loader only JSON arrives, so a worker reads the project for itself. */
function buildOf({build, inWorker}: LoaderOptions): Build {
  if (build) return build()
  if (inWorker.hasIdFunction) {
    throw new LockstepError(
      'Option `overrideIdFn` cannot reach the workers of thread-loader.\nMove it to intl-lockstep.config.js.'
    )
  }
  const key = JSON.stringify(inWorker)
  if (!inThisWorker.has(key)) {
    const own = new Build(inWorker.given, inWorker.root, ONLY_READING)
    own.host = {outputs: inWorker.outputs}
    inThisWorker.clear()
    inThisWorker.set(key, own)
  }
  return inThisWorker.get(key)!
}

/** The code, and a map that leads through `earlier`, or the map that the file names, to its source. */
function withMap(
  {resourcePath: file, loaders}: LoaderContext,
  {code, createMap}: Required<Pick<CompiledSource, 'code' | 'createMap'>>,
  earlier: unknown
): [code: string, map: unknown] {
  if (earlier) return [code, remapping([createMap(file), earlier] as SourceMapInput[], () => null)]
  // That loader comes after this one, and would put the file's own map in the place of ours.
  const followsMaps = loaders.some(({path}) => /[\\/]source-map-loader[\\/]/.test(path))
  const whole = followsMaps && throughInputMap(createMap(basename(file)), file)
  if (!whole) return [code, createMap(file)]
  const sources = whole.sources.map(url => (url.includes(':') ? url : resolve(dirname(file), url)))
  return [withoutMapComment(code), {...whole, sources}]
}

export default function load(
  this: LoaderContext,
  content: Buffer,
  map: unknown,
  meta: unknown
): void {
  const options = this.getOptions() as LoaderOptions
  const build = buildOf(options)
  const file = fileAt(this.resourcePath, options.inWorker.root)
  if (file === RUNTIME_FILE) {
    this.cacheable(false)
    return this.callback(
      null,
      runtimeCode(build, {queue: QUEUE_AND_HOST, isDevelopment: this.mode === 'development'})
    )
  }
  const request = this.loaders.map(({path}) => path).join('!')
  if (!isSource(file) || isAsset(this._module?.type, request))
    return this.callback(null, content, map, meta)

  const {present, absent} = options.configs
  for (const path of present) this.addDependency(path)
  for (const path of absent) this.addMissingDependency(path)

  const compiled = build.compile(new TextDecoder().decode(content), file)
  if (compiled) dependOnValues(this, build, options.isCacheStored)
  if (compiled?.handed && this._module?.buildInfo)
    this._module.buildInfo.intlLockstep = compiled.handed
  if (!compiled?.createMap) return this.callback(null, content, map, meta)
  const {code, createMap} = compiled
  if (this.sourceMap) this.callback(null, ...withMap(this, {code, createMap}, map))
  else this.callback(null, code)
}

// A `.ts` file may be a video, whose bytes must pass unchanged.
export const raw = true
