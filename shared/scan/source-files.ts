// Lists the files that a scan reads.
import {type Dirent, readdirSync, statSync} from 'node:fs'
import {dirname, extname, join, parse, sep} from 'node:path'
import {
  enterFolder,
  type IgnoreRules,
  inheritedRules,
  isIgnored,
  withIgnoreFile
} from '../files/git-ignore'
import {globMatcher, splitGlob} from '../files/globs'
import type {ResolvedOptions} from '../config/options'
import {isInside, realPath, sourceName, withSlashes} from '../files/paths'
import {fileError} from '../files/write-atomically'
import {SCANNED_FILE, UNSUPPORTED_FILE} from '../source/kinds'

const DECLARATION_FILE = /\.d\.[cm]?ts$/

export type SourceOptions = Pick<ResolvedOptions, 'root' | 'include' | 'exclude'>

export interface SourceListing {
  /** Absolute paths by their names relative to `root`. */
  files: Map<string, string>
  /** The folders that were read, which are the ones to watch. */
  folders: Set<string>
  /** The `include` patterns that matched no source. */
  unmatched: string[]
}

interface Search {
  accepts: (path: string) => boolean
  enters: (name: string) => boolean
  /** Unset where git's ignore rules do not apply. */
  rules?: IgnoreRules
}

function isSourceName(name: string): boolean {
  return SCANNED_FILE.test(name) && !DECLARATION_FILE.test(name)
}

function isOrdinaryFolder(name: string): boolean {
  return name !== 'node_modules' && !name.startsWith('.')
}

export function exclusionsOf({root, include, exclude}: SourceOptions): (path: string) => boolean {
  const negated = include.filter(pattern => /^![^(]/.test(pattern)).map(pattern => pattern.slice(1))
  const matchers = [...exclude, ...negated].map(pattern => {
    const glob = splitGlob(pattern, root)
    const [inRoot, anywhere] = [globMatcher(glob), globMatcher({...glob, base: parse(root).root})]
    // `**/*.test.ts` also covers the packages that are scanned outside the root.
    return pattern.startsWith('**')
      ? (path: string) => inRoot(path) || (!path.startsWith(root + sep) && anywhere(path))
      : inRoot
  })
  return path => matchers.some(matches => matches(path))
}

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, {withFileTypes: true})
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return []
    throw fileError('read', folder, error)
  }
}

function linkTarget(path: string): {isFile(): boolean; isDirectory(): boolean} | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/** `packages` are more folders to read by the default rules, such as linked workspace packages. */
export function listSources(
  options: SourceOptions,
  packages: string[] = [],
  followLinks = true
): SourceListing {
  const {root} = options
  const listing: SourceListing = {files: new Map(), folders: new Set(), unmatched: []}
  const isExcluded = exclusionsOf(options)
  const followedLinks = new Set<string>()
  const rootPrefix = root + sep
  let matched: string[] = []

  function addFile(path: string, isLinked: boolean): void {
    matched.push(path)
    if (isExcluded(path)) return
    // A linked file goes by its real path, as it does in a bundler, and so is read once.
    const isPlain = !isLinked && path.startsWith(rootPrefix)
    const name = isPlain
      ? withSlashes(path.slice(rootPrefix.length))
      : sourceName(realPath(path), root)
    listing.files.set(name, path)
  }

  function searchFolder(folder: string, search: Search, inLink: boolean): void {
    listing.folders.add(folder)
    const entries = readFolder(folder)
    const hasRules = search.rules && entries.some(entry => entry.name === '.gitignore')
    const rules = hasRules
      ? withIgnoreFile(search.rules!, join(folder, '.gitignore'))
      : search.rules
    for (const entry of entries) {
      const {name} = entry
      const path = folder.endsWith(sep) ? folder + name : folder + sep + name
      const isLink = entry.isSymbolicLink()
      const kind = isLink ? linkTarget(path) : entry
      if (kind?.isFile()) {
        const isWanted =
          isSourceName(name) && search.accepts(path) && !(rules && isIgnored(rules, name))
        if (isWanted) addFile(path, inLink || isLink)
      } else if (kind?.isDirectory() && search.enters(name) && !isExcluded(path)) {
        if (rules && isIgnored(rules, `${name}/`)) continue
        if (isLink && !(followLinks && followsLink(path))) continue
        searchFolder(path, {...search, rules: rules && enterFolder(rules, name)}, inLink || isLink)
      }
    }
  }

  function followsLink(path: string): boolean {
    const target = realPath(path)
    if (followedLinks.has(target) || isInside(realPath(dirname(path)), target)) return false
    followedLinks.add(target)
    return true
  }

  function searchByDefault(folder: string): void {
    searchFolder(
      folder,
      {accepts: () => true, enters: isOrdinaryFolder, rules: inheritedRules(folder)},
      false
    )
  }

  function searchPattern(pattern: string): void {
    const glob = splitGlob(pattern, root)
    if (linkTarget(glob.base)?.isDirectory()) {
      const named = glob.rest.split(/[/{},]/)
      const enters = (name: string): boolean => isOrdinaryFolder(name) || named.includes(name)
      searchFolder(glob.base, {accepts: globMatcher(glob), enters}, false)
    } else if (!glob.rest && SCANNED_FILE.test(glob.base)) {
      listing.folders.add(dirname(glob.base))
      addFile(glob.base, false)
    }
  }

  const patterns = options.include.filter(each => !/^![^(]/.test(each))
  if (patterns.length === 0) searchByDefault(root)
  for (const pattern of patterns) {
    matched = []
    searchPattern(pattern)
    // A page or a template that a wide pattern happens to match does not make up for sources.
    const isMeant = (path: string): boolean =>
      !UNSUPPORTED_FILE.test(path) || pattern.includes(extname(path).slice(1))
    if (!matched.some(isMeant)) listing.unmatched.push(pattern)
  }
  packages.forEach(searchByDefault)
  return listing
}
