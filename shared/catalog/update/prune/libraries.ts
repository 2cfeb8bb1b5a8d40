// An app often translates the messages of its libraries, whose sources no scan reads.
import {join} from 'node:path'
import {compiledPackages, findPackage, packageOf} from '../../../files/packages'
import {listSources} from '../../../scan/source-files'

const INTL_PACKAGES = ['react-intl', 'vue-intl', '@formatjs/intl']

/** The installed packages that the one in `folder` needs, by name. */
function dependenciesOf(folder: string, isApp = false): Map<string, string> {
  const {dependencies, peerDependencies, devDependencies} = packageOf(folder)
  const names = Object.keys({...dependencies, ...peerDependencies, ...(isApp && devDependencies)})
  return new Map(names.map(name => [name, findPackage(name, folder) ?? '']))
}

/** Also through a package of its own, such as a framework that passes react-intl on. */
function usesIntl(folder: string, depth: number): boolean {
  return [...dependenciesOf(folder)].some(
    ([name, found]) =>
      INTL_PACKAGES.includes(name) || (found && depth > 0 && usesIntl(found, depth - 1))
  )
}

/** The sources of linked workspace packages, and of the dependencies that use react-intl. */
export function librarySources(root: string): Map<string, string> {
  const installed = [...dependenciesOf(root, true)].flatMap(([name, folder]) =>
    folder && !INTL_PACKAGES.includes(name) && usesIntl(folder, 1) ? folder : []
  )
  const sources = new Map<string, string>()
  for (const folder of new Set([...compiledPackages(root), ...installed])) {
    const name = packageOf(folder).name ?? folder
    for (const [file, path] of listSources({root: folder, include: ['.'], exclude: []}).files)
      sources.set(join(name, file), path)
  }
  return sources
}
