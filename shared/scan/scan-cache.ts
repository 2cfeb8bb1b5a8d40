// Remembers what each source held, so that a scan parses only the files that changed.
import {existsSync, statSync} from 'node:fs'
import {resolve} from 'node:path'
import {cachePath, checksum, isSettled, readCache, writeCache} from '../files/cache-file'
import {readText} from '../files/read-text'
import {fingerprint} from '../config/resolve-options'
import type {MessageOptions} from '../message/message-options'

/** A file's size, times and inode. Numbers, since making a text of them takes longer than getting them. */
type Stamp = [size: number, mtimeMs: number, ctimeMs: number, ino: number]
/** A checksum stands in for the stamp of a file that is too new for its times to be trusted. */
type Entry<Value> = [file: string, stamp: Stamp | string, value?: Value]

/** Writing this many entries takes as long as parsing one file, so a few changes are not worth a write. */
const ENTRIES_PER_PARSE = 1000
const USUAL_SOURCE_SIZE = 10_000

/** One look at a file, which several caches share. */
class OpenedFile {
  #stamp?: Stamp
  #text?: string

  constructor(
    readonly file: string,
    readonly path: string
  ) {}

  get stamp(): Stamp {
    if (this.#stamp) return this.#stamp
    const {size, mtimeMs, ctimeMs, ino} = statSync(this.path)
    return (this.#stamp = [size, mtimeMs, ctimeMs, ino])
  }

  text(): string {
    return (this.#text ??= readText(this.path))
  }
}

export function openFile(file: string, path: string): OpenedFile {
  return new OpenedFile(file, path)
}

export interface ScanCache<Value> {
  /** What the file holds: remembered, or else worked out by `compute`. */
  get(opened: OpenedFile, compute: () => Value | undefined): Value | undefined
  forget(file: string): void
  /** `listed` are the files that are known to exist. */
  save(listed: Map<string, unknown>): void
}

export const NO_CACHE = {
  get: <Value>(_: OpenedFile, compute: () => Value): Value => compute(),
  forget(): void {},
  save(): void {}
}

function isSame(a: Stamp | string, b: Stamp | string): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3]
}

/** `more` is what else changes a file's result. */
export function openScanCache<Value>(
  name: string,
  options: MessageOptions,
  more: unknown
): ScanCache<Value> {
  const key = fingerprint(options, more, process.versions.icu)
  const path = cachePath(options.root, `${name}-${key}`)
  // A function may depend on anything, so its results are kept for this process alone.
  const isStored = !options.overrideIdFn
  const known = new Map<string, Entry<Value>>()
  for (const entry of (isStored && readCache<Entry<Value>[]>(path)) || [])
    known.set(entry[0], entry)
  let changes = 0

  return {
    get(opened, compute) {
      const {file, stamp} = opened
      const entry = known.get(file)
      if (entry && isSame(entry[1], stamp)) return entry[2]
      const [size, mtimeMs, ctimeMs] = stamp
      const trustsStamp = isSettled(Math.max(mtimeMs, ctimeMs))
      const sum = entry || !trustsStamp ? checksum(opened.text()) : ''
      const value = entry?.[1] === sum ? entry[2] : compute()
      const next = trustsStamp ? stamp : sum
      if (entry?.[1] !== next) changes += 1 + size / USUAL_SOURCE_SIZE
      known.set(file, value === undefined ? [file, next] : [file, next, value])
      return value
    },
    forget: file => void known.delete(file),
    save(listed) {
      if (!isStored || changes === 0 || changes * ENTRIES_PER_PARSE < known.size) return
      // Another command may read other files, so only those that are gone are forgotten.
      const exists = (file: string): boolean =>
        listed.has(file) || existsSync(resolve(options.root, file))
      writeCache(
        path,
        [...known.values()].filter(([file]) => exists(file))
      )
      changes = 0
    }
  }
}
