import {
  chmodSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync
} from 'node:fs'
import {dirname, join} from 'node:path'
import {LockstepError, messageOf} from '../diagnostics/lockstep-error'
import {realPath} from './paths'

const ADVICE: Record<string, string> = {
  ENOSPC: 'Free some space on the disk.',
  EDQUOT: 'Free some space on the disk.',
  EISDIR: 'A folder has that name. Choose another path.',
  ENOTDIR: 'A file stands where a folder is needed. Choose another path.',
  EEXIST: 'A file stands where a folder is needed. Choose another path.'
}

export function fileError(verb: string, path: string, cause: unknown): LockstepError {
  const advice =
    ADVICE[(cause as NodeJS.ErrnoException).code ?? ''] ?? 'Check the path and its permissions.'
  return new LockstepError(
    `Cannot ${verb} ${path}: ${messageOf(cause).replace(/, \w+ '.*$/, '')}.\n${advice}`,
    {cause}
  )
}

function replaceFile(path: string, bytes: Uint8Array, mode: number | undefined): void {
  mkdirSync(dirname(path), {recursive: true})
  const temporary = join(
    dirname(path),
    `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`
  )
  try {
    writeFileSync(temporary, bytes, {flag: 'wx'})
    if (mode !== undefined) chmodSync(temporary, mode)
    renameSync(temporary, path)
  } catch (error) {
    rmSync(temporary, {force: true})
    throw error
  }
}

/**
 * Writes a whole file or leaves the old one, and tells whether it wrote: the same bytes are not
 * written again. A link is written through, so check first where a path from a source leads.
 */
export function writeAtomically(path: string, content: string | Uint8Array): boolean {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  try {
    const old = statSync(path, {throwIfNoEntry: false})
    if (old?.isFile() && old.size === bytes.length && readFileSync(path).equals(bytes)) return false
    // A pipe or a device, such as /dev/stdout, cannot be replaced.
    if (old && !old.isFile()) writeFileSync(path, bytes)
    else replaceFile(old ? realPath(path) : path, bytes, old?.mode)
    return true
  } catch (error) {
    throw fileError('write', path, error)
  }
}
