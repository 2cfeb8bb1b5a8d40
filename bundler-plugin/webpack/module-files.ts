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

/** The modules, with those that were concatenated in the place of the result. */
export function unpacked(modules: Iterable<Module>): Module[] {
  return [...modules].flatMap(module => (module.modules ? [...module.modules] : [module]))
}

export function filesOf(modules: Iterable<Module>): string[] {
  return unpacked(modules).flatMap(module => fileOf(module) ?? [])
}
