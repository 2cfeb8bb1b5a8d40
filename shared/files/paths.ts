import {realpathSync} from 'node:fs'
import {dirname, isAbsolute, relative, resolve, sep} from 'node:path'

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/')
}

export function isInside(path: string, folder: string): boolean {
  const route = relative(folder, path)
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route)
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (; ; folder = dirname(folder)) {
    yield folder
    if (dirname(folder) === folder) return
  }
}

/** The path with its links resolved, as far as it exists. */
export function realPath(path: string): string {
  for (const existing of foldersUpFrom(path)) {
    try {
      return resolve(realpathSync.native(existing), relative(existing, path))
    } catch {
      continue
    }
  }
  return path
}

/** A source's name in ids, sidecars and diagnostics: relative to `root`, with `/`. */
export function sourceName(filename: string, root: string): string {
  // Hosts give a tidy absolute path, for which `resolve` has nothing to do and still takes long.
  const isTidy = filename.startsWith(`${root}/`) && !/\\|\/(\.|\/|$)/.test(filename)
  const path = isTidy ? filename : resolve(root, withSlashes(filename))
  if (path.startsWith(root + sep)) return withSlashes(path.slice(root.length + 1))
  // Hosts resolve links, so a file in a linked root can look as if it were outside.
  const route = isInside(path, root)
    ? relative(root, path)
    : relative(realPath(root), realPath(path))
  return withSlashes(route)
}
