// Makes the chunks of Rollup, Vite and esbuild register their catalogs with the runtime.
// What we add is plain ES5, since it may come after the bundler has lowered the syntax.
import {posix} from 'node:path'
import MagicString from 'magic-string'
import type * as Oxc from 'oxc-parser'
import {loadLazily} from '../../shared/load-lazily'
import type {ChunkCatalogs} from './chunk-catalogs'

const oxc = loadLazily<typeof Oxc>('oxc-parser')

/** A hashbang and directives work only at the very start. */
const PROLOGUE = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(["'])use [\w ]+\1;?)*/

/** The function that Vite wraps around an `import()`, which it runs only once the chunk's CSS is there. */
const VITE_PRELOAD = /(?<![\w$.])__vitePreload(?:\$\d+)?(?=\()/g
/** Starts to fetch, and hands on that function. The `import()` reports a failure. */
const FETCH_EARLY = 'function __intlEarly(c,f){__intl(0,c).catch(function(){});return f}'

export interface Chunk {
  isEntry: boolean
  holdsRuntime: boolean
  imports: string[]
  dynamicImports: string[]
  catalogs: ChunkCatalogs | undefined
}

export interface Output {
  /** By their paths in the output folder. */
  chunks: Map<string, Chunk>
  isModule: boolean
  /** Where the catalogs are in the output folder. */
  folder: string
  /** The URL of the output folder, where the host's options fix one. */
  publicPath?: string
  /** An expression for the runtime's queue. */
  queue: string
}

/** The chunk and all that it imports, with or without those behind `import()`. */
export function reachable(
  file: string,
  chunks: Output['chunks'],
  {withLazy}: {withLazy: boolean}
): Set<string> {
  const reached = new Set([file])
  for (const each of reached) {
    const {imports = [], dynamicImports = []} = chunks.get(each) ?? {}
    for (const other of withLazy ? [...imports, ...dynamicImports] : imports) reached.add(other)
  }
  return reached
}

/** The chunks that come with this one. Only `import()` can wait, so other formats take all at once. */
function loadedWith(file: string, {chunks, isModule}: Output): Set<string> {
  return reachable(file, chunks, {withLazy: !isModule})
}

/**
 * An entry's code runs last, and a chunk that it imports may await `setLocale` before that. So the
 * runtime's chunk already registers what all its entries have in common.
 */
function startupChunks(file: string, output: Output): string[] {
  const {isEntry, holdsRuntime} = output.chunks.get(file)!
  if (isEntry) return [...loadedWith(file, output)]
  if (!holdsRuntime) return []
  const [first = [], ...others] = [...output.chunks]
    .filter(([, chunk]) => chunk.isEntry)
    .map(([entry]) => loadedWith(entry, output))
    .filter(loaded => loaded.has(file))
  return [...first].filter(each => others.every(loaded => loaded.has(each)))
}

interface LazyImport {
  start: number
  end: number
  loaded: Set<string>
  preload?: {start: number; end: number}
}

function lazyImports(file: string, code: string, output: Output): LazyImport[] {
  const {chunks, isModule, publicPath} = output
  if (!isModule || chunks.get(file)!.dynamicImports.length === 0) return []
  const {dynamicImports} = oxc().parseSync('chunk.mjs', code).module
  return dynamicImports.flatMap(({start, end, moduleRequest}, index) => {
    const request = code.slice(moduleRequest.start + 1, moduleRequest.end - 1)
    const target =
      publicPath && request.startsWith(publicPath)
        ? request.slice(publicPath.length)
        : posix.join(posix.dirname(file), request)
    if (!chunks.has(target)) return []
    const from = dynamicImports[index - 1]?.end ?? 0
    const call = [...code.slice(from, start).matchAll(VITE_PRELOAD)].at(-1)
    const preload = call && {start: from + call.index, end: from + call.index + call[0].length}
    return [{start, end, loaded: loadedWith(target, output), preload}]
  })
}

function urlFunction(file: string, {isModule, folder, publicPath}: Output): string {
  if (publicPath) return `function(n){return ${JSON.stringify(`${publicPath}${folder}/`)}+n}`
  const route = JSON.stringify(`./${posix.relative(posix.dirname(file), folder) || '.'}/`)
  // `currentScript` is set only while the script first runs.
  const own = isModule
    ? 'import.meta.url'
    : 'typeof document=="object"?(document.currentScript||{}).src||document.baseURI:globalThis.location'
  return `function(u,n){return new URL(${route}+n,u).href}.bind(0,${own})`
}

/** The chunk's code with its catalogs linked in, or undefined if it needs no change. */
export function linkChunk(file: string, code: string, output: Output): MagicString | undefined {
  const table: string[] = []
  const indexesOf = (files: Iterable<string>): number[] => {
    const hashes = [...files].flatMap(each => output.chunks.get(each)?.catalogs?.hashes ?? [])
    for (const each of hashes) if (!table.includes(each)) table.push(each)
    return hashes.map(each => table.indexOf(each))
  }

  const text = new MagicString(code)
  const atStartup = indexesOf(startupChunks(file, output))
  let early = ''
  for (const {start, end, loaded, preload} of lazyImports(file, code, output)) {
    const indexes = indexesOf(loaded)
    if (indexes.length === 0) continue
    text.prependRight(start, '__intl(').appendLeft(end, `,[${indexes}])`)
    if (!preload) continue
    text.prependRight(preload.start, `__intlEarly([${indexes}],`).appendLeft(preload.end, ')')
    early = FETCH_EARLY
  }
  // The runtime takes a missing queue for output that was never linked.
  if (table.length === 0 && !output.chunks.get(file)!.holdsRuntime) return undefined

  const load =
    'function(q,u,t){return function(p,c){' +
    'return Promise.all([p,q.push.apply(q,c.map(function(i){return[u,t[i]]}))])' +
    '.then(function(){return p})}}'
  const helper = `(${load})(${output.queue},${urlFunction(file, output)},${JSON.stringify(table)})`
  const startup = `(0,[${atStartup}]);`
  // A variable at the top of a classic script would be global.
  const prelude = output.isModule
    ? `var __intl=${helper};${early}__intl${startup}`
    : helper + startup
  const offset = PROLOGUE.exec(code)![0].length
  return text.appendLeft(offset, offset > 0 ? `;${prelude}` : prelude)
}
