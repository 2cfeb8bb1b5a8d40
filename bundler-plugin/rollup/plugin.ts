// The plugin for Rollup, on which Vite's is built.
import type {Plugin, Rollup} from 'vite'
import {MANIFEST_FILE} from '../../runtime/protocol'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {needsParsing} from '../../shared/message/sites/names'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {NO_PARSER_MODULE, PARSER_PACKAGE} from '../../shared/build/remove-parser'
import {catalogFiles, createSplitter, printManifest, type Splitter} from '../split/chunk-catalogs'
import {linkChunk, type Output} from '../split/link-chunks'
import {PLUGIN_NAME, SOURCE_ID, sourcePath} from '../../shared/build/modules'
import type {Build} from '../../shared/build/build'
import {queueCode, RUNTIME_NAME, runtimeCode} from '../split/runtime-module'

export const RUNTIME_ID = `\0${RUNTIME_NAME}`

export interface RollupHost {
  build: Build
  /** Where catalogs go in the output folder. */
  folder: string
  isServer: (context: Rollup.PluginContext) => boolean
  /** Vite bundles each worker by itself, as a part of the app's build. */
  isWorker?: boolean
}

type AnyChunk = Pick<Rollup.RenderedChunk, 'modules' | 'isEntry'>

function catalogsOf(chunk: AnyChunk, split: Splitter): ReturnType<Splitter> {
  const kept = Object.entries(chunk.modules).filter(([, module]) => module.renderedLength > 0)
  return split(
    kept.map(([id]) => id),
    chunk.isEntry
  )
}

function describeChunks(
  rendered: Record<string, Rollup.RenderedChunk>,
  split: Splitter
): Output['chunks'] {
  const chunks = Object.entries(rendered).map(([file, chunk]) => {
    const {isEntry, imports, dynamicImports, moduleIds} = chunk
    const holdsRuntime = moduleIds.includes(RUNTIME_ID)
    const catalogs = catalogsOf(chunk, split)
    return [file, {isEntry, imports, dynamicImports, holdsRuntime, catalogs}] as const
  })
  return new Map(chunks)
}

function report(context: Rollup.PluginContext, diagnostics: Diagnostic[], root: string): void {
  for (const each of diagnostics) {
    if (isError(each)) continue
    context.warn({message: formatDiagnostics([each], root), pluginCode: each.code})
  }
  const errors = diagnostics.filter(isError)
  if (errors.length === 0) return
  // After an error in `buildEnd`, Rollup watches only what that error names. Rolldown needs no help.
  const watchFiles = (context as {getWatchFiles?(): string[]}).getWatchFiles?.()
  context.error({
    message: formatDiagnostics(errors, root),
    stack: '',
    watchFiles
  } as Rollup.RollupError)
}

/** `host` is a function, as Vite knows its root only after it has its plugins. */
export function rollupPlugin(host: () => RollupHost): Plugin {
  let split: Splitter | undefined
  let hasMessages = false
  /** Worked out once for an output, and not again for each of its chunks. */
  let described = new WeakMap<object, Output['chunks']>()

  function watch(context: Rollup.PluginContext): void {
    const {files, folders} = host().build.watched
    for (const path of [...files, ...folders]) context.addWatchFile(path)
  }

  const plugin: Plugin = {
    name: PLUGIN_NAME,

    buildStart() {
      const {build, isWorker} = host()
      if (isWorker) return
      // First, so that correcting a broken config file starts a build.
      if (build.options.configFile) this.addWatchFile(build.options.configFile.path)
      build.refresh()
      watch(this)
    },

    resolveId: {
      order: 'pre',
      filter: {id: /^(?:intl-lockstep\/runtime|@formatjs\/icu-messageformat-parser)$/},
      handler(source, importer, settings) {
        if (source === RUNTIME_NAME) return RUNTIME_ID
        if (source !== PARSER_PACKAGE || !host().build.options.removeParser) return null
        return this.resolve(NO_PARSER_MODULE, importer, settings)
      }
    },

    load: {
      filter: {id: /intl-lockstep\/runtime$/},
      handler: id => (id === RUNTIME_ID ? runtimeCode(host().build) : null)
    },

    transform: {
      order: 'pre',
      filter: {id: SOURCE_ID},
      handler(code, id) {
        const {build} = host()
        const compiled = build.compile(code, id)
        if (!compiled) return null
        hasMessages = true
        const map = (compiled.createMap?.(id) ?? null) as Rollup.SourceMapInput
        return {code: compiled.code, map, meta: {[PLUGIN_NAME]: {key: build.compileKey}}}
      }
    },

    buildEnd(error) {
      if (error) return
      const {build, folder, isWorker} = host()
      const ids = [...this.getModuleIds()]
      // Most workers have no use for messages, and are spared a scan.
      if (isWorker && !hasMessages && !ids.includes(RUNTIME_ID)) return
      const diagnostics = build.finish(ids, {dropsParser: true, isPart: isWorker})
      watch(this)
      report(this, diagnostics, build.options.root)
      described = new WeakMap()
      split = build.options.split ? createSplitter(build, folder) : undefined
    },

    renderChunk(code, chunk, output, meta) {
      const {build, folder, isServer} = host()
      if (!split || isServer(this)) return null
      const chunks = described.get(output) ?? describeChunks(meta.chunks, split)
      described.set(output, chunks)
      const settings = {isModule: output.format === 'es', folder, queue: queueCode(build)}
      const linked = linkChunk(chunk.fileName, code, {chunks, ...settings})
      if (!linked) return null
      const map = output.sourcemap ? linked.generateMap({hires: 'boundary'}).toString() : null
      return {code: linked.toString(), map}
    },

    generateBundle: {
      // Vite drops some chunks in its own hook.
      order: 'post',
      handler(_, bundle) {
        if (!split) return
        const chunks = Object.values(bundle).filter(each => each.type === 'chunk')
        const byChunk = new Map(chunks.map(each => [each.fileName, catalogsOf(each, split!)]))
        const files = catalogFiles(byChunk.values())
        const {build, isWorker} = host()
        if (!isWorker) files.set(MANIFEST_FILE, printManifest(build.catalogs.locales, byChunk))
        for (const [fileName, source] of files) this.emitFile({type: 'asset', fileName, source})
      }
    }
  }

  /** Rollup keeps a module while its text is the same, with all that its imports resolved to. */
  function shouldTransformCachedModule({id, code, meta}: Rollup.ModuleInfo): true | null {
    const {build} = host()
    const key: unknown = meta[PLUGIN_NAME]?.key
    const isStale = key
      ? key !== build.compileKey
      : sourcePath(id) && needsParsing(code ?? '', build.options)
    return isStale || code?.includes(PARSER_PACKAGE) ? true : null
  }

  return Object.assign(plugin, {shouldTransformCachedModule})
}
