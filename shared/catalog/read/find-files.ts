// Lists the files that a pattern such as `lang/[locale].json` names.
import {type Dirent, readdirSync, type Stats, statSync} from 'node:fs'
import {basename, dirname, extname, join, relative} from 'node:path'
import type picomatch from 'picomatch'
import {compareText} from '../../diagnostics/diagnostic'
import {loadLazily} from '../../load-lazily'
import {splitGlob} from '../../files/globs'
import {realPath} from '../../files/paths'
import {fileError} from '../../files/write-atomically'
import {CATALOG_FILE} from '../formats/formats'
import {canonicalLocale} from '../locale'

const createMatcher = loadLazily<typeof picomatch>('picomatch')

export const PLACEHOLDER = '[locale]'
export const GLOB_SYNTAX = /[*?{}[\]]/
const MARKER = 'LOCKSTEPLOCALE'

export interface Listing {
  /** In order. `label` is what stood for `[locale]`. */
  matches: {path: string; label?: string}[]
  /** The folders that were read. */
  folders: string[]
}

function patternRegex(rest: string): RegExp {
  const glob = rest
    .replaceAll(PLACEHOLDER, MARKER)
    .replace(/(?<![@!?*+\\])\(([^()|]*)\)/g, '\\($1\\)')
  const {source} = createMatcher().makeRe(glob)
  const label = String.raw`(?<label>[^/.]+(?:\.[uU][tT][fF]-?8[^/.]*)?)`
  return new RegExp(source.replace(MARKER, label).replaceAll(MARKER, String.raw`\k<label>`))
}

function kindOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

export function isFolder(path: string): boolean {
  return Boolean(kindOf(path)?.isDirectory())
}

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, {withFileTypes: true}).sort((a, b) => compareText(a.name, b.name))
  } catch (error) {
    throw fileError('read', folder, error)
  }
}

/** The folder that a pattern stays in, whether or not it exists yet. */
export function folderOf(pattern: string, root: string): string {
  const {base, rest} = splitGlob(pattern, root)
  if (!rest) return isFolder(base) ? base : dirname(base)
  const segments = rest.split('/')
  return join(
    base,
    ...segments.slice(
      0,
      segments.findIndex(each => GLOB_SYNTAX.test(each))
    )
  )
}

export function findFiles(pattern: string, root: string): Listing {
  const {base, rest} = splitGlob(pattern, root)
  if (!isFolder(base)) return {matches: rest ? [] : [{path: base}], folders: [dirname(base)]}

  const listing: Listing = {matches: [], folders: []}
  const regex = rest ? patternRegex(rest) : CATALOG_FILE
  const maxDepth = rest.includes('**') ? Infinity : rest.split('/').length
  const named = rest.split(/[/{},]/)

  function search(folder: string, prefix: string, depth: number): void {
    listing.folders.push(folder)
    for (const entry of readFolder(folder)) {
      const {name} = entry
      if ((name.startsWith('.') || name === 'node_modules') && !named.includes(name)) continue
      const path = join(folder, name)
      const isLink = entry.isSymbolicLink()
      const kind = isLink ? kindOf(path) : entry
      const match = kind?.isFile() && regex.exec(prefix + name)
      if (match) listing.matches.push({path, label: match.groups?.label})
      // With no bound on the depth, a link could lead in a circle.
      else if (kind?.isDirectory() && depth < maxDepth && !(isLink && maxDepth === Infinity))
        search(path, `${prefix}${name}/`, depth + 1)
    }
  }

  search(base, '', 1)
  return listing
}

/** The locale that stood for `[locale]`, or else that of a name such as `de.json`. */
export function localeOfMatch({path, label}: Listing['matches'][number]): string | undefined {
  return canonicalLocale(label ?? basename(path, extname(path)))
}

/** Also that of `messages.de.json`, `app_de.arb` and `de/messages.json`, for a file known to hold one locale. */
export function localeOfPath(path: string): string | undefined {
  const stem = basename(path, extname(path))
  const folder = basename(dirname(path).replace(/[/\\]LC_MESSAGES$/, ''))
  const suffix = /_([a-z]{2}([_-][A-Z][a-z]{3})?([_-][A-Z]{2})?)$/.exec(stem)?.[1]
  return [stem, ...stem.split('.').reverse(), folder, suffix ?? '']
    .map(canonicalLocale)
    .find(Boolean)
}

/** Whether a path belongs to an installed package. The project itself may lie in one. */
export function isInstalled(path: string, root: string): boolean {
  const routes = [relative(root, path), relative(realPath(root), realPath(path))]
  return routes.some(route => /(^|[\\/])node_modules([\\/](?!\.cache([\\/]|$))|$)/.test(route))
}
