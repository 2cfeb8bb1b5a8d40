// Holds outputs until it is known that all of them may be written.
import {openSync, readSync, unlinkSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileError} from '../../files/write-atomically'

const MAX_BYTES_IN_MEMORY = 64_000_000

/** Takes bytes, and returns a function that gives them back. A large project's go to the disk. */
export function createSpool(room = MAX_BYTES_IN_MEMORY): (bytes: Buffer) => () => Buffer {
  const path = join(tmpdir(), `intl-lockstep-${process.pid}-${Math.random().toString(36).slice(2)}`)
  let descriptor: number | undefined
  let end = 0

  function store(bytes: Buffer): void {
    try {
      if (descriptor === undefined) {
        descriptor = openSync(path, 'wx+', 0o600)
        // It lasts as long as the process, even one that is killed.
        unlinkSync(path)
      }
      writeFileSync(descriptor, bytes)
    } catch (error) {
      throw fileError('write', path, error)
    }
  }

  function reader(position: number, length: number): () => Buffer {
    return () => {
      const bytes = Buffer.allocUnsafe(length)
      for (let done = 0; done < length;)
        done += readSync(descriptor!, bytes, done, length - done, position + done)
      return bytes
    }
  }

  return bytes => {
    room -= bytes.length
    if (room >= 0) return () => bytes
    store(bytes)
    end += bytes.length
    return reader(end - bytes.length, bytes.length)
  }
}
