// Makes the chunks of Rollup, Vite and esbuild register their catalogs with the runtime.
// What we add is plain ES5, since it may come after the bundler has lowered the syntax.
import {posix} from 'node:path'
import MagicString from 'magic-string'
import type * as Oxc from 'oxc-parser'
import {WHOLE} from '../../runtime/protocol'
import {loadLazily} from '../../shared/load-lazily'
import {type Chunk, isImported, loadedWith, type Output, startupChunks} from './output'
import {globalArray, guestQueue, QUEUE_IN_RUNTIME, textsCode} from './runtime-module'

const oxc = loadLazily<typeof Oxc>('oxc-parser')

/** A hashbang and directives work only at the very start. */
const PROLOGUE = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(["'])use [\w ]+\1;?)*/

/** The comment that names a source map works only at the very end. */
const TRAILER = /(?:\n\/\/# sourceMappingURL=.*\s*)?$/

/** The function that Vite wraps around an `import()`, which it runs only once the chunk's CSS is there. */
const VITE_PRELOAD = /(?<![\w$.])__vitePreload(?:\$\d+)?(?=\()/g
/** Starts to fetch, and hands on that function. The `import()` reports a failure. */
const FETCH_EARLY = 'function __intlEarly(c,f){__intl(0,c).catch(function(){});return f}'

const ANY_IMPORT = /\bimport\s*\(/
/** `p` is the promise of an `import()`, and `c` lists its catalogs. With no list, all are waited for. */
const LOAD =
  'function(q,u,t){return function(p,c){' +
  'return(c?Promise.all([p,q.push.apply(q,c.map(function(i){return[u,t[i]]}))]):' +
  'p.then(function(){return q.push()})).then(function(){return p})}}'

interface LazyImport {
  start: number
  end: number
  /** Unset where the import is computed. It may load an entry, which registers by itself. */
  loaded?: Set<string>
  preload?: {start: number; end: number}
}

function lazyImports(file: string, code: string, output: Output): LazyImport[] {
  const {chunks, isModule, publicPath} = output
  const mayLoadEntry =
    ANY_IMPORT.test(code) && [...chunks.keys()].some(each => isImported(each, output))
  if (!isModule || (chunks.get(file)!.dynamicImports.length === 0 && !mayLoadEntry)) return []
  const {dynamicImports} = oxc().parseSync('chunk.mjs', code).module
  return dynamicImports.flatMap(({start, end, moduleRequest}, index): LazyImport[] => {
    const request = code.slice(moduleRequest.start + 1, moduleRequest.end - 1)
    const target =
      publicPath && request.startsWith(publicPath)
        ? request.slice(publicPath.length)
        : posix.join(posix.dirname(file), request)
    const isComputed = !/^(["'])[^"']*\1$/.test(code.slice(moduleRequest.start, moduleRequest.end))
    if (!chunks.has(target)) return mayLoadEntry && isComputed ? [{start, end}] : []
    const from = dynamicImports[index - 1]?.end ?? 0
    const call = [...code.slice(from, start).matchAll(VITE_PRELOAD)].at(-1)
    const preload = call && {start: from + call.index, end: from + call.index + call[0].length}
    return [{start, end, loaded: loadedWith(target, output), preload}]
  })
}

function urlFunction(file: string, {isModule, split: {folder}, publicPath}: Output): string {
  // One that is relative says where chunks are to each other, and nothing of the page.
  if (publicPath && /^(?:\/|[a-z][\w+.-]*:)/i.test(publicPath))
    return `function(n){return ${JSON.stringify(`${publicPath}${folder}/`)}+n}`
  const route = JSON.stringify(`./${posix.relative(posix.dirname(file), folder) || '.'}/`)
  // `currentScript` is set only while the script first runs.
  const own = isModule
    ? 'import.meta.url'
    : 'typeof document=="object"?(document.currentScript||{}).src||document.baseURI:globalThis.location'
  return `function(u,n){return new URL(${route}+n,u).href}.bind(0,${own})`
}

function prepend(text: MagicString, prelude: string): MagicString {
  const offset = PROLOGUE.exec(text.original)![0].length
  return text.appendLeft(offset, offset > 0 ? `;${prelude}` : prelude)
}

function hasRuntime({chunks}: Output): boolean {
  return [...chunks.values()].some(each => each.holdsRuntime)
}

/** One chunk gets all texts. Where there is no runtime to go with, each gets its own. */
function embeddingCode(
  {holdsRuntime, catalogs}: Chunk,
  queue: string,
  output: Output
): string | undefined {
  const {split} = output
  if (split.isServer)
    return holdsRuntime ? `globalThis.${split.queue}=${textsCode(split)};` : undefined
  if (!holdsRuntime && (!catalogs || hasRuntime(output))) return undefined
  const whole = holdsRuntime ? split.whole : catalogs
  return `${queue}.push([${textsCode({whole})},"${whole?.hash}"]);`
}

/** The chunk's code with its catalogs linked in, or undefined if it needs no change. */
export function linkChunk(file: string, code: string, output: Output): MagicString | undefined {
  const {chunks, isModule, split, canAwait, embeds} = output
  const {holdsRuntime} = chunks.get(file)!
  const text = new MagicString(code)
  const isGuest = output.isGuest || !hasRuntime(output)
  const queue = isGuest
    ? `(${guestQueue(split.queue, split.locales, split.defaultLocale)})`
    : globalArray(split.queue)
  if (holdsRuntime) text.replaceAll(QUEUE_IN_RUNTIME, `globalThis.${split.queue}`)
  if (split.isServer || embeds) {
    const embedded = embeddingCode(chunks.get(file)!, queue, output)
    return embedded ? prepend(text, embedded) : undefined
  }

  const table: string[] = []
  const indexesOf = (files: Iterable<string>): number[] => {
    const hashes = [...files].flatMap(each => chunks.get(each)?.catalogs?.hash ?? [])
    for (const each of hashes) if (!table.includes(each)) table.push(each)
    return hashes.map(each => table.indexOf(each))
  }

  const atStartup = indexesOf(startupChunks(file, output))
  let early = ''
  for (const {start, end, loaded, preload} of lazyImports(file, code, output)) {
    const indexes = loaded && indexesOf(loaded)
    if (indexes?.length === 0) continue
    text.prependRight(start, '__intl(').appendLeft(end, indexes ? `,[${indexes}])` : ')')
    if (!preload) continue
    text.prependRight(preload.start, `__intlEarly([${indexes}],`).appendLeft(preload.end, ')')
    early = FETCH_EARLY
  }
  // The runtime takes a missing queue for output that was never linked.
  if (table.length === 0 && !holdsRuntime && !text.hasChanged()) return undefined

  const url = urlFunction(file, output)
  const whole = (holdsRuntime || isGuest) && split.whole
  const net = whole ? `${queue}.push([${url},"${whole.hash}","${WHOLE}"]);` : ''
  const helper = `(${LOAD})(${queue},${url},${JSON.stringify(table)})`
  const startup = `(0,[${atStartup}]);`
  // A variable at the top of a classic script would be global.
  if (!isModule) return prepend(text, net + helper + startup)
  // At the end, so that no other code is delayed. A module that fails stays failed, so this must not.
  if (canAwait && isImported(file, output))
    text.appendLeft(code.search(TRAILER), `\nawait __intl(0,[${atStartup}]).catch(function(){});`)
  return prepend(text, `${net}var __intl=${helper};${early}__intl${startup}`)
}
