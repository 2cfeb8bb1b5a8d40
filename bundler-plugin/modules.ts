// Tells a bundler's modules apart: sources, installed packages and the rest.
import {existsSync} from 'node:fs'
import {isAbsolute, join} from 'node:path'
import type {ResolvedOptions} from '../shared/project/options'
import {foldersUpFrom, realPath} from '../shared/project/paths'
import {readText} from '../shared/project/read-text'
import {SOURCE_FILE} from '../shared/project/source-files'

export const PLUGIN_NAME = 'intl-lockstep'

/** A source's path, with or without a query. */
export const SOURCE_ID = /^[^?]*\.[cm]?[jt]sx?(?:\?|$)/
export const INSTALLED = /[\\/]node_modules[\\/]/
/** These hand descriptors on, and have none of their own. */
const FORMATJS = /[\\/]node_modules[\\/](?:react-intl|intl-messageformat|@formatjs)[\\/]/
/** Vite's ways to import a file as something other than code. */
const NOT_AS_CODE = /[?&](?:raw|url|worker|sharedworker)(?:&|$)/

/** The source file that a module was made from, if there is one. */
export function sourcePath(id: string): string | undefined {
  const path = id.split('?', 1)[0]!
  const isSource = SOURCE_FILE.test(path) && isAbsolute(path)
  return isSource && !NOT_AS_CODE.test(id) && !FORMATJS.test(path) ? path : undefined
}

/** Whether the options change what an installed package's messages need. */
export function reachesPackages({split, locale, removeParser}: ResolvedOptions): boolean {
  return split || removeParser || locale !== undefined
}

/** Other libraries have a `formatMessage` or a `$t` too. */
export function usesReactIntl(code: string): boolean {
  return /react-intl|defaultMessage/.test(code)
}

/** Code that is not the app's own keeps its ids and its text, and cannot fail the build. */
export function foreignOptions(options: ResolvedOptions): ResolvedOptions {
  return {...options, overrideIdFn: undefined, removeDefaultMessage: false, throws: false}
}

interface PackageJson {
  name?: string
  dependencies?: object
  devDependencies?: object
  peerDependencies?: object
}

function findAbove(start: string, name: string): string | undefined {
  return [...foldersUpFrom(start)].map(folder => join(folder, name)).find(existsSync)
}

/** The package.json that a folder belongs to. A broken one is for the bundler to report. */
export function packageOf(folder: string): PackageJson {
  try {
    const path = findAbove(folder, 'package.json')
    return (path && (JSON.parse(readText(path)) as PackageJson)) || {}
  } catch {
    return {}
  }
}

/** The folders of the workspace packages that the app depends on, directly or through others. */
export function linkedPackages(root: string): string[] {
  const folders = new Set([root])
  for (const folder of folders) {
    const {dependencies, devDependencies, peerDependencies} = packageOf(folder)
    const names = {...dependencies, ...peerDependencies, ...(folder === root && devDependencies)}
    for (const name of Object.keys(names)) {
      const link = name !== 'intl-lockstep' && findAbove(folder, join('node_modules', name))
      if (link && !INSTALLED.test(realPath(link))) folders.add(realPath(link))
    }
  }
  return [...folders].slice(1)
}
