// The plugin for esbuild.
import {resolve} from 'node:path'
import type {BuildOptions, BuildResult, Metafile, OnEndResult, Plugin, PluginBuild} from 'esbuild'
import {Build} from '../../shared/build/build'
import {skippedFiles} from '../../shared/build/build-diagnostics'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {NO_PARSER_MODULE} from '../../shared/build/remove-parser'
import {isError} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {compileModules} from './load'
import {printIfLate, toMessage} from './messages'
import {Inputs, workingFolder} from './module-files'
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
  const inputs = new Inputs(workingFolder(settings))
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

  async function finish(result: BuildResult, metafile: Metafile): Promise<OnEndResult> {
    const filesOf = (some: string[]): string[] => some.flatMap(each => inputs.fileOf(each) ?? [])
    const all = Object.keys(metafile.inputs)
    const files = filesOf(all)
    const handed = files.flatMap(file => inputs.handed.get(file) ?? [])
    const skipped = filesOf(all.filter(input => !inputs.loaded.has(input)))
    const diagnostics = [
      ...build.finish(files, {dropsParser, handed}),
      ...skippedFiles(build.sources, skipped, build.options)
    ]
    if (build.options.split && !diagnostics.some(isError))
      diagnostics.push(...(await splitOutput(result, host, build, inputs)))
    if (writes && !diagnostics.some(isError)) writeOutput(result.outputFiles!)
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
      outcome = await finish(result, result.metafile)
    } catch (error) {
      outcome = {errors: [{pluginName: PLUGIN_NAME, text: messageOf(error), detail: error}]}
    }
    await printIfLate(host, outcome)
    return outcome
  })
  await compileModules(host, build, inner, inputs)
}
