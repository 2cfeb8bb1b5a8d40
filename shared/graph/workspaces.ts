// The packages of a workspace, for where node_modules has no links to them, as under Yarn's Plug'n'Play.
import {existsSync, readdirSync} from 'node:fs'
import {join} from 'node:path'
import {globMatcher, splitGlob} from '../files/globs'
import {packageOf} from '../files/packages'

function hasManifest(folder: string): boolean {
  return existsSync(join(folder, 'package.json'))
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, {withFileTypes: true})
      .filter(each => each.isDirectory() && !/^(\.|node_modules$)/.test(each.name))
      .map(each => join(folder, each.name))
  } catch {
    return []
  }
}

/** The search does not go on inside a package. */
function packagesBelow(folder: string, depth: number): string[] {
  return (depth > 0 ? foldersIn(folder) : []).flatMap(each =>
    hasManifest(each) ? each : packagesBelow(each, depth - 1)
  )
}

/** By their names, the folders of the packages that this folder's own package.json lists in `workspaces`. */
export function workspacesOf(folder: string): Map<string | undefined, string> {
  type Listed = {workspaces?: unknown[] | {packages?: unknown}}
  const {workspaces} = (hasManifest(folder) ? packageOf(folder) : {}) as Listed
  const patterns = Array.isArray(workspaces) ? workspaces : workspaces?.packages
  const homes = (Array.isArray(patterns) ? patterns : []).flatMap(pattern => {
    const glob = splitGlob(String(pattern), folder)
    if (!glob.rest) return [glob.base].filter(hasManifest)
    const depth = glob.rest.includes('**') ? Infinity : glob.rest.split('/').length
    return packagesBelow(glob.base, depth).filter(globMatcher(glob))
  })
  return new Map(homes.map(home => [packageOf(home).name, home]))
}
