// What a compiled module depends on besides its file, told to the caches of webpack and Rspack.
import type {Build} from '../../shared/build/build'
import {sourceName} from '../../shared/files/paths'
import type {Compilation, Compiler, LoaderContext} from './types'

const COMPILE_KEY = 'intl-lockstep/compile-key'
const idsKey = (source: string): string => `intl-lockstep/ids/${source}`

/** A persistent cache knows a loader by its name, and not by its options. Tells whether there is one. */
export function versionCache({options}: Compiler, build: Build): boolean {
  const stored = [options.cache, options.experiments?.cache].filter(
    cache => typeof cache === 'object' && cache.type !== 'memory'
  ) as {version?: string}[]
  for (const cache of stored) cache.version = `${cache.version ?? ''}${build.optionsKey}`
  return stored.length > 0
}

/** Gives webpack the values that modules depend on. Rspack has no such dependencies. */
export function publishValues({valueCacheVersions: values}: Compilation, build: Build): void {
  values?.set(COMPILE_KEY, build.compileKey)
  // The function's text does not tell what it closes over. Its results do.
  if (!values || !build.options.overrideIdFn) return
  for (const [source, {messages}] of build.sources.scanned.files)
    values.set(idsKey(source), JSON.stringify(messages.map(each => each.descriptor.id)))
}

/** For a module with messages. Where a value cannot be tracked, the module is always built anew. */
export function dependOnValues(loader: LoaderContext, build: Build, isStored: boolean): void {
  const {locale, overrideIdFn, root} = build.options
  const keys = [
    ...(locale ? [COMPILE_KEY] : []),
    ...(overrideIdFn && isStored ? [idsKey(sourceName(loader.resourcePath, root))] : [])
  ]
  for (const key of keys) {
    const value = loader._compilation?.valueCacheVersions?.get(key)
    if (!loader._module?.buildInfo || value === undefined) return loader.cacheable(false)
    ;(loader._module.buildInfo.valueDependencies ??= new Map()).set(key, value)
  }
}
