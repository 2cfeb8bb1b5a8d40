// The chunks of Rollup, Vite or esbuild, and which of them are loaded together.
import type {Catalogs} from './chunk-catalogs'
import type {Split} from './split-chunks'

export interface Chunk {
  isEntry: boolean
  holdsRuntime: boolean
  imports: string[]
  dynamicImports: string[]
  catalogs: Catalogs | undefined
  /** Someone imports an entry that has exports, and may render them at once. */
  hasExports: boolean
}

export interface Output {
  /** By their paths in the output folder. */
  chunks: Map<string, Chunk>
  isModule: boolean
  /** The URL of the output folder, where the host's options fix one. */
  publicPath?: string
  split: Omit<Split, 'byChunk'>
  /** The browsers that the output is for know top-level `await`. */
  canAwait?: boolean
  /** The texts go into the code, where that has no lasting place to fetch them from. */
  embeds?: boolean
  /** Its modules run in the page of another build. That is taken to be so where it has no runtime. */
  isGuest?: boolean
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
export function loadedWith(file: string, {chunks, isModule}: Output): Set<string> {
  return reachable(file, chunks, {withLazy: !isModule})
}

/**
 * An entry's code runs last, and a chunk that it imports may await `setLocale` before that. So the
 * runtime's chunk already registers what all its entries have in common.
 */
export function startupChunks(file: string, output: Output): string[] {
  const {isEntry, holdsRuntime} = output.chunks.get(file)!
  if (isEntry) return [...loadedWith(file, output)]
  if (!holdsRuntime) return []
  const [first = [], ...others] = [...output.chunks]
    .filter(([, chunk]) => chunk.isEntry)
    .map(([entry]) => loadedWith(entry, output))
    .filter(loaded => loaded.has(file))
  return [...first].filter(each => others.every(loaded => loaded.has(each)))
}

/** Whether this is an entry with messages that code outside the bundler's sight may import. */
export function isImported(file: string, output: Output): boolean {
  const {isEntry, hasExports} = output.chunks.get(file)!
  const hasCatalogs = (each: string): unknown => output.chunks.get(each)?.catalogs
  return Boolean(isEntry && hasExports) && [...loadedWith(file, output)].some(hasCatalogs)
}
