// Finds the packages that Next compiles along with the app.
import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {foldersUpFrom, realPath} from '../../shared/project/paths'

export const IN_NODE_MODULES = /[\\/]node_modules[\\/]/

/** The real folder of a package, as Node finds it from `from`. */
export function findPackage(name: string, from: string): string | undefined {
  for (const folder of foldersUpFrom(from)) {
    const candidate = join(folder, 'node_modules', name)
    if (existsSync(join(candidate, 'package.json'))) return realPath(candidate)
  }
  return undefined
}

function dependenciesOf(folder: string, kinds: string[]): string[] {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trimStart())
    return kinds.flatMap(kind => Object.keys(manifest[kind] ?? {}))
  } catch {
    return []
  }
}

/** The folders of `transpilePackages` and of linked workspace packages, with those that they link. */
export function compiledPackages(appFolder: string, transpilePackages: string[] = []): string[] {
  const app = realPath(appFolder)
  const folders = new Set([app])
  for (const folder of folders) {
    const kinds = [
      'dependencies',
      'peerDependencies',
      ...(folder === app ? ['devDependencies'] : [])
    ]
    for (const name of new Set([...transpilePackages, ...dependenciesOf(folder, kinds)])) {
      const found = name === 'intl-lockstep' ? undefined : findPackage(name, folder)
      if (found && (transpilePackages.includes(name) || !IN_NODE_MODULES.test(found)))
        folders.add(found)
    }
  }
  folders.delete(app)
  return [...folders]
}
