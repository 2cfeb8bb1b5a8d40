// Whether `check` reads a file, told without listing any folder.
import {dirname, join, relative, sep} from 'node:path'
import {enterFolder, inheritedRules, isIgnored, withIgnoreFile} from '../shared/files/git-ignore'
import {globMatcher, splitGlob} from '../shared/files/globs'
import {foldersUpFrom, isInside} from '../shared/files/paths'
import {exclusionsOf, type SourceOptions} from '../shared/scan/source-files'
import {SCANNED_FILE} from '../shared/source/kinds'

function isIgnoredByGit(path: string, root: string): boolean {
  const names = relative(root, path).split(sep)
  let [folder, rules] = [root, inheritedRules(root)]
  return names.some((name, index) => {
    rules = withIgnoreFile(rules, join(folder, '.gitignore'))
    if (isIgnored(rules, index < names.length - 1 ? `${name}/` : name)) return true
    ;[folder, rules] = [join(folder, name), enterFolder(rules, name)]
  })
}

export function isScanned(path: string, options: SourceOptions): boolean {
  const {root, include} = options
  const folders = [...foldersUpFrom(dirname(path))].filter(each => !isInside(root, each))
  if (!SCANNED_FILE.test(path) || [path, ...folders].some(exclusionsOf(options))) return false
  const patterns = include.filter(pattern => !/^![^(]/.test(pattern))
  return patterns.length > 0
    ? patterns.some(pattern => globMatcher(splitGlob(pattern, root))(path))
    : isInside(path, root) && !isIgnoredByGit(path, root)
}
