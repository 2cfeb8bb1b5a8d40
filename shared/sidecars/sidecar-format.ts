// Sidecars, format 1: their names and their content.
import {type Descriptor, isPlainObject} from '../message/descriptor'
import {SOURCE_EXTENSIONS} from '../source/kinds'

export const SIDECAR_OF_SOURCE = new RegExp(`\\.(?:${SOURCE_EXTENSIONS.join('|')})\\.json$`)

/** Stands for `..`, so that a source outside `root` still lands inside `messagesDir`. */
const PARENT = '__parent__'

export function sidecarName(source: string): string {
  const segments = source.split('/').map(segment => (segment === '..' ? PARENT : segment))
  // On Windows, a source on another drive has no relative path.
  return `${segments.join('/').replace(/^([a-z]):\//i, '__drive_$1__/')}.json`
}

export function sourceOfSidecar(name: string): string {
  const segments = name.slice(0, -'.json'.length).split('/')
  return segments
    .map(segment => (segment === PARENT ? '..' : segment))
    .join('/')
    .replace(/^__drive_([a-z])__\//i, '$1:/')
}

export function printSidecar(descriptors: Descriptor[]): string {
  return `${JSON.stringify(descriptors, null, 2)}\n`
}

/** babel-plugin-react-intl also listed references, which have an id and no text. */
export type SidecarEntry = Omit<Descriptor, 'defaultMessage'> & {defaultMessage?: string}

function isEntry(entry: unknown): entry is SidecarEntry {
  if (!isPlainObject(entry) || typeof entry.id !== 'string') return false
  return entry.defaultMessage === undefined || typeof entry.defaultMessage === 'string'
}

/** The entries of a sidecar; `damaged` for what began as one; `foreign` for any other file. */
export function parseSidecar(text: string): SidecarEntry[] | 'damaged' | 'foreign' {
  let content: unknown
  try {
    content = JSON.parse(text)
  } catch {
    return /^\s*(\[\s*(\{\s*("[^]*)?)?)?$/.test(text) || /^(<{7}.*\s*)?\[\s*(<{7}|\{)/.test(text)
      ? 'damaged'
      : 'foreign'
  }
  const isSidecar =
    Array.isArray(content) && content.every(isEntry) && content.some(entry => entry.defaultMessage)
  return isSidecar ? (content as SidecarEntry[]) : 'foreign'
}
