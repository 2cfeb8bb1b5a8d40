import {isUtf8} from 'node:buffer'
import {readFileSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {applyChecks, type Checks} from '../diagnostics/codes'
import {
  comparePlaces,
  compareText,
  type Diagnostic,
  errorSeverity,
  type Place
} from '../diagnostics/diagnostic'
import {LockstepError} from '../diagnostics/lockstep-error'
import type {Descriptor, PlacedDescriptor} from '../message/descriptor'
import {createLocator} from '../syntax/positions'
import {listJsonFiles} from '../files/json-files'
import {type MergedMessages, mergeMessages} from '../message/merge-messages'
import {sourceName} from '../files/paths'
import {readText} from '../files/read-text'
import {parseSidecar, SIDECAR_OF_SOURCE, type SidecarEntry, sourceOfSidecar} from './sidecar-format'
import {undecodedTexts} from '../message/undecoded-texts'
import {fileError} from '../files/write-atomically'

function listFolder(folder: string): string[] {
  try {
    const names = listJsonFiles(folder).sort((a, b) =>
      compareText(sourceOfSidecar(a), sourceOfSidecar(b))
    )
    return names.map(name => join(folder, name))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw fileError('read', folder, error)
    throw new LockstepError(
      `The folder ${folder} does not exist.\nBuild with \`messagesDir\` set, or run \`intl-lockstep extract\`, first.`
    )
  }
}

/** Places each entry in its source where the sidecar says where that is, or else in the sidecar. */
function placeEntries(entries: SidecarEntry[], text: string, file: string): PlacedDescriptor[] {
  const locate = createLocator(text)
  let offset = 0
  return entries.flatMap(entry => {
    offset = Math.max(text.indexOf(JSON.stringify(entry.id), offset), offset)
    if (!entry.defaultMessage) return []
    const isLocated = typeof entry.file === 'string' && typeof entry.start?.line === 'number'
    const {line, column} = isLocated ? entry.start! : locate(offset)
    const place: Place = {file: isLocated ? entry.file! : file, line, column: column + 1}
    if (!entry.description) delete entry.description
    return {descriptor: entry as Descriptor, place}
  })
}

/** Whether a file that does not read as a sidecar has the name and the traces of one. */
function wasSidecar(path: string, text: string): boolean {
  return (
    SIDECAR_OF_SOURCE.test(path) && /^[^{]*\[\s*\{/.test(text) && text.includes('"defaultMessage"')
  )
}

/** Merges the sidecars in the folders. Places are given relative to `root`. */
export function readSidecars(
  folders: string[],
  options: {root: string; throws: boolean; checks: Checks}
): MergedMessages {
  const problems: Diagnostic[] = []
  const paths = new Set(
    folders
      .map(folder => resolve(folder))
      .sort(compareText)
      .flatMap(listFolder)
  )
  const placed = [...paths].flatMap(path => {
    const [text, file] = [readText(path), sourceName(path, options.root)]
    const entries = parseSidecar(text)
    if (entries === 'damaged' || (entries === 'foreign' && wasSidecar(path, text))) {
      const message =
        'This sidecar is not a JSON list of messages, so its messages are missing.\nDelete it, and build or extract again.'
      problems.push({
        severity: errorSeverity(options),
        code: 'invalid-sidecar',
        message,
        file,
        line: 1,
        column: 1
      })
    }
    const messages = Array.isArray(entries) ? placeEntries(entries, text, file) : []
    const undecoded = undecodedTexts(messages, text)
    // A sound sidecar may hold the replacement character as any other.
    if (undecoded.length > 0 && !isUtf8(readFileSync(path))) problems.push(...undecoded)
    return messages
  })
  const {messages, diagnostics} = mergeMessages(placed, options)
  return {
    messages,
    diagnostics: applyChecks([...problems, ...diagnostics], options.checks).sort(comparePlaces)
  }
}
