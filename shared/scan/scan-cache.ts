// Remembers what each source held, so that a scan parses only the files that changed.
import {existsSync, statSync} from 'node:fs'
import {resolve} from 'node:path'
import {cachePath, checksum, isSettled, readCache, writeCache} from '../files/cache-file'
import {readText} from '../files/read-text'
import {fingerprint} from '../config/resolve-options'
import type {MessageOptions} from '../message/message-options'

/** `stamp` is the file's size and times, or the checksum of a file too new for those to be trusted. */
type Entry<Value> = [stamp: string, value?: Value]

/** Writing this many entries takes as long as parsing one file, so a few changes are not worth a write. */
const ENTRIES_PER_PARSE = 1000
const USUAL_SOURCE_SIZE = 10_000

/** One look at a file, which several caches share. Its text is read at most once. */
export interface OpenedFile {
  file: string
  size: number
  stamp: string
  changedAt: number
  text(): string
}

export interface ScanCache<Value> {
  /** What the file holds: remembered, or else worked out by `compute`. */
  get(opened: OpenedFile, compute: () => Value | undefined): Value | undefined
  forget(file: string): void
  /** `listed` are the files that are known to exist. */
  save(listed: Map<string, unknown>): void
}

export function openFile(file: string, path: string): OpenedFile {
  const {size, mtimeMs, ctimeMs, ino} = statSync(path)
  const stamp = `${size} ${mtimeMs} ${ctimeMs} ${ino}`
  const changedAt = Math.max(mtimeMs, ctimeMs)
  let text: string | undefined
  return {file, size, stamp, changedAt, text: () => (text ??= readText(path))}
}

/** With no `name`, nothing is stored. `more` is what else changes a file's result. */
export function openScanCache<Value>(
  name: string | false,
  options: MessageOptions,
  more: unknown
): ScanCache<Value> {
  const path = cachePath(
    options.root,
    `${name}-${fingerprint(options, more, process.versions.icu)}`
  )
  // A function may depend on anything, so its results are kept for this process alone.
  const isStored = name && !options.overrideIdFn
  const known = new Map(isStored ? readCache<[string, Entry<Value>][]>(path) : undefined)
  let changes = 0

  return {
    get({file, size, stamp, changedAt, text}, compute) {
      const entry = known.get(file)
      if (entry?.[0] === stamp) return entry[1]
      const trustsStamp = isSettled(changedAt)
      const sum = entry || !trustsStamp ? checksum(text()) : ''
      const value = entry?.[0] === sum ? entry[1] : compute()
      const next = trustsStamp ? stamp : sum
      if (entry?.[0] !== next) changes += 1 + size / USUAL_SOURCE_SIZE
      known.set(file, value === undefined ? [next] : [next, value])
      return value
    },
    forget: file => void known.delete(file),
    save(listed) {
      if (!isStored || changes === 0 || changes * ENTRIES_PER_PARSE < known.size) return
      // Another command may read other files, so only those that are gone are forgotten.
      const kept = [...known].filter(
        ([file]) => listed.has(file) || existsSync(resolve(options.root, file))
      )
      writeCache(path, kept)
      changes = 0
    }
  }
}
