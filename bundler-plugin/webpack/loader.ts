// The loader that the plugin for webpack and Rspack adds. It only compiles; the plugin reports.
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {Build} from '../../shared/build/build'
import {RUNTIME_FILE, runtimeCode} from '../split/runtime-module'
import {ONLY_READING} from '../../shared/build/sources'
import {COMPILE_KEY, type LoaderOptions} from './plugin'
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
    inThisWorker.clear()
    inThisWorker.set(key, new Build(inWorker.given, inWorker.root, ONLY_READING))
  }
  return inThisWorker.get(key)!
}

/** Rebuilds the module when `compileKey` changes. Rspack has no such dependencies, and always rebuilds. */
function dependOnTranslations(loader: LoaderContext<LoaderOptions>, build: Build): void {
  if (!loader._module || !loader._compilation?.valueCacheVersions) return loader.cacheable(false)
  const values = (loader._module.buildInfo.valueDependencies ??= new Map())
  values.set(COMPILE_KEY, build.compileKey)
}

export default function load(this: LoaderContext<LoaderOptions>, code: string, map: unknown): void {
  const build = buildOf(this.getOptions())
  if (this.resourcePath === RUNTIME_FILE) {
    this.cacheable(false)
    return this.callback(null, runtimeCode(build))
  }
  const {configFile, locale} = build.options
  if (configFile) this.addDependency(configFile.path)
  const isAsset = this._module?.type?.startsWith('asset')
  const compiled = isAsset ? undefined : build.compile(code, this.resource)
  if (compiled && locale) dependOnTranslations(this, build)
  if (!compiled?.createMap) return this.callback(null, code, map)
  this.callback(
    null,
    compiled.code,
    this.sourceMap ? compiled.createMap(this.resourcePath) : undefined
  )
}
