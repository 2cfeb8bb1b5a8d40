// The plugin for Rollup, on which Vite's is built.
import {resolve} from 'node:path'
import type {Plugin, Rollup} from 'vite'
import type {Build} from '../../shared/build/build'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {NO_PARSER_MODULE, PARSER_PACKAGE} from '../../shared/build/remove-parser'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {isInside} from '../../shared/files/paths'
import {needsParsing} from '../../shared/message/sites/names'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {updateSidecar} from '../../shared/sidecars/write-sidecars'
import {RUNTIME_NAME, runtimeCode} from '../split/runtime-module'
import {describeModules, type Modules, RUNTIME_ID} from './describe-bundle'
import {sourceOf} from './module-files'
import {splitHooks, type SplitSettings} from './split-output'

export interface RollupHost {
  build: Build
  /** The absolute paths that the host writes to. Rollup's API names them only after the build. */
  outputs?: string[]
  isDevelopment?: boolean
  /** Vite bundles each worker by itself, as a part of the app's build, which reports for it. */
  isWorker?: boolean
  /** Modules of this build's workers. */
  elsewhere?: () => string[]
  /** How to split this bundle, if at all. It throws where `split` cannot work. */
  splitting?: (
    context: Rollup.PluginContext,
    modules: Modules
  ) => Partial<SplitSettings> | undefined
}

/** What one run of the host has shown so far. */
interface Run {
  hasMessages?: boolean
  files: string[]
  warned: Set<string>
  split?: SplitSettings
}

export function outputsOf(options: {dir?: string; file?: string}[], folder = ''): string[] {
  return options.flatMap(({dir, file}) => dir ?? file ?? []).map(path => resolve(folder, path))
}

/** Scans again without these outputs, if the last scan has read them. */
function leaveOut(build: Build, outputs: string[]): void {
  const scanned = [...build.sources.scanned.sources]
  const read = scanned.filter(([, path]) => outputs.some(output => isInside(path, output)))
  if (read.length === 0) return
  const inlined = build.compileKey
  build.refresh({outputs: [...new Set([...(build.host.outputs ?? []), ...outputs])]})
  const {messagesDir} = build.options
  for (const [file] of read)
    if (messagesDir && !build.sources.scanned.sources.has(file))
      updateSidecar(messagesDir, file, [])
  if (build.compileKey === inlined) return
  throw new LockstepError(
    `The texts to inline were read from the earlier output in ${outputs.join(', ')} too.\n` +
      'Name it in `exclude` or in .gitignore, or pass `output` to `rollup()`.'
  )
}

