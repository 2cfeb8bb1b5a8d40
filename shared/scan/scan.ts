// Reads all of a project's sources, merges their messages and brings the sidecars up to date.
import {applyChecks} from '../diagnostics/codes'
import {
  comparePlaces,
  compareText,
  type Diagnostic,
  errorSeverity,
  isError,
  quote
} from '../diagnostics/diagnostic'
import {noMessages} from '../message/analyze'
import {descriptorsOf, runCallbacks} from './callbacks'
import {type MergedMessages, mergeMessages} from '../message/merge-messages'
import type {ResolvedOptions} from '../config/options'
import {sourceName} from '../files/paths'
import {readText} from '../files/read-text'
import {openScanCache} from './scan-cache'
import {type Inspector, scanFile, type ScannedFile} from './scan-file'
import {listSources} from './source-files'
import {fileError} from '../files/write-atomically'
import {removeStaleSidecars, updateSidecar} from '../sidecars/write-sidecars'

export interface ScanSettings {
  /** `false` neither reads nor writes the cache. */
  cache?: boolean
  /** More folders to read, such as linked workspace packages. */
  packages?: string[]
  /** More files to read, whatever the patterns and git say. Each scan goes through them anew. */
  files?: Iterable<string>
  inspector?: Inspector
  onProgress?: (done: number, total: number) => void
}

export interface ScanResult extends MergedMessages {
  /** The sources that mention messages, by their names relative to `root`, in order. */
  files: Map<string, ScannedFile>
  /** The folders that were read. */
  folders: Set<string>
}

function unmatchedPattern(pattern: string): Diagnostic {
  const message = `The pattern ${quote(pattern)} matches no source file.\nCheck its spelling, and the folder that it is relative to.`
  return {severity: 'error', code: 'no-files', message, file: pattern, line: 1, column: 1}
}

function unreadableFile(
  file: string,
  error: NodeJS.ErrnoException,
  options: ResolvedOptions
): ScannedFile | undefined {
  // A file may be deleted between listing and reading.
  if (error.code === 'ENOENT') return undefined
  if (!error.syscall && error.code !== 'ERR_STRING_TOO_LONG') throw error
  const {message} = fileError('read', file, error)
  const diagnostics = [
    {severity: errorSeverity(options), code: 'unreadable-file', message, file, line: 1, column: 1}
  ]
  return {...noMessages(), diagnostics, unreadable: true}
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
export function createScanner(
  options: ResolvedOptions,
  settings: ScanSettings = {}
): () => ScanResult {
  const {inspector, packages, onProgress} = settings
  const cache = settings.cache === false ? undefined : openScanCache(options, inspector)

  function read(file: string, path: string): ScannedFile | undefined {
    const scanText = (code: string): ScannedFile | undefined =>
      scanFile(code, file, options, inspector)
    try {
      return cache ? cache.get(file, path, scanText) : scanText(readText(path))
    } catch (error) {
      return unreadableFile(file, error as NodeJS.ErrnoException, options)
    }
  }

  return () => {
    const listing = listSources(options, packages)
    for (const path of settings.files ?? []) listing.files.set(sourceName(path, options.root), path)
    const names = [...listing.files.keys()].sort(compareText)
    const files = new Map<string, ScannedFile>()
    names.forEach((file, index) => {
      const found = read(file, listing.files.get(file)!)
      if (found) files.set(file, found)
      onProgress?.(index + 1, names.length)
    })
    cache?.save()
    if (options.messagesDir) updateSidecars(options.messagesDir, options.root, names, files)
    for (const [file, found] of files) runCallbacks(file, found, options)

    const all = [...files.values()]
    const merged = mergeMessages(
      all.flatMap(found => found.messages),
      options
    )
    const diagnostics = listing.unmatched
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
      folders: listing.folders
    }
  }
}

export function scan(options: ResolvedOptions, settings?: ScanSettings): ScanResult {
  return createScanner(options, settings)()
}
