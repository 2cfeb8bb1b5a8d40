// Reads all of a project's sources, merges their messages and brings the sidecars up to date.
import {applyChecks} from '../diagnostics/codes'
import {
  comparePlaces,
  compareText,
  type Diagnostic,
  isError,
  quote
} from '../diagnostics/diagnostic'
import type {PlanContext} from '../message/plan'
import {analyzeSource, type ParsedSource, type SourceAnalysis} from '../source/analyze-source'
import {SOURCE_FILE} from '../source/kinds'
import {descriptorsOf, runCallbacks} from './callbacks'
import {type MergedMessages, mergeMessages} from '../message/merge-messages'
import type {ResolvedOptions} from '../config/options'
import {sourceName} from '../files/paths'
import {NO_CACHE, openFile, openScanCache} from './scan-cache'
import {
  findIn,
  findingOptions,
  type Inspector,
  type ScannedFile,
  unreadable,
  withSeverities
} from './scan-file'
import {listSources} from './source-files'
import {fileError} from '../files/write-atomically'
import {removeStaleSidecars, updateSidecar} from '../sidecars/write-sidecars'

/** Reads more from every source, also from those with no messages. It has a cache of its own. */
export interface FactReader<Facts> {
  /** Changes whenever `read` could give another result for the same file and options. */
  key: string
  /** `parsed` is set where the file may hold messages, and parses. The result is plain JSON. */
  read: (context: PlanContext, parsed: ParsedSource | undefined) => Facts | undefined
}

export interface ScanSettings<Facts = unknown> {
  /** `false` neither reads nor writes the cache. */
  cache?: boolean
  /** More folders to read, such as linked workspace packages. */
  packages?: string[]
  /** More files to read, whatever the patterns and git say. Each scan goes through them anew. */
  files?: Iterable<string>
  /** `false` passes over folders that are links. */
  followLinks?: boolean
  inspector?: Inspector
  facts?: FactReader<Facts>
  /** Keeps a message whose text is invalid, while its error stays an error. */
  keepsBadTexts?: boolean
  onProgress?: (done: number, total: number) => void
}

export interface ScanResult<Facts = unknown> extends MergedMessages {
  /** The sources that mention messages, by their names relative to `root`, in order. */
  files: Map<string, ScannedFile>
  /** The absolute path of every file that was read, by its name. */
  sources: Map<string, string>
  /** Empty unless the settings ask for facts. */
  facts: Map<string, Facts>
  /** The folders that were read. */
  folders: Set<string>
}

function unmatchedPattern(pattern: string): Diagnostic {
  const message = `The pattern ${quote(pattern)} matches no source file.\nCheck its spelling, and the folder that it is relative to.`
  return {severity: 'error', code: 'no-files', message, file: pattern, line: 1, column: 1}
}

function unreadableFile(file: string, error: NodeJS.ErrnoException): ScannedFile | undefined {
  // A file may be deleted between listing and reading.
  if (error.code === 'ENOENT') return undefined
  if (!error.syscall && error.code !== 'ERR_STRING_TOO_LONG') throw error
  const {message} = fileError('read', file, error)
  return unreadable({severity: 'error', code: 'unreadable-file', message, file, line: 1, column: 1})
}

function updateSidecars(
  messagesDir: string,
  root: string,
  read: string[],
  files: ScanResult['files']
): void {
  // With no sources at all, a wrong root is more likely than an empty project.
  if (read.length === 0) return
  const emptied = new Set(read)
  for (const [file, found] of files) {
    // A file with an error keeps its sidecar, as it does when Babel refuses it.
    const isKept =
      found.unreadable ||
      found.diagnostics.some(each => isError(each) && each.code !== 'wasm-differs')
    if (isKept || found.messages.length > 0) emptied.delete(file)
    if (!isKept && found.messages.length > 0) updateSidecar(messagesDir, file, descriptorsOf(found))
  }
  removeStaleSidecars(messagesDir, root, emptied)
}

/** Returns a function that scans. Each further call parses only what changed. */
export function createScanner<Facts>(
  options: ResolvedOptions,
  settings: ScanSettings<Facts> = {}
): () => ScanResult<Facts> {
  const {inspector, facts: reader, packages, followLinks, keepsBadTexts, onProgress} = settings
  // An inspector may read any option.
  const finding = inspector ? options : findingOptions(options)
  const isCached = settings.cache !== false
  const cache = isCached ? openScanCache<ScannedFile>('scan', finding, inspector?.key) : NO_CACHE
  const factCache =
    isCached && reader ? openScanCache<Facts>('facts', finding, reader.key) : NO_CACHE

  function read(file: string, path: string, facts: Map<string, Facts>): ScannedFile | undefined {
    try {
      const opened = openFile(file, path)
      let analysis: SourceAnalysis | undefined
      const context = (): PlanContext => ({code: opened.text(), file, options: finding})
      const analyze = (): SourceAnalysis => (analysis ??= analyzeSource(context()))
      const found = cache.get(opened, () => findIn(context(), analyze, inspector?.inspect))
      const read =
        reader && SOURCE_FILE.test(file)
          ? factCache.get(opened, () => reader.read(context(), analyze().parsed))
          : undefined
      // Installing a parser may be all that such a file needs.
      if (found?.unreadable) for (const each of [cache, factCache]) each.forget(file)
      if (read !== undefined) facts.set(file, read)
      return found
    } catch (error) {
      return unreadableFile(file, error as NodeJS.ErrnoException)
    }
  }

  return () => {
    const {files: sources, folders, unmatched} = listSources(options, packages, followLinks)
    for (const path of settings.files ?? []) sources.set(sourceName(path, options.root), path)
    const names = [...sources.keys()].sort(compareText)
    const files = new Map<string, ScannedFile>()
    const facts = new Map<string, Facts>()
    names.forEach((file, index) => {
      const found = read(file, sources.get(file)!, facts)
      if (found) files.set(file, withSeverities(found, options, keepsBadTexts))
      onProgress?.(index + 1, names.length)
    })
    cache.save(sources)
    factCache.save(sources)
    if (options.messagesDir) updateSidecars(options.messagesDir, options.root, names, files)
    for (const [file, found] of files) runCallbacks(file, found, options)

    const all = [...files.values()]
    const merged = mergeMessages(
      all.flatMap(found => found.messages),
      options
    )
    const diagnostics = unmatched
      .map(unmatchedPattern)
      .concat(
        all.flatMap(found => found.diagnostics),
        merged.diagnostics
      )
      .sort(comparePlaces)
    return {
      messages: merged.messages,
      diagnostics: applyChecks(diagnostics, options.checks),
      files,
      sources,
      facts,
      folders
    }
  }
}

export function scan<Facts>(
  options: ResolvedOptions,
  settings?: ScanSettings<Facts>
): ScanResult<Facts> {
  return createScanner(options, settings)()
}
