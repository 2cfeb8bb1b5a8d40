// `split` under webpack and Rspack: links each of their runtimes to its catalogs, and emits those.
import {MANIFEST_FILE} from '../../runtime/protocol'
import type {Build} from '../../shared/build/build'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {localeOfOption} from '../../shared/catalog/locale'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {catalogFiles, printManifest} from '../split/chunk-catalogs'
import {splitChunks} from '../split/split-chunks'
import type {Modules} from './describe-modules'
import {embeddingCode, type Linking, loadingCode, mapOf} from './link-catalogs'
import {filesOf} from './module-files'
import type {Chunk, Compilation, Compiler} from './types'

const SCRIPT = /(?<!\.hot-update)\.[cm]?js$/
/** webpack's word for an export that no module uses. */
const UNUSED = 0

export interface SplitSettings {
  build: Build
  modules: Modules
  /** The files of child compilations. */
  elsewhere: string[]
  report: (diagnostics: Diagnostic[]) => void
}

/** Electron's pages have Node too. webpack before 5.92 has no `platform`. */
function placeOf({platform, options}: Compiler): 'server' | 'desktop' | 'web' {
  const {node, web} = platform ?? options.externalsPresets
  return !node ? 'web' : web ? 'desktop' : 'server'
}

function plan(compiler: Compiler, compilation: Compilation, settings: SplitSettings): Linking {
  const {build, modules, elsewhere} = settings
  const {chunkGraph} = compilation
  const all = [...compilation.chunks]
  const entryIds = [...compilation.entrypoints.values()].map(each => each.getEntrypointChunk().id)
  const chunks = all.map(chunk => {
    const files = filesOf(chunkGraph.getChunkModulesIterable(chunk), compiler.context)
    return [chunk.id, {modules: files, isEntry: entryIds.includes(chunk.id)}] as const
  })
  const entries = all
    .flatMap(chunk => [...chunkGraph.getChunkEntryModulesIterable(chunk)])
    .map(module => module.rootModule ?? module)
  const place = placeOf(compiler)
  const isChild = compilation.compiler !== compiler
  const split = splitChunks(build, {
    ...modules,
    chunks: new Map(chunks),
    entries: [...modules.entries, ...filesOf(entries, compiler.context)],
    elsewhere,
    isServer: place === 'server' && !isChild
  })
  settings.report(split.diagnostics)

  const defaultLocale = localeOfOption(build.options.defaultLocale)
  const isLibrary = Boolean(compiler.options.output.library) && !modules.runtime
  const isGuest = modules.isFederated || !modules.runtime
  return {
    split,
    // A child's output may become a string in a blob, and a desktop app's has a `file:` URL.
    embeds: place !== 'web' || isChild || isLibrary,
    guest: isGuest ? {defaultLocale, sharesRuntime: modules.sharesRuntime} : undefined
  }
}

/** `compiler` is the one that has our plugin, and `compilation` may be that of a child. */
export function splitCatalogs(
  compiler: Compiler,
  compilation: Compilation,
  settingsOf: () => SplitSettings | undefined
): void {
  const {Compilation, RuntimeGlobals, RuntimeModule, sources} = compiler.webpack
  let planned: Linking | undefined
  function linkingOf(): Linking | undefined {
    const settings = settingsOf()
    return (planned ??= settings && plan(compiler, compilation, settings))
  }

  function codeFor(chunk: Chunk, requirements: Set<string>, linking: Linking): string | undefined {
    const {runtime} = settingsOf()!.modules
    if (!runtime && !linking.split.whole) return undefined
    if (linking.split.isServer) {
      // All locales are large, and most servers read theirs with `loadCatalogs`.
      const usage = runtime && compilation.moduleGraph.getExportsInfo(runtime)
      if (!usage || usage.getUsed('getServerSnapshot', chunk.runtime) === UNUSED) return undefined
    }
    if (linking.embeds) return embeddingCode(linking)
    const map = mapOf(compilation, chunk, linking)
    requirements.add(RuntimeGlobals.publicPath)
    if (Object.keys(map.byEntryModule).length > 0)
      requirements.add(RuntimeGlobals.interceptModuleExecution)
    return loadingCode(compiler, map, linking)
  }

  const {additionalTreeRuntimeRequirements, processAssets} = compilation.hooks
  additionalTreeRuntimeRequirements.tap(PLUGIN_NAME, (chunk, requirements) => {
    const linking = linkingOf()
    const code = linking && codeFor(chunk, requirements, linking)
    if (!code) return
    requirements.add(RuntimeGlobals.requireScope)
    class Catalogs extends RuntimeModule {
      generate = (): string => code!
    }
    compilation.addRuntimeModule(chunk, new Catalogs('intl catalogs', RuntimeModule.STAGE_ATTACH))
  })
  if (compilation.compiler !== compiler) return

  function emit(name: string, text: string, info?: object): void {
    if (!compilation.getAsset(name)) compilation.emitAsset(name, new sources.RawSource(text), info)
  }

  processAssets.tap({name: PLUGIN_NAME, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL}, () => {
    const split = linkingOf()?.split
    for (const [name, text] of catalogFiles(split ? [...split.byChunk.values(), split.whole] : []))
      emit(name, text, {immutable: true, minimized: true})
  })
  // By now the chunks have their final hashes.
  const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER - 1
  processAssets.tap({name: PLUGIN_NAME, stage}, () => {
    const split = linkingOf()?.split
    if (!split) return
    const byFile = [...compilation.chunks].flatMap(({id, files}) =>
      [...files]
        .map(file => file.split('?', 1)[0]!)
        .filter(file => SCRIPT.test(file))
        .map(file => [file, split.byChunk.get(id)] as const)
    )
    emit(MANIFEST_FILE, printManifest(split.locales, byFile, split))
  })
}
