// The plugin for esbuild.
import {readFileSync} from 'node:fs'
import {basename, extname, resolve} from 'node:path'
import type {BuildOptions, Loader, OnLoadResult, PartialMessage, PluginBuild} from 'esbuild'
import {type Diagnostic, isError} from '../shared/diagnostic'
import {messageOf} from '../shared/lockstep-error'
import {NO_PARSER_MODULE} from '../shared/project/remove-parser'
import {SOURCE_FILE} from '../shared/project/source-files'
import {splitOutput, writeOutput} from './esbuild-split'
import {PLUGIN_NAME} from './modules'
import {Project} from './project'
import {runtimeCode} from './runtime-module'

function loaderFor(path: string, {loader}: BuildOptions): Loader {
  return loader?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, '') as Loader)
}

function toMessage({file, line, column, code, message}: Diagnostic, root: string): PartialMessage {
  const [cause, ...advice] = message.split('\n')
  let lineText = ''
  try {
    lineText = readFileSync(resolve(root, file), 'utf8').split(/\r?\n/)[line - 1] ?? ''
  } catch {
    // Some diagnostics are about a pattern, or a file that cannot be read.
  }
  return {
    pluginName: PLUGIN_NAME,
    text: `${code}: ${cause}`,
    // esbuild counts bytes, from 0.
    location: {file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText},
    notes: advice.map(text => ({text}))
  }
}

export function setUp(build: PluginBuild, given: unknown): void {
  const settings = build.initialOptions
  const folder = settings.absWorkingDir ?? process.cwd()
  const project = new Project(given, folder)
  const isDevelopment = /development/.test(settings.define?.['process.env.NODE_ENV'] ?? '')
  const dropsParser = project.options.removeParser && !isDevelopment
  // esbuild writes before `onEnd`, where we may still refuse the build or add to its chunks.
  const writes =
    (project.ships || dropsParser) &&
    settings.write !== false &&
    Boolean(settings.outdir ?? settings.outfile)
  if (writes) settings.write = false
  settings.metafile = true
  let isWatchSet = false
  const messages = (all: Diagnostic[]): PartialMessage[] =>
    all.map(each => toMessage(each, project.options.root))

  /** esbuild watches only what a module's result names, so the first module names it all. */
  function toWatch(): OnLoadResult {
    if (isWatchSet) return {}
    isWatchSet = true
    const {files, folders} = project.watched
    return {watchFiles: files, watchDirs: folders}
  }

  build.onStart(() => {
    isWatchSet = false
    try {
      project.refresh()
    } catch (error) {
      return {errors: [{text: messageOf(error)}]}
    }
  })

  build.onResolve({filter: /^intl-lockstep\/runtime$/}, () => ({
    path: 'runtime',
    namespace: PLUGIN_NAME
  }))
  build.onLoad({filter: /^runtime$/, namespace: PLUGIN_NAME}, () => ({
    contents: runtimeCode(project)
  }))

  if (dropsParser) {
    build.onResolve({filter: /^@formatjs\/icu-messageformat-parser$/}, ({resolveDir, kind}) =>
      build.resolve(NO_PARSER_MODULE, {resolveDir, kind})
    )
  }

  build.onLoad({filter: SOURCE_FILE, namespace: 'file'}, ({path, suffix, with: attributes}) => {
    const loader = loaderFor(path, settings)
    const isCode = /^[jt]sx?$/.test(loader) && !attributes?.type
    const compiled = isCode ? project.compile(readFileSync(path, 'utf8'), path + suffix) : undefined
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

  build.onEnd(result => {
    if (!result.metafile || result.errors.length > 0) return
    const modules = Object.keys(result.metafile.inputs).map(input => resolve(folder, input))
    const diagnostics = project.finish(modules, {dropsParser})

    const errors = messages(diagnostics.filter(isError))
    if (errors.length === 0) {
      if (project.options.split) splitOutput(result, settings, project)
      if (writes) writeOutput(result.outputFiles!)
    }
    return {errors, warnings: messages(diagnostics.filter(each => !isError(each)))}
  })
}
