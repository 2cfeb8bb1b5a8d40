// Finds installed packages, and those that a host compiles along with the app.
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {foldersUpFrom, realPath} from './paths'
import {readText} from './read-text'

export const IN_NODE_MODULES = /[\\/]node_modules[\\/]/

interface PackageJson {
  name?: string
  dependencies?: object
  devDependencies?: object
  peerDependencies?: object
}

/** The real folder of a package, as Node finds it from `from`. */
export function findPackage(name: string, from: string): string | undefined {
  for (const folder of foldersUpFrom(from)) {
    const candidate = join(folder, 'node_modules', name)
    if (existsSync(join(candidate, 'package.json'))) return realPath(candidate)
  }
  return undefined
}

/** The package.json that a folder belongs to. A broken one is for the host to report. */
export function packageOf(folder: string): PackageJson {
  const path = [...foldersUpFrom(folder)].map(each => join(each, 'package.json')).find(existsSync)
  try {
    return (path && (JSON.parse(readText(path)) as PackageJson)) || {}
  } catch {
    return {}
  }
}

/** The folders of linked workspace packages and of `transpilePackages`, with those that they link. */
export function compiledPackages(appFolder: string, transpilePackages: string[] = []): string[] {
  const app = realPath(appFolder)
  const folders = new Set([app])
  for (const folder of folders) {
    const {dependencies, devDependencies, peerDependencies} = packageOf(folder)
    const needed = {...dependencies, ...peerDependencies, ...(folder === app && devDependencies)}
    for (const name of new Set([...transpilePackages, ...Object.keys(needed)])) {
      const found = name === 'intl-lockstep' ? undefined : findPackage(name, folder)
      if (found && (transpilePackages.includes(name) || !IN_NODE_MODULES.test(found)))
        folders.add(found)
    }
  }
  folders.delete(app)
  return [...folders]
}
