// `split` under webpack and Rspack. Catalogs load as one more part of a chunk, like its CSS.
import {MANIFEST_FILE} from '../../runtime/protocol'
import {
  CATALOG_FOLDER,
  catalogFiles,
  type ChunkCatalogs,
  createSplitter,
  printManifest
} from '../split/chunk-catalogs'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Build} from '../../shared/build/build'
import {queueCode} from '../split/runtime-module'
import {filesOf} from './module-files'
import type {Chunk, Compilation, Compiler} from './types'

const SCRIPT = /(?<!\.hot-update)\.[cm]?js$/

/** The ids of chunks with catalogs. */
interface RuntimeMap {
  hashes: Record<string, string | undefined>
  initial: string[]
  /** Where entries share a runtime, running an entry's module shows that it is on the page. */
  byEntryModule: Record<string, string[]>
}

/** A hot update runs this again, which hands the runtime the new catalogs of the loaded chunks. */
function loaderCode(compiler: Compiler, queue: string, map: RuntimeMap): string {
  const globals = compiler.webpack.RuntimeGlobals
  const handlers = globals.ensureChunkHandlers
  const onEntry = `var byEntry = ${JSON.stringify(map.byEntryModule)};
${globals.interceptModuleExecution}.push(function(run) { (byEntry[run.id] || []).forEach(load); });`
  return `var hashes = ${JSON.stringify(map.hashes)};
var queue = ${queue};
var urlOf = function(name) { return ${globals.publicPath} + "${CATALOG_FOLDER}/" + name; };
var loaded = ${globals.require}.intlChunks || (${globals.require}.intlChunks = {});
var load = function(id) {
  loaded[id] = 1;
  return hashes[id] && queue.push([urlOf, hashes[id], "" + id]);
};
if (${handlers}) ${handlers}.intl = function(id, promises) { promises.push(load(id)); };
Object.keys(loaded).concat(${JSON.stringify(map.initial)}).forEach(load);
${Object.keys(map.byEntryModule).length > 0 ? onEntry : ''}`
}

export function splitCatalogs(compiler: Compiler, compilation: Compilation, build: Build): void {
  const {Compilation, RuntimeGlobals, RuntimeModule, sources} = compiler.webpack
  let byChunk: Map<Chunk['id'], ChunkCatalogs | undefined> | undefined

  /** Chunks go by their ids, as Rspack may hand out several objects for one. */
  function catalogs(): NonNullable<typeof byChunk> {
    if (byChunk) return byChunk
    const split = createSplitter(build)
    const entries = [...compilation.entrypoints.values()].map(each => each.getEntrypointChunk().id)
    const all = [...compilation.chunks].map(chunk => {
      const modules = filesOf(compilation.chunkGraph.getChunkModulesIterable(chunk))
      return [chunk.id, split(modules, entries.includes(chunk.id))] as const
    })
    return (byChunk = new Map(all))
  }

  const idsWithCatalogs = (chunks: Iterable<Chunk>): string[] =>
    [...chunks].filter(({id}) => catalogs().get(id)).map(({id}) => String(id))

  function mapOf(runtime: Chunk): RuntimeMap {
    const {chunkGraph, entrypoints} = compilation
    const entries = [...entrypoints.values()].filter(
      each => each.getRuntimeChunk().id === runtime.id
    )
    const referenced = [runtime, ...entries.map(entry => entry.getEntrypointChunk())].flatMap(
      chunk => [...chunk.getAllReferencedChunks()]
    )
    const hashes = Object.fromEntries(referenced.map(({id}) => [id, catalogs().get(id)?.hashes]))
    // A worker has a runtime, and is no entry point.
    const groups = entries.length > 0 ? entries : [...runtime.groupsIterable]
    const [first = [], ...others] = groups.map(group => idsWithCatalogs(group.chunks))
    const initial = first.filter(id => others.every(ids => ids.includes(id)))

    const byEntryModule: RuntimeMap['byEntryModule'] = {}
    for (const entry of entries) {
      const own = idsWithCatalogs(entry.chunks).filter(id => !initial.includes(id))
      const module = [...chunkGraph.getChunkEntryModulesIterable(entry.getEntrypointChunk())].at(-1)
      if (module && own.length > 0)
        (byEntryModule[chunkGraph.getModuleId(module)] ??= []).push(...own)
    }
    return {hashes, initial, byEntryModule}
  }

  function link(runtime: Chunk, requirements: Set<string>): void {
    const map = mapOf(runtime)
    requirements.add(RuntimeGlobals.publicPath)
    if (Object.keys(map.byEntryModule).length > 0)
      requirements.add(RuntimeGlobals.interceptModuleExecution)
    class Catalogs extends RuntimeModule {
      generate(): string {
        return loaderCode(compiler, queueCode(build), map)
      }
    }
    compilation.addRuntimeModule(runtime, new Catalogs('intl catalogs', RuntimeModule.STAGE_ATTACH))
  }

  function emit(name: string, text: string, info?: object): void {
    if (!compilation.getAsset(name)) compilation.emitAsset(name, new sources.RawSource(text), info)
  }

  const {additionalTreeRuntimeRequirements, processAssets} = compilation.hooks
  const isServer = compiler.platform?.node && !compiler.platform.browser
  if (!isServer) additionalTreeRuntimeRequirements.tap(PLUGIN_NAME, link)

  processAssets.tap({name: PLUGIN_NAME, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL}, () => {
    for (const [name, text] of catalogFiles(catalogs().values()))
      emit(name, text, {immutable: true, minimized: true})
  })
  // By now the chunks have their final hashes.
  const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER - 1
  processAssets.tap({name: PLUGIN_NAME, stage}, () => {
    const byFile = [...compilation.chunks].flatMap(({id, files}) =>
      [...files]
        .map(file => file.split('?', 1)[0]!)
        .filter(file => SCRIPT.test(file))
        .map(file => [file, catalogs().get(id)] as const)
    )
    emit(MANIFEST_FILE, printManifest(build.catalogs.locales, byFile))
  })
}
