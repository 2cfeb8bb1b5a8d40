// The messages of a build's sources: those of the scan, and of whatever else the bundler reaches.
import {existsSync} from 'node:fs'
import type {FileMessages} from '../message/analyze'
import {needsParsing} from '../message/sites/names'
import {runCallbacks} from '../scan/callbacks'
import type {ResolvedOptions} from '../config/options'
import {compiledPackages, IN_NODE_MODULES} from '../files/packages'
import {foldersUpFrom, isInside, sourceName} from '../files/paths'
import {readText} from '../files/read-text'
import {FACT_READER} from '../graph/facts-of-text'
import {createScanner, type ScanResult, type ScanSettings} from '../scan/scan'
import {exclusionsOf} from '../scan/source-files'
import {analyzeSource} from '../source/analyze-source'
import {foreignOptions, reachesPackages, usesReactIntl} from './modules'
import {outputsToSkip} from './outputs'

const NO_CALLBACKS = {
  onMsgExtracted: undefined,
  onMetaExtracted: undefined,
  onMsgError: undefined
}

/** For a second view of a project, which leaves sidecars and callbacks to the first. */
export const ONLY_READING = {...NO_CALLBACKS, messagesDir: undefined}

/** What a host adds to the scan. */
export interface HostScan extends Pick<ScanSettings, 'packages' | 'inspector'> {
  /** The absolute paths of the host's output folders and files, which the scan leaves out. */
  outputs?: string[]
}

export interface Sources {
  /** The last scan's result. */
  readonly scanned: ScanResult
  rescan(): void
  /** False for installed packages and for what `exclude` names. */
  isOwn(path: string): boolean
  /** Makes later scans read those bundled files that they would not find. Tells whether that is news. */
  adopt(bundled: Iterable<string>): boolean
  /** What a bundled file holds, whether it is the app's own or not. */
  messagesOf(path: string): FileMessages | undefined
}

/** A plugin may make up a module whose id looks like a path. */
export function textOf(path: string): string {
  return existsSync(path) ? readText(path) : ''
}

export function openSources(options: ResolvedOptions, host: HostScan): Sources {
  const {root} = options
  const adopted = new Set<string>()
  // Inlining needs a package's texts before the bundler reaches that package.
  const {inspector, outputs = [], packages = options.locale ? compiledPackages(root) : []} = host
  const scan = createScanner(
    {
      ...options,
      ...NO_CALLBACKS,
      exclude: [...options.exclude, ...outputsToSkip(outputs, options)]
    },
    {files: adopted, packages, inspector, facts: options.split ? FACT_READER : undefined}
  )
  const isExcluded = exclusionsOf(options)
  const announced = new WeakSet<FileMessages>()
  const foreign = new Map<string, FileMessages | undefined>()
  let scanned: ScanResult | undefined

  function rescan(): ScanResult {
    scanned = scan()
    for (const path of foreign.keys()) if (!IN_NODE_MODULES.test(path)) foreign.delete(path)
    // A build may scan twice, and a watcher often. The callbacks hear of each version of a file once.
    for (const [file, found] of scanned.files) {
      if (!announced.has(found)) runCallbacks(file, found, options)
      announced.add(found)
    }
    return scanned
  }

  const current = (): ScanResult => scanned ?? rescan()
  const inScan = (path: string): FileMessages | undefined =>
    current().files.get(sourceName(path, root))

  function isOwn(path: string): boolean {
    if (inScan(path)) return true
    if (IN_NODE_MODULES.test(`/${sourceName(path, root)}`)) return false
    return ![...foldersUpFrom(path)].some(each => !isInside(root, each) && isExcluded(each))
  }

  function readForeign(path: string): FileMessages | undefined {
    const code = reachesPackages(options) ? textOf(path) : ''
    if (!usesReactIntl(code)) return undefined
    const file = sourceName(path, root)
    return analyzeSource({code, file, options: foreignOptions(options)}).found
  }

  return {
    get scanned() {
      return current()
    },
    rescan,
    isOwn,
    adopt(bundled) {
      const unseen = [...bundled].filter(path =>
        inScan(path) ? adopted.has(path) : isOwn(path) && needsParsing(textOf(path), options)
      )
      const isNews = unseen.length !== adopted.size || unseen.some(path => !adopted.has(path))
      adopted.clear()
      for (const path of unseen) adopted.add(path)
      return isNews
    },
    messagesOf(path) {
      if (isOwn(path)) return inScan(path)
      if (!foreign.has(path)) foreign.set(path, readForeign(path))
      return foreign.get(path)
    }
  }
}
