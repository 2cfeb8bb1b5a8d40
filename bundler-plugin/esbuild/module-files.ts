// Turns esbuild's modules into files.
import {existsSync} from 'node:fs'
import {extname, resolve} from 'node:path'
import type {BuildOptions, Loader} from 'esbuild'
import type {Handed} from '../../shared/build/handed'
import {isSource} from '../../shared/build/modules'
import {realPath} from '../../shared/files/paths'

/** The base of the paths in esbuild's results, which is never a link. */
export function workingFolder({absWorkingDir}: BuildOptions): string {
  return realPath(absWorkingDir ?? process.cwd())
}

export function loaderFor(path: string, {loader = {}}: BuildOptions): Loader {
  // `.raw.js` goes before `.js`.
  const [ending] = Object.keys(loader)
    .filter(each => each && path.endsWith(each))
    .sort((a, b) => b.length - a.length)
  return ending ? loader[ending]! : (extname(path).replace(/^\.[cm]?(?=[jt]s)|^\./, '') as Loader)
}

/** The file that stands for `stdin`, and for a module that a plugin makes up. It need not exist. */
export function fileFor(name: string, folder: string, loader: Loader = 'js'): string {
  const path = resolve(folder, name)
  return isSource(path) ? path : `${path}.${loader}`
}

/**
 * The file of one of the metafile's inputs, whose name is `namespace:path?query#fragment with {…}`.
 * A path may hold each of these signs too, so the disk decides.
 */
function fileOfInput(input: string, folder: string): string | undefined {
  const names = [input, input.replace(/^[^:/]+:/, '')].flatMap(name => [
    name,
    ...[...name.matchAll(/[?#]/g)].map(({index}) => name.slice(0, index)).reverse()
  ])
  return names.map(name => resolve(folder, name)).find(path => isSource(path) && existsSync(path))
}

/** What we know of one build's modules. An input is a module's name in the metafile. */
export class Inputs {
  /** The files of the inputs that came our way. Unset for an asset. */
  readonly loaded = new Map<string, string | undefined>()
  /** By file. */
  readonly handed = new Map<string, Handed>()

  constructor(readonly folder: string) {}

  fileOf(input: string): string | undefined {
    return this.loaded.has(input) ? this.loaded.get(input) : fileOfInput(input, this.folder)
  }
}
