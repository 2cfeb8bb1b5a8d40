// Tells the splitter about the modules of a compilation.
import type {Handed} from '../../shared/build/handed'
import {IN_NODE_MODULES} from '../../shared/files/packages'
import type {Bundle} from '../split/bundle'
import {RUNTIME_FILE, RUNTIME_NAME} from '../split/runtime-module'
import {fileOf} from './module-files'
import type {Compilation, Module} from './types'

/** How the modules of Module Federation begin their names. */
const FEDERATED = /^(?:container entry|remote |consume.shared.module|provide (?:shared )?module)/

/** `entries` are only those that Module Federation hands out. */
export interface Modules extends Pick<Bundle<never>, 'imports' | 'entries' | 'handed' | 'resolve'> {
  /** Our runtime's module, if the build has it. */
  runtime?: Module
  isFederated: boolean
  sharesRuntime: boolean
}

/** What the loader has noted of the files that were changed before it saw them. */
export function handedOf(modules: Iterable<Module>, root: string): Map<string, Handed> {
  const all = [...modules].flatMap(module => {
    const handed = module.buildInfo?.intlLockstep
    return handed ? [[fileOf(module, root)!, handed] as const] : []
  })
  return new Map(all)
}

/** Call this before modules are optimized, while each import still leads to the file that it names. */
export function describeModules(compilation: Compilation, modules: Iterable<Module>): Modules {
  const {moduleGraph, compiler} = compilation
  const names = new Map<Module, string>()
  const federated: Module[] = []
  for (const module of modules) {
    if (module.resource)
      names.set(module, fileOf(module, compiler.context) ?? `\0${module.resource}\0`)
    else if (FEDERATED.test(module.identifier())) federated.push(module)
  }

  const resolved = new Map<string, string>()
  /** A module with no resource, such as that of `require.context`, stands for those that it imports. */
  function importsOf(module: Module, seen = new Set([module])): string[] {
    const importer = names.get(module)
    const mayUseAliases = importer && !IN_NODE_MODULES.test(importer)
    return [...moduleGraph.getOutgoingConnections(module)].flatMap(connection => {
      const target = connection.resolvedModule ?? connection.module
      if (!target || seen.has(target)) return []
      const name = names.get(target)
      if (!name) return importsOf(target, seen.add(target))
      if (mayUseAliases) resolved.set(`${importer} ${connection.dependency?.request}`, name)
      return name
    })
  }

  const imports = new Map<string, string[]>()
  for (const [module, name] of names) {
    // Several modules may come from one file.
    const targets = new Set([...(imports.get(name) ?? []), ...importsOf(module)])
    targets.delete(name)
    imports.set(name, [...targets])
  }
  return {
    imports,
    entries: federated.flatMap(module => importsOf(module)),
    handed: handedOf(modules, compiler.context),
    resolve: (request, importer) => resolved.get(`${importer} ${request}`),
    runtime: [...names].find(([, name]) => name === RUNTIME_FILE)?.[0],
    isFederated: federated.length > 0,
    sharesRuntime: federated.some(module => module.identifier().includes(RUNTIME_NAME))
  }
}
