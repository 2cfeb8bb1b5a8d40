// Cache files in node_modules/.cache. A cache that cannot be read or written is simply not used.
import {createHash} from 'node:crypto'
import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {foldersUpFrom} from './paths'
import {writeAtomically} from './write-atomically'

const CHECKSUM_LENGTH = 40
const CLOCK_STEP_MS = 2000

/** Some file systems keep times coarsely, so a newer file can change and keep its time. */
export function isSettled(timeMs: number): boolean {
  return Date.now() - timeMs > CLOCK_STEP_MS
}

export function checksum(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('hex')
}

export function cachePath(root: string, name: string): string {
  const isPackage = (folder: string): boolean => existsSync(join(folder, 'package.json'))
  const home = [...foldersUpFrom(root)].find(isPackage) ?? root
  return join(home, 'node_modules/.cache/intl-lockstep', name)
}

export function readCache<Content>(path: string): Content | undefined {
  try {
    const bytes = readFileSync(path)
    const body = bytes.subarray(CHECKSUM_LENGTH)
    const isIntact = bytes.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(body)
    return isIntact ? (JSON.parse(body.toString()) as Content) : undefined
  } catch {
    return undefined
  }
}

export function writeCache(path: string, content: unknown): void {
  // A single character beyond ASCII would make all of the text slower to decode, and twice as large.
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  const body = Buffer.from(JSON.stringify(content).replace(/[\u0080-\uffff]/g, escape))
  try {
    writeAtomically(path, Buffer.concat([Buffer.from(checksum(body)), body]))
  } catch {
    // A read-only or full disk costs only the time that the cache would have saved.
  }
}
