// Which modules a package offers to code outside the project.
import {existsSync} from 'node:fs'
import {dirname, join, resolve} from 'node:path'
import {packageOf} from '../files/packages'
import {foldersUpFrom} from '../files/paths'
import {SOURCE_EXTENSIONS, SOURCE_FILE} from '../source/kinds'
import type {Module} from './graph'

interface Manifest {
  private?: boolean
  main?: unknown
  module?: unknown
  exports?: unknown
  files?: unknown
  types?: unknown
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : []
}

function isNamedBy(entry: string, path: string): boolean {
  const [head = '', tail] = entry.split('*')
  if (tail !== undefined) return path.startsWith(head) && path.endsWith(tail)
  const stem = path.replace(/\.\w+$/, '')
  return path === entry || stem === entry || stem === join(entry, 'index')
}

/** `npm init` writes a `main` for every app too. With no such file, and no sign of a build, it offers nothing. */
function hasIdleMain({main, files, types}: Manifest, folder: string): boolean {
  if (typeof main !== 'string' || !/^(\.\/)?[^/]+\.js$/.test(main) || files || types) return false
  return !SOURCE_EXTENSIONS.some(each => existsSync(join(folder, main.replace(/js$/, each))))
}

function publicOf(folder: string, modules: Module[]): Module[] {
  const manifest = packageOf(folder) as Manifest
  const main = hasIdleMain(manifest, folder) ? undefined : manifest.main
  const entries = textsIn(manifest.exports ?? [main, manifest.module])
    .filter(entry => !/\.\w+$/.test(entry) || (SOURCE_FILE.test(entry) && !/\.d\.\w+$/.test(entry)))
    .map(entry => resolve(folder, entry.replace(/\/$/, '/*')))
  // With no `exports`, any file of a published package can be imported.
  if (entries.length > 0 && !manifest.exports && !manifest.private) return modules
  const named = entries.map(entry => modules.filter(({path}) => isNamedBy(entry, path)))
  // An entry that is built may be made of any source.
  return named.some(each => each.length === 0) ? modules : named.flat()
}

export function publicModules(modules: Module[]): Module[] {
  const packages = new Map<string, Module[]>()
  const homes = new Map<string, string | undefined>()
  for (const module of modules) {
    const folder = dirname(module.path)
    if (!homes.has(folder))
      homes.set(
        folder,
        [...foldersUpFrom(folder)].find(at => existsSync(join(at, 'package.json')))
      )
    const home = homes.get(folder)
    if (home && !packages.get(home)?.push(module)) packages.set(home, [module])
  }
  return [...packages].flatMap(([folder, own]) => publicOf(folder, own))
}
