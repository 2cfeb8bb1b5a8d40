// The plugin for esbuild.
import {resolve} from 'node:path'
import type {BuildOptions, BuildResult, Metafile, OnEndResult, Plugin, PluginBuild} from 'esbuild'
import {Build} from '../../shared/build/build'
import {skippedFiles} from '../../shared/build/build-diagnostics'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {NO_PARSER_MODULE} from '../../shared/build/remove-parser'
import {isError} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {compileModules, type Loaded} from './load'
import {printIfLate, toMessage} from './messages'
import {fileOfInput, workingFolder} from './module-files'
import {splitOutput, writeOutput} from './split'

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

export async function setUp(host: PluginBuild, given: unknown, inner: Plugin[]): Promise<void> {
  const settings = host.initialOptions
  const root = settings.absWorkingDir ?? process.cwd()
  const folder = workingFolder(settings)
  const build = new Build(given, root)
  const output = settings.outdir ?? settings.outfile
  build.host = {outputs: output ? [resolve(root, output)] : []}
  const isDevelopment = /development/.test(settings.define?.['process.env.NODE_ENV'] ?? '')
  const dropsParser = build.options.removeParser && !isDevelopment
  // esbuild writes before `onEnd`, where we may still refuse the build or add to its chunks.
  const writes = (build.ships || dropsParser) && takeOverWriting(settings)
  settings.metafile = true

  host.onStart(() => {
    try {
      build.refresh()
    } catch (error) {
      return {errors: [{text: messageOf(error)}]}
    }
  })

  if (dropsParser) {
    host.onResolve({filter: /^@formatjs\/icu-messageformat-parser$/}, ({resolveDir, kind}) =>
      host.resolve(NO_PARSER_MODULE, {resolveDir, kind})
    )
  }

  const loaded: Loaded = new Map()
  const fileOf = (input: string): string | undefined =>
    loaded.has(input) ? loaded.get(input) : fileOfInput(input, folder)

  function finish(result: BuildResult, metafile: Metafile): OnEndResult {
    const inputs = Object.keys(metafile.inputs)
    const skipped = inputs.flatMap(input => (loaded.has(input) ? [] : (fileOf(input) ?? [])))
    const diagnostics = [
      ...build.finish(
        inputs.flatMap(input => fileOf(input) ?? []),
        {dropsParser}
      ),
      ...skippedFiles(build.sources, skipped, build.options)
    ]
    if (!diagnostics.some(isError)) {
      if (build.options.split) splitOutput(result, settings, build, fileOf)
      if (writes) writeOutput(result.outputFiles!)
    }
    build.restoreSidecars()
    const {root} = build.options
    return {
      errors: diagnostics.filter(isError).map(each => toMessage(each, root)),
      warnings: diagnostics.filter(each => !isError(each)).map(each => toMessage(each, root))
    }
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
  await compileModules(host, build, inner, loaded)
}