/** `hostOf` is a function, as Vite knows its root only after it has its plugins. */
export function rollupPlugin(hostOf: (context: Rollup.PluginContext) => RollupHost): Plugin {
  // Vite may build several environments with one plugin, and at once.
  const runs = new Map<string | undefined, Run>()
  const runOf = (context: Rollup.PluginContext): Run => runs.get(context.environment?.name)!

  function watch(context: Rollup.PluginContext): void {
    const {files, folders} = hostOf(context).build.watched
    for (const path of [...files, ...folders]) context.addWatchFile(path)
  }

  function report(context: Rollup.PluginContext, diagnostics: Diagnostic[]): void {
    const {root} = hostOf(context).build.options
    const {warned} = runOf(context)
    for (const each of diagnostics) {
      const message = isError(each) ? '' : formatDiagnostics([each], root)
      if (message && !warned.has(message)) context.warn({message, pluginCode: each.code})
      warned.add(message)
    }
    const errors = diagnostics.filter(isError)
    if (errors.length === 0) return
    // After an error in `buildEnd`, Rollup watches only what that error names. Rolldown needs no help.
    const watchFiles = (context as {getWatchFiles?(): string[]}).getWatchFiles?.()
    const message = formatDiagnostics(errors, root)
    context.error({message, stack: '', watchFiles} as Rollup.RollupError)
  }

  const plugin: Plugin = {
    name: PLUGIN_NAME,

    buildStart() {
      runs.set(this.environment?.name, {files: [], warned: new Set()})
      const {build, outputs = build.host.outputs, isWorker} = hostOf(this)
      if (isWorker) return void (build.host = {outputs})
      // First, so that correcting a broken config file starts a build.
      if (build.options.configFile) this.addWatchFile(build.options.configFile.path)
      build.refresh({outputs})
      watch(this)
    },

    resolveId: {
      order: 'pre',
      filter: {id: /^(?:intl-lockstep\/runtime|@formatjs\/icu-messageformat-parser)$/},
      handler(source, importer, settings) {
        if (source === RUNTIME_NAME) return RUNTIME_ID
        if (source !== PARSER_PACKAGE || !hostOf(this).build.options.removeParser) return null
        return this.resolve(NO_PARSER_MODULE, importer, settings)
      }
    },

    // With no filter, as those of Rollup 5 never match an id with `\0`.
    load(id) {
      if (id !== RUNTIME_ID) return null
      const {build, isDevelopment} = hostOf(this)
      return runtimeCode(build, {isDevelopment})
    },

    transform: {
      order: 'pre',
      handler(code, id) {
        const {build} = hostOf(this)
        const file = id !== RUNTIME_ID && sourceOf(id, build.options.root)
        const compiled = file && build.compile(code, file)
        if (!compiled) return null
        runOf(this).hasMessages = true
        const map = (compiled.createMap?.(id) ?? null) as Rollup.SourceMapInput
        const meta = {[PLUGIN_NAME]: {key: build.compileKey, handed: compiled.handed}}
        return {code: compiled.code, map, meta}
      }
    },

    buildEnd(error) {
      if (error) return
      const {build, outputs, isWorker, splitting = () => ({}), ...host} = hostOf(this)
      const run = runOf(this)
      // Most workers have no use for messages, and are spared a scan.
      if (isWorker && !run.hasMessages && !this.getModuleInfo(RUNTIME_ID)) return
      const modules = describeModules(this, build.options.root)
      const elsewhere = host.elsewhere?.() ?? []
      run.files = [...modules.imports.keys(), ...elsewhere]
      const diagnostics = build.finish(run.files, {
        dropsParser: true,
        isPart: isWorker || !outputs,
        handed: modules.handed?.values()
      })
      watch(this)
      const isSure = ({code}: Diagnostic): boolean => Boolean(outputs) || code !== 'id-conflict'
      if (!isWorker) report(this, diagnostics.filter(isSure))
      const settings = splitting(this, modules)
      if (build.options.split && settings)
        run.split = {
          ...modules,
          build,
          elsewhere,
          report,
          canAwait: true,
          hasManifest: !isWorker,
          ...settings
        }
    },

    /** An earlier output may lie among the sources, so the rest of the project is judged only now. */
    renderStart(options) {
      const {build, outputs} = hostOf(this)
      if (outputs) return
      leaveOut(build, outputsOf([options], build.hostRoot))
      report(this, build.finish(runOf(this).files, {dropsParser: true}))
    },

    ...splitHooks(context => runOf(context).split),

    writeBundle() {
      hostOf(this).build.restoreSidecars()
    }
  }

  /** Rollup keeps a module while its text is the same, with all that its imports resolved to. */
  function shouldTransformCachedModule(
    this: Rollup.PluginContext,
    {id, code, meta}: Rollup.ModuleInfo
  ): true | null {
    const {build} = hostOf(this)
    const key: unknown = meta[PLUGIN_NAME]?.key
    const isStale = key
      ? key !== build.compileKey || meta[PLUGIN_NAME].handed
      : sourceOf(id, build.options.root) && needsParsing(code ?? '', build.options)
    return isStale || code?.includes(PARSER_PACKAGE) ? true : null
  }

  return Object.assign(plugin, {shouldTransformCachedModule})
}
