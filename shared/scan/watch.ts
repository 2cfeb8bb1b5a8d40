// Scans again whenever a source changes.
import {type FSWatcher, statSync, watch} from 'node:fs'
import {join} from 'node:path'
import type {ScanResult} from './scan'
import {SCANNED_FILE} from '../source/kinds'

/** Editors and git write in bursts. */
const SETTLE_MS = 40

export interface WatchSettings {
  /** The first scan's result. */
  initial: ScanResult
  scan: () => ScanResult
  onResult: (result: ScanResult) => void
  onError: (error: unknown) => void
  /** Whether watching keeps the process alive. */
  persistent: boolean
  /** Which other files in the watched folders start a scan, by their names. */
  alsoOn?: (name: string) => boolean
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}

/**
 * Watches exactly the folders that the last scan read, so ignored ones cost nothing and there is
 * one handle per folder, not per file. Returns a function that stops it.
 */
export function watchSources({
  initial,
  scan,
  onResult,
  onError,
  persistent,
  alsoOn
}: WatchSettings): () => void {
  const watchers = new Map<string, FSWatcher>()
  let timer: NodeJS.Timeout | undefined

  function unwatch(folder: string): void {
    watchers.get(folder)?.close()
    watchers.delete(folder)
  }

  function schedule(): void {
    timer ??= setTimeout(rescan, SETTLE_MS)
    if (!persistent) timer.unref()
  }

  function onEvent(folder: string, event: string, name: string | null): void {
    if (name === null || SCANNED_FILE.test(name) || name === '.gitignore' || alsoOn?.(name)) {
      return schedule()
    }
    const path = join(folder, name)
    if (event !== 'rename' || !(watchers.has(path) || isFolder(path))) return
    // A folder that was replaced is a new one under an old name, and needs new handles.
    for (const watched of watchers.keys())
      if (join(watched, '/').startsWith(join(path, '/'))) unwatch(watched)
    schedule()
  }

  function follow(folders: Set<string>): void {
    for (const folder of watchers.keys()) if (!folders.has(folder)) unwatch(folder)
    for (const folder of folders) {
      if (watchers.has(folder)) continue
      try {
        const watcher = watch(folder, {persistent}, (event, name) => onEvent(folder, event, name))
        watchers.set(
          folder,
          watcher.on('error', () => unwatch(folder))
        )
        // Files may have arrived between the scan and now.
        if (folders !== initial.folders) schedule()
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') onError(error)
      }
    }
  }

  function rescan(): void {
    timer = undefined
    try {
      const result = scan()
      follow(result.folders)
      onResult(result)
    } catch (error) {
      onError(error)
    }
  }

  follow(initial.folders)
  return () => {
    clearTimeout(timer)
    follow(new Set())
  }
}
