// The message graph of a bundle, and that of the code around it.
import {existsSync} from 'node:fs'
import type {Build} from '../../../shared/build/build'
import {isSource} from '../../../shared/build/modules'
import {withSlashes} from '../../../shared/files/paths'
import {createGraph, type Graph} from '../../../shared/graph/graph'
import type {Bundle} from '../bundle'

const withoutEnding = (path: string): string => path.replace(/(?:\/index)?(?:\.\w+)?$/, '')

/**
 * Hosts have aliases that no file tells us of. `@/text/messages` is taken for the one path that ends
 * in `text/messages`. Where that is wrong, the import that we then fail to see keeps its messages.
 */
function byEnding(request: string, paths: Iterable<string>): string | undefined {
  if (request.startsWith('.')) return undefined
  const parts = withoutEnding(request).split('/')
  const likely = [...paths].filter(path => path.includes(parts.at(-1)!.replace(/^\W/, '')))
  // An alias may be named as a scoped package is.
  const tails = [parts.slice(1), ...(/^@\w/.test(request) ? [parts.slice(2)] : [])]
  for (const tail of parts.length > 1 ? tails : [[parts[0]!.replace(/^\W/, '')]]) {
    const ending = `/${tail.join('/')}`
    const found = new Set(likely.filter(path => withoutEnding(withSlashes(path)).endsWith(ending)))
    if (found.size === 1) return [...found][0]
  }
  return undefined
}

function graphOf(build: Build, files: Set<string>, resolve: Bundle<unknown>['resolve']): Graph {
  const {options, sources} = build
  return createGraph({
    options,
    scanned: sources.scanned,
    follows: path => files.has(path),
    resolve
  })
}

/** It follows the app's own modules, as far as the disk has what the host was given. */
export function bundleGraph(
  build: Build,
  {imports, resolve, handed, elsewhere = []}: Bundle<unknown>
): Graph {
  const files = [...imports.keys(), ...elsewhere].filter(
    path => isSource(path) && !handed?.has(path) && build.sources.isOwn(path) && existsSync(path)
  )
  return graphOf(build, new Set(files), (request, importer) => {
    const found = resolve?.(request, importer)
    return found && isSource(found) ? found : byEnding(request, imports.get(importer) ?? [])
  })
}

export function projectGraph(build: Build): Graph {
  const files = new Set(build.sources.scanned.sources.values())
  return graphOf(build, files, request => byEnding(request, files))
}
