// The code in webpack's runtime that registers catalogs with ours. It is plain ES5, as webpack's own is.
import {WHOLE} from '../../runtime/protocol'
import {globalArray, guestQueue, textsCode} from '../split/runtime-module'
import type {Split} from '../split/split-chunks'
import type {Chunk, Compilation, Compiler} from './types'

/** Where the runtime's module finds the queue, whose name is known only once there are chunks. */
const QUEUE = '__webpack_require__.intlQueue'
/** Federated builds that share the runtime may get any one's copy. It must act as that of the first to start. */
const HOST = '__webpack_require__.intlHost'
/** For the end of the runtime's `BuildInfo`. */
export const QUEUE_AND_HOST = `${QUEUE}, ...${HOST}`

export interface Linking {
  /** Chunks go by their ids, as Rspack may hand out several objects for one. */
  split: Split<Chunk['id']>
  /** The texts go into the code, where that has no sure place to fetch them from. */
  embeds: boolean
  /** Set where the components may render under another build's provider, which may want any locale. */
  guest?: {defaultLocale: string; sharesRuntime: boolean}
}

/** The ids of chunks with catalogs. */
export interface RuntimeMap {
  hashes: Record<string, string | undefined>
  initial: string[]
  /** Where entries share a runtime, running an entry's module shows that it is on the page. */
  byEntryModule: Record<string, string[]>
}

export function mapOf(compilation: Compilation, runtime: Chunk, {split}: Linking): RuntimeMap {
  const {chunkGraph, entrypoints} = compilation
  const idsWithCatalogs = (chunks: readonly Chunk[]): string[] =>
    chunks.filter(({id}) => split.byChunk.get(id)).map(({id}) => String(id))

  const entries = [...entrypoints.values()].filter(each => each.getRuntimeChunk().id === runtime.id)
  const referenced = [runtime, ...entries.map(entry => entry.getEntrypointChunk())].flatMap(
    chunk => [...chunk.getAllReferencedChunks()]
  )
  const hashes = Object.fromEntries(referenced.map(({id}) => [id, split.byChunk.get(id)?.hash]))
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

/** Sets the global or property once. A hot update runs our code again, and the first queue must stay. */
const once = (place: string, value: string): string => `${place} || (${place} = ${value})`

/** Declares `register(hash, key)`. */
function registerCode(find: string, {split: {queue, locales}, guest}: Linking): string {
  const lines = [`var queue = ${once(QUEUE, globalArray(queue))};`]
  if (guest) {
    const {defaultLocale, sharesRuntime} = guest
    const initial = {locale: defaultLocale, defaultLocale, messages: {}}
    const info = `{queue: queue, ${JSON.stringify({locales, initial}).slice(1)}`
    if (sharesRuntime) lines.push(`${HOST} = ${once('globalThis.intlLockstepHost', info)};`)
    const both = guestQueue(queue, locales, defaultLocale)
    lines.push(`queue = ${once('__webpack_require__.intlGuest', both)};`)
  }
  return `${lines.join('\n')}
var register = function(hash, key) { return queue.push([${find}, hash, key]); };`
}

export function embeddingCode(linking: Linking): string {
  const {split} = linking
  if (split.isServer) return `${QUEUE} = ${textsCode(split)};`
  return `${registerCode(textsCode(split), linking)}\nregister("${split.whole?.hash}", "all");`
}

/** Catalogs load as one more part of a chunk, like its CSS. After a hot update, those of the loaded chunks do. */
export function loadingCode(compiler: Compiler, map: RuntimeMap, linking: Linking): string {
  const globals = compiler.webpack.RuntimeGlobals
  const handlers = globals.ensureChunkHandlers
  const {folder, whole} = linking.split
  const urlOf = `function(name) { return ${globals.publicPath} + "${folder}/" + name; }`
  const onEntry = `var byEntry = ${JSON.stringify(map.byEntryModule)};
${globals.interceptModuleExecution}.push(function(run) { (byEntry[run.id] || []).forEach(load); });`
  return `${registerCode(urlOf, linking)}
var hashes = ${JSON.stringify(map.hashes)};
var loaded = ${once('__webpack_require__.intlChunks', '{}')};
var load = function(id) {
  loaded[id] = 1;
  return hashes[id] && register(hashes[id], "#" + id);
};
${whole ? `register("${whole.hash}", "${WHOLE}");` : ''}
if (${handlers}) ${handlers}.intl = function(id, promises) { promises.push(load(id)); };
Object.keys(loaded).concat(${JSON.stringify(map.initial)}).forEach(load);
${Object.keys(map.byEntryModule).length > 0 ? onEntry : ''}`
}
