// The modules of an app and the edges between them. Each is read when it is first asked for.
import type {ResolvedOptions} from '../config/options'
import {IN_NODE_MODULES} from '../files/packages'
import {isInside, realPath, sourceName} from '../files/paths'
import {readText} from '../files/read-text'
import type {Facts, Request} from '../message/facts/facts'
import type {ScanResult} from '../scan/scan'
import {SOURCE_FILE} from '../source/kinds'
import {factsOfText, opaqueFacts} from './facts-of-text'
import {createResolver, type ResolveSettings} from './resolve'
import {openStoredFacts} from './stored-facts'

/** Kept between graphs, so that only a text that has changed is parsed again. */
export type FactsMemory = Map<string, {code: string; facts: Facts}>

export interface GraphSettings extends ResolveSettings {
  options: ResolvedOptions
  /** For questions about the whole project. Facts that it has from `FACT_READER` are used. */
  scanned?: ScanResult
  /** The host's text of a module, before its messages are compiled. Default: the file's. */
  textOf?: (path: string) => string | undefined
  factsOf?: (path: string) => Facts | undefined
  /** Whether a module is read. Default: the sources of the scan, and all outside node_modules. */
  follows?: (path: string) => boolean
  /** `false` neither reads nor writes the facts that are stored of files. */
  cache?: boolean
  /** For the texts whose facts are not stored. */
  memory?: FactsMemory
}

export interface Module {
  path: string
  /** Relative to `root`. */
  file: string
  facts: Facts
}

export interface Graph {
  settings: GraphSettings
  moduleAt(path: string): Module
  /** Undefined where the file cannot be read. */
  textAt(path: string): string | undefined
  follows(path: string): boolean
  /** The files that a request loads, code or not. Undefined where it cannot be followed. */
  pathsOf(module: Module, request: Request): string[] | undefined
  /** Those of them that are read. */
  targetsOf(module: Module, request: Request): Module[] | undefined
  /** Computes an answer once for this graph. */
  once<Answer>(key: object, compute: () => Answer): Answer
}

export function createGraph(settings: GraphSettings): Graph {
  const {options, scanned, memory} = settings
  const resolve = createResolver(options.root, settings)
  const modules = new Map<string, Module>()
  const answers = new Map<object, unknown>()
  const targets = new Map<Request, Module[] | undefined>()
  const realRoot = realPath(options.root)

  function once<Answer>(key: object, compute: () => Answer): Answer {
    if (!answers.has(key)) answers.set(key, compute())
    return answers.get(key) as Answer
  }

  function textAt(path: string): string | undefined {
    try {
      return settings.textOf?.(path) ?? readText(path)
    } catch {
      return undefined
    }
  }

  function storedFacts(path: string, file: string): Facts {
    try {
      return once(storedFacts, () => openStoredFacts(options))(file, path)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code) return opaqueFacts()
      throw error
    }
  }

  function factsAt(path: string, file: string): Facts {
    const isFromHost = settings.textOf?.(path) !== undefined
    const kept = isFromHost ? undefined : (scanned?.facts.get(file) as Facts | undefined)
    const given = settings.factsOf?.(path) ?? kept
    if (given) return given
    if (!isFromHost && settings.cache !== false) return storedFacts(path, file)
    const code = textAt(path)
    if (code === undefined) return opaqueFacts()
    const earlier = memory?.get(path)
    const facts = earlier?.code === code ? earlier.facts : factsOfText({code, file, options})
    memory?.set(path, {code, facts})
    return facts
  }

  function moduleAt(path: string): Module {
    // By name, since a root that is a link gives each file two paths.
    const file = sourceName(path, options.root)
    let module = modules.get(file)
    if (!module) modules.set(file, (module = {path, file, facts: factsAt(path, file)}))
    return module
  }

  function follows(path: string): boolean {
    if (settings.follows) return settings.follows(path) && isCode(path)
    const isInstalled = IN_NODE_MODULES.test(
      isInside(path, realRoot) ? path.slice(realRoot.length) : path
    )
    return (
      (!isInstalled || Boolean(scanned?.sources.has(sourceName(path, options.root)))) &&
      isCode(path)
    )
  }

  function isCode(path: string): boolean {
    return (
      SOURCE_FILE.test(path) || (settings.factsOf?.(path) ?? settings.textOf?.(path)) !== undefined
    )
  }

  const pathsOf: Graph['pathsOf'] = (module, request) =>
    once(request, () => resolve(request, module.path))

  function targetsOf(module: Module, request: Request): Module[] | undefined {
    if (!targets.has(request))
      targets.set(request, pathsOf(module, request)?.filter(follows).map(moduleAt))
    return targets.get(request)
  }

  return {settings, moduleAt, textAt, follows, pathsOf, targetsOf, once}
}
