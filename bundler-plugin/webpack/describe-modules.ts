// Tells the splitter about the modules of a compilation.
import type {Handed} from '../../shared/build/handed'
import type {Bundle} from '../split/bundle'
import {RUNTIME_FILE, RUNTIME_NAME} from '../split/runtime-module'
import {fileOf} from './module-files'
import type {Compilation, Module} from './types'

/** How the modules of Module Federation begin their names. */
const FEDERATED = /^.(?:container entry|remote |consume.shared.module|provide (?:shared )?module)/

export interface Modules extends Pick<Bundle<never>, 'imports' | 'handed'> {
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
export function describeModules(
  {moduleGraph, compiler: {context}}: Compilation,
  modules: Iterable<Module>
): Modules {
  const names = new Map(
    [...modules].map(each => [each, fileOf(each, context) ?? `\0${each.identifier()}\0`])
  )
  const imports = new Map<string, string[]>()
  let runtime: Module | undefined
  for (const [module, name] of names) {
    // Several modules may come from one file.
    const targets = new Set(imports.get(name))
    for (const connection of moduleGraph.getOutgoingConnections(module))
      targets.add(names.get(connection.resolvedModule ?? connection.module!) ?? name)
    targets.delete(name)
    imports.set(name, [...targets])
    if (name === RUNTIME_FILE) runtime = module
  }
  const federated = [...imports.keys()].filter(name => FEDERATED.test(name))
  const sharesRuntime = federated.some(name => name.includes(RUNTIME_NAME))
  return {
    imports,
    handed: handedOf(names.keys(), context),
    runtime,
    isFederated: federated.length > 0,
    sharesRuntime
  }
}
