// Tells the splitter and the linker about the modules and chunks of Rollup or Rolldown.
import type {Rollup} from 'vite'
import type {Handed} from '../../shared/build/handed'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Bundle} from '../split/bundle'
import type {Output} from '../split/output'
import {RUNTIME_NAME} from '../split/runtime-module'
import type {Split} from '../split/split-chunks'
import {fileOf} from './module-files'

export const RUNTIME_ID = `\0${RUNTIME_NAME}`

export type Modules = Pick<Bundle<string>, 'imports' | 'entries' | 'handed'>
type Chunks = Record<string, Rollup.RenderedChunk>

export function describeModules(context: Rollup.PluginContext, root: string): Modules {
  const imports = new Map<string, string[]>()
  const handed = new Map<string, Handed>()
  const entries: string[] = []
  for (const id of context.getModuleIds()) {
    const info = context.getModuleInfo(id)
    if (!info) continue
    const file = fileOf(id, root)
    const others = [...info.importedIds, ...info.dynamicallyImportedIds]
    // Several modules may come from one file.
    const files = others.map(each => fileOf(each, root)).filter(each => each !== file)
    imports.set(file, files.concat(imports.get(file) ?? []))
    if (info.isEntry) entries.push(file)
    if (info.meta[PLUGIN_NAME]?.handed) handed.set(file, info.meta[PLUGIN_NAME].handed)
  }
  return {imports, entries, handed}
}

export function describeChunks(
  chunks: Chunks,
  root: string
): Pick<Bundle<string>, 'chunks' | 'codeOf'> {
  const parts = new Map<string, Rollup.RenderedModule[]>()
  const described = Object.entries(chunks).map(([name, {modules, isEntry}]) => {
    const files = Object.entries(modules).flatMap(([id, module]) => {
      const file = fileOf(id, root)
      if (module.renderedLength > 0) parts.set(file, [module, ...(parts.get(file) ?? [])])
      return module.renderedLength > 0 ? [file] : []
    })
    return [name, {modules: files, isEntry}] as const
  })
  const codeOf = (file: string): string => (parts.get(file) ?? []).map(each => each.code).join('\n')
  return {chunks: new Map(described), codeOf}
}

export function chunksToLink(
  context: Rollup.PluginContext,
  chunks: Chunks,
  {byChunk}: Split
): Output['chunks'] {
  const described = Object.entries(chunks).map(([name, chunk]) => {
    const {isEntry, imports, dynamicImports, moduleIds} = chunk
    const holdsRuntime = moduleIds.includes(RUNTIME_ID)
    // A page's entry has exports too, but only for its own chunks.
    const facade = chunk.facadeModuleId ? context.getModuleInfo(chunk.facadeModuleId) : null
    const hasExports = chunk.exports.length > 0 && Boolean(facade?.exports?.length)
    const catalogs = byChunk.get(name)
    return [name, {isEntry, imports, dynamicImports, holdsRuntime, hasExports, catalogs}] as const
  })
  return new Map(described)
}
