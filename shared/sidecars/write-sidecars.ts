// Keeps `messagesDir` in step with the sources, and touches no file there but a sidecar.
import {existsSync, lstatSync, rmSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {LockstepError} from '../diagnostics/lockstep-error'
import type {Descriptor} from '../message/descriptor'
import {listJsonFiles} from '../files/json-files'
import {isInside, realPath} from '../files/paths'
import {readText} from '../files/read-text'
import {
  parseSidecar,
  printSidecar,
  SIDECAR_OF_SOURCE,
  sidecarName,
  sourceOfSidecar
} from './sidecar-format'
import {fileError, writeAtomically} from '../files/write-atomically'

/** The text at a sidecar's path. Another process may remove the file at any moment. */
function currentText(path: string): string | undefined {
  try {
    return existsSync(path) ? readText(path) : undefined
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw fileError('read', path, error)
  }
}

function leadsOutside(path: string, messagesDir: string): boolean {
  return !isInside(realPath(path), realPath(messagesDir))
}

function removeSidecar(path: string, messagesDir: string): void {
  const text = currentText(path)
  if (text === undefined || !Array.isArray(parseSidecar(text))) return
  if (leadsOutside(path, messagesDir) || lstatSync(path, {throwIfNoEntry: false})?.isSymbolicLink())
    return
  try {
    rmSync(path, {force: true})
  } catch (error) {
    throw fileError('remove', path, error)
  }
}

/** Writes the sidecar of `source`, a path relative to `root`, or removes it if there are no messages. */
export function updateSidecar(
  messagesDir: string,
  source: string,
  descriptors: Descriptor[]
): void {
  const path = join(messagesDir, sidecarName(source))
  if (descriptors.length === 0) return removeSidecar(path, messagesDir)

  const [current, wanted] = [currentText(path), printSidecar(descriptors)]
  if (current === wanted) return
  if (leadsOutside(path, messagesDir)) {
    throw new LockstepError(
      `Cannot write ${path}: a link leads it out of messagesDir.\nRemove the link.`
    )
  }
  if (current !== undefined && parseSidecar(current) === 'foreign' && current.trim() !== '[]') {
    throw new LockstepError(
      `Cannot write the sidecar ${path}: a file that is not a sidecar has that name.\n` +
        'Move that file, or choose another messagesDir.'
    )
  }
  writeAtomically(path, wanted)
}

/** Removes the sidecars whose source is gone, or is among `emptied`: read, and with no messages. */
export function removeStaleSidecars(messagesDir: string, root: string, emptied: Set<string>): void {
  if (!existsSync(messagesDir)) return
  // Where sidecars lie among the sources, these folders belong to others.
  const isShared = isInside(root, messagesDir)
  const enters = (folder: string): boolean =>
    !isShared || (folder !== 'node_modules' && !folder.startsWith('.'))
  for (const name of listJsonFiles(messagesDir, enters)) {
    if (!SIDECAR_OF_SOURCE.test(name)) continue
    const source = sourceOfSidecar(name)
    const path = join(messagesDir, name)
    // A sidecar beside its source was put there under another root.
    const isInUse = existsSync(resolve(root, source)) || existsSync(path.slice(0, -'.json'.length))
    if (emptied.has(source) || !isInUse) removeSidecar(path, messagesDir)
  }
}
