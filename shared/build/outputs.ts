// The places that hosts write to. What lies there is compiled already, and is no source.
import {existsSync} from 'node:fs'
import type {ResolvedOptions} from '../config/options'
import {cachePath, readCache, writeCache} from '../files/cache-file'
import {splitGlob} from '../files/globs'
import {isInside} from '../files/paths'

/**
 * This build's outputs and those of the project's other builds, such as the `dist/client` beside a
 * `dist/server`. One that holds the root, or what `include` names, is read all the same.
 */
export function outputsToSkip(outputs: string[], {root, include}: ResolvedOptions): string[] {
  if (outputs.length === 0) return []
  const record = cachePath(root, 'outputs')
  const known = readCache<string[]>(record) ?? []
  // Only a place that a host is about to create is sure to hold no sources.
  const created = outputs.filter(path => !existsSync(path) && !known.includes(path))
  if (created.length > 0) writeCache(record, [...known.filter(existsSync), ...created])
  const named = include
    .filter(each => !each.startsWith('!'))
    .map(each => splitGlob(each, root).base)
  return [...new Set([...outputs, ...known])]
    .filter(output => ![root, ...named].some(path => isInside(path, output)))
    .sort()
}
