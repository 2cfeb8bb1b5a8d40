// The plugin for esbuild.
import {readFileSync} from 'node:fs'
import {basename, extname, resolve} from 'node:path'
import type {
  BuildOptions,
  BuildResult,
  Loader,
  Metafile,
  OnEndResult,
  OnLoadResult,
  PartialMessage,
  PluginBuild
} from 'esbuild'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {NO_PARSER_MODULE} from '../../shared/build/remove-parser'
import {SOURCE_FILE} from '../../shared/scan/source-files'
import {skippedFiles} from '../../shared/build/build-diagnostics'
import {printIfLate, toMessage} from './messages'
import {splitOutput, writeOutput} from './split'
import {PLUGIN_NAME, sourcePath} from '../../shared/build/modules'
import {Build} from '../../shared/build/build'
import {runtimeCode} from '../split/runtime-module'

function loaderFor(path: string, {loader}: BuildOptions): Loader {
  return loader?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, '') as Loader)
}

/**
 * Tells whether esbuild would have written. The settings are the user's own object, which may serve
 * another build or be spread into one, so the change is hidden from both.
 */
function takeOverWriting(settings: BuildOptions): boolean {
  const isTurnedOff = {...settings}.write === false
  if (isTurnedOff || !(settings.outdir ?? settings.outfile)) return false
  Object.defineProperty(settings, 'write', {
    value: false,
    enumerable: false,
    writable: true,
    configurable: true
  })
  return true
}

export function setUp(host: PluginBuild, given: unknown): void {
  const settings = host.initialOptions
  const folder = settings.absWorkingDir ?? process.cwd()
  const build = new Build(given, folder)
  const isDevelopment = /development/.test(settings.define?.['process.env.NODE_ENV'] ?? '')
  const dropsParser = build.options.removeParser && !isDevelopment
  // esbuild writes before `onEnd`, where we may still refuse the build or add to its chunks.
  const writes = (build.ships || dropsParser) && takeOverWriting(settings)
  settings.metafile = true
  const offered = new Set<string>()
  let isWatchSet = false
  const messages = (all: Diagnostic[]): PartialMessage[] =>
    all.map(each => toMessage(each, build.options.root))

  /** esbuild watches only what a module's result names, so the first module names it all. */
  function toWatch(): OnLoadResult {
    if (isWatchSet) return {}
    isWatchSet = true
    const {files, folders} = build.watched
    return {watchFiles: files, watchDirs: folders}
  }

  host.onStart(() => {
    offered.clear()
    isWatchSet = false
    try {
      build.refresh()
    } catch (error) {
      return {errors: [{text: messageOf(error)}]}
    }
  })

  host.onResolve({filter: /^intl-lockstep\/runtime$/}, () => ({
    path: 'runtime',
    namespace: PLUGIN_NAME
  }))
  host.onLoad({filter: /^runtime$/, namespace: PLUGIN_NAME}, () => ({
    contents: runtimeCode(build)
  }))

  if (dropsParser) {
    host.onResolve({filter: /^@formatjs\/icu-messageformat-parser$/}, ({resolveDir, kind}) =>
      host.resolve(NO_PARSER_MODULE, {resolveDir, kind})
    )
  }

  host.onLoad({filter: SOURCE_FILE, namespace: 'file'}, ({path, suffix, with: attributes}) => {
    offered.add(path)
    const loader = loaderFor(path, settings)
    const isCode = /^[jt]sx?$/.test(loader) && !attributes?.type
    const compiled = isCode ? build.compile(readFileSync(path, 'utf8'), path + suffix) : undefined
    const errors = compiled?.found.diagnostics.filter(isError) ?? []
    if (errors.length > 0) return {...toWatch(), errors: messages(errors)}
    // With no contents, the file is left to the next plugin.
    if (!compiled?.createMap) return toWatch()
    const map = settings.sourcemap && JSON.stringify(compiled.createMap(basename(path)))
    const comment = map
      ? `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`
      : ''
    return {...toWatch(), contents: compiled.code + comment, loader}
  })

  function finish(result: BuildResult, {inputs}: Metafile): OnEndResult {
    const modules = Object.keys(inputs).map(input => resolve(folder, input))
    const skipped = modules.flatMap(id => sourcePath(id) ?? []).filter(path => !offered.has(path))
    const diagnostics = [
      ...build.finish(modules, {dropsParser}),
      ...skippedFiles(build.sources, skipped, build.options)
    ]
    const errors = messages(diagnostics.filter(isError))
    if (errors.length === 0) {
      if (build.options.split) splitOutput(result, settings, build)
      if (writes) writeOutput(result.outputFiles!)
    }
    return {errors, warnings: messages(diagnostics.filter(each => !isError(each)))}
  }

  host.onEnd(async result => {
    if (!result.metafile || result.errors.length > 0) return
    let outcome: OnEndResult
    try {
      outcome = finish(result, result.metafile)
    } catch (error) {
      outcome = {errors: [{pluginName: PLUGIN_NAME, text: messageOf(error), detail: error}]}
    }
    await printIfLate(host, outcome)
    return outcome
  })
}
