// Turns the modules of webpack and Rspack into files.
import {isSource} from '../../shared/build/modules'
import type {Module} from './types'

/** Up to the query or fragment. A `#` of the path itself follows \0 in webpack, and U+200B in Rspack. */
const PATH = /^(?:[\0\u200b].|[^?#])*/
const ESCAPE = /[\0\u200b](.)/g
const RAW_LOADER = /[\\/]raw-loader[\\/]/

/** Whether a module is a file's text or its URL, and not its code. `request` names its loaders. */
export function isAsset(type: string | undefined, request = ''): boolean {
  return Boolean(type?.startsWith('asset')) || RAW_LOADER.test(request)
}

export function fileOf({resource, type, request}: Module): string | undefined {
  const file = resource && PATH.exec(resource)![0].replace(ESCAPE, '$1')
  return file && isSource(file) && !isAsset(type, request) ? file : undefined
}

/** Also those of the modules that were concatenated into one. */
export function filesOf(modules: Iterable<Module>): string[] {
  return [...modules].flatMap(each => (each.modules ? filesOf(each.modules) : (fileOf(each) ?? [])))
}
