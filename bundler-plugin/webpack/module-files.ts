// Turns the modules of webpack and Rspack into files.
import {resolve} from 'node:path'
import {isSource} from '../../shared/build/modules'
import {SOURCE_FILE} from '../../shared/source/kinds'
import type {Module} from './types'

export const VIRTUAL = /^virtual:/
/** Up to the query or fragment. A `#` of the path itself follows \0 in webpack, and U+200B in Rspack. */
const PATH = /^(?:[\0\u200b].|[^?#])*/
const ESCAPE = /[\0\u200b](.)/g
const RAW_LOADER = /[\\/]raw-loader[\\/]/

/** Whether a module is a file's text or its URL, and not its code. `request` names its loaders. */
export function isAsset(type: string | undefined, request = ''): boolean {
  return Boolean(type?.startsWith('asset')) || RAW_LOADER.test(request)
}

/** A module of webpack's `virtual:` scheme gets a path at which no file is. */
export function fileAt(resourcePath: string, root: string): string {
  if (!VIRTUAL.test(resourcePath)) return resourcePath
  const name = resourcePath.replace(/[^\w.-]+/g, '_')
  return resolve(root, '.virtual', SOURCE_FILE.test(name) ? name : `${name}.js`)
}

export function fileOf({resource, type, request}: Module, root: string): string | undefined {
  const file = resource && fileAt(PATH.exec(resource)![0].replace(ESCAPE, '$1'), root)
  return file && isSource(file) && !isAsset(type, request) ? file : undefined
}

/** Also those of the modules that were concatenated into one. */
export function filesOf(modules: Iterable<Module>, root: string): string[] {
  return [...modules].flatMap(each =>
    each.modules ? filesOf(each.modules, root) : (fileOf(each, root) ?? [])
  )
}
