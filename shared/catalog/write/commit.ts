// Writes a run's files, unless another run or an editor has changed what it read.
import {mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync} from 'node:fs'
import {hostname} from 'node:os'
import {join} from 'node:path'
import {LockstepError} from '../../diagnostics/lockstep-error'
import {checksum} from '../../files/cache-file'
import {fileError, writeAtomically} from '../../files/write-atomically'

export interface Output {
  path: string
  bytes: () => Buffer
}

const TICKET = /^\.update-(\w+)-(\d+)\.lock$/
/** A run renews its ticket with each file, so an older one was left by a run that was killed. */
const STALE_MS = 10_000
const MAX_WAIT_MS = 60_000

/** Changes whenever one of the files is written, added or removed. */
export function stampOf(paths: string[]): string {
  return paths
    .map(path => {
      const stats = statSync(path, {bigint: true, throwIfNoEntry: false})
      return [path, stats?.ino, stats?.size, stats?.mtimeNs, stats?.ctimeNs]
    })
    .join()
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Each run has a ticket of its own, so that clearing a stale one cannot remove a live one. */
function lock(folder: string): string {
  const host = checksum(hostname()).slice(0, 8)
  const own = join(folder, `.update-${host}-${process.pid}.lock`)

  function isRival(name: string): boolean {
    const [path, [, itsHost, pid] = []] = [join(folder, name), TICKET.exec(name) ?? []]
    if (!pid || path === own) return false
    const age = Date.now() - (statSync(path, {throwIfNoEntry: false})?.mtimeMs ?? NaN)
    if (Number.isNaN(age)) return false
    if (Math.abs(age) < STALE_MS && (itsHost !== host || isRunning(Number(pid)))) return true
    rmSync(path, {force: true})
    return false
  }

  for (const start = Date.now(); Date.now() - start < MAX_WAIT_MS;) {
    try {
      mkdirSync(folder, {recursive: true})
      writeFileSync(own, '')
      if (!readdirSync(folder).some(isRival)) return own
      rmSync(own)
    } catch (error) {
      throw fileError('write in', folder, error)
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 + Math.random() * 90)
  }
  throw new LockstepError(
    `Another \`update\` is writing in ${folder}, so no file was changed.\nRun this one again when it has ended.`
  )
}

/** Writes in order, one run at a time in `folder`. Tells whether it did. */
export function commit(outputs: Output[], folder: string, isUnchanged: () => boolean): boolean {
  if (outputs.length === 0) return true
  const ticket = lock(folder)
  try {
    if (!isUnchanged()) return false
    for (const {path, bytes} of outputs) {
      try {
        utimesSync(ticket, new Date(), new Date())
      } catch {
        // This run was paused for so long that another has taken over.
        return false
      }
      writeAtomically(path, bytes())
    }
    return true
  } finally {
    rmSync(ticket, {force: true})
  }
}
