// Remembers what each source held, so that a scan parses only the files that changed.
import {statSync} from 'node:fs'
import {cachePath, checksum, isSettled, readCache, writeCache} from '../files/cache-file'
import type {ResolvedOptions} from '../config/options'
import {readText} from '../files/read-text'
import {fingerprint} from '../config/resolve-options'
import type {Inspector, ScannedFile} from './scan-file'

/** `stamp` is the file's size and times, or the checksum of a file too new for those to be trusted. */
type Entry = [stamp: string, found?: ScannedFile]

/** Writing this many entries takes as long as parsing one file, so a few changes are not worth a write. */
const ENTRIES_PER_PARSE = 1000
const USUAL_SOURCE_SIZE = 10_000

export interface ScanCache {
  /** What the file holds: remembered, or else worked out by `scan` from its text. */
  get(
    file: string,
    path: string,
    scan: (code: string) => ScannedFile | undefined
  ): ScannedFile | undefined
  /** Stores the entries that were asked for since the last call, and forgets the others. */
  save(): void
}

/** Only what changes a file's result, so that a build and a command share their cache. */
function keyOf(options: ResolvedOptions, inspector?: Inspector): string {
  const unrelated = {messagesDir: undefined, translations: [], configFile: undefined}
  return fingerprint({...options, ...unrelated}, inspector?.key, process.versions.icu)
}

export function openScanCache(options: ResolvedOptions, inspector?: Inspector): ScanCache {
  const key = keyOf(options, inspector)
  const path = cachePath(options.root, `scan-${key}`)
  // A function may depend on anything, so its results are kept for this process alone.
  const isStored = !options.overrideIdFn
  let known = new Map(isStored ? readCache<[string, Entry][]>(path) : undefined)
  let seen = new Map<string, Entry>()
  let changes = 0

  return {
    get(file, sourcePath, scan) {
      const {size, mtimeMs, ctimeMs, ino} = statSync(sourcePath)
      const stamp = `${size} ${mtimeMs} ${ctimeMs} ${ino}`
      let entry = known.get(file)
      if (entry?.[0] !== stamp) {
        const trustsStamp = isSettled(Math.max(mtimeMs, ctimeMs))
        const code = readText(sourcePath)
        const sum = entry || !trustsStamp ? checksum(code) : ''
        const found = entry?.[0] === sum ? entry[1] : scan(code)
        const next = trustsStamp ? stamp : sum
        if (entry?.[0] !== next) changes += 1 + size / USUAL_SOURCE_SIZE
        entry = found ? [next, found] : [next]
      }
      seen.set(file, entry)
      return entry[1]
    },
    save() {
      changes += Math.max(known.size - seen.size, 0)
      ;[known, seen] = [seen, new Map()]
      if (!isStored || changes === 0 || changes * ENTRIES_PER_PARSE < known.size) return
      writeCache(path, [...known])
      changes = 0
    }
  }
}
