// Tells the splitter and the linker about the modules and chunks in esbuild's metafile.
import {resolve} from 'node:path'
import type {BuildOptions, Metafile} from 'esbuild'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Bundle, BundledChunk} from '../split/bundle'
import type {Chunk} from '../split/output'
import {type Inputs, workingFolder} from './module-files'

export const RUNTIME_INPUT = `${PLUGIN_NAME}:runtime`

export interface EsbuildBundle extends Bundle<string> {
  chunks: Map<string, BundledChunk & Omit<Chunk, 'catalogs'>>
}

/** `nameOf` gives an output's path in the output folder. */
export function describeBundle(
  metafile: Metafile,
  settings: BuildOptions,
  inputs: Inputs,
  nameOf: (output: string) => string
): EsbuildBundle {
  const folder = workingFolder(settings)
  const moduleOf = (input: string): string => inputs.fileOf(input) ?? `\0${input}\0`
  const imports = new Map<string, string[]>()
  const resolved = new Map<string, string>()
  for (const [input, each] of Object.entries(metafile.inputs)) {
    const importer = moduleOf(input)
    for (const {path, original} of each.imports)
      if (original) resolved.set(`${importer} ${original}`, moduleOf(path))
    const targets = each.imports.flatMap(({path, external}) => (external ? [] : moduleOf(path)))
    // Several modules may come from one file.
    imports.set(importer, targets.concat(imports.get(importer) ?? []))
  }

  const {outfile, outExtension} = settings
  const isScript = (path: string): boolean =>
    path.endsWith(outExtension?.['.js'] ?? '.js') ||
    (outfile !== undefined && resolve(folder, path) === resolve(folder, outfile))
  const scripts = Object.entries(metafile.outputs).filter(
    ([path, output]) => 'exports' in output && isScript(path)
  )
  const importsOf = (output: Metafile['outputs'][string], kind: string): string[] =>
    output.imports
      .filter(each => each.kind === kind && !each.external)
      .map(({path}) => nameOf(path))
  // esbuild calls the target of an `import()` an entry point too.
  const lazy = new Set(scripts.flatMap(([, output]) => importsOf(output, 'dynamic-import')))
  const declared = Object.values(settings.entryPoints ?? []).map((each: string | {in: string}) =>
    resolve(folder, typeof each === 'string' ? each : each.in)
  )

  const entries: string[] = []
  const chunks = scripts.map(([path, output]) => {
    const entry = output.entryPoint && moduleOf(output.entryPoint)
    const isEntry = entry ? !lazy.has(nameOf(path)) || declared.includes(entry) : false
    if (isEntry) entries.push(entry!)
    const kept = Object.keys(output.inputs).filter(input => output.inputs[input]!.bytesInOutput > 0)
    const chunk = {
      modules: kept.map(moduleOf),
      isEntry,
      holdsRuntime: kept.includes(RUNTIME_INPUT),
      hasExports: output.exports.length > 0,
      imports: importsOf(output, 'import-statement'),
      dynamicImports: importsOf(output, 'dynamic-import')
    }
    return [nameOf(path), chunk] as const
  })
  const isServer = settings.platform === 'node'
  return {
    chunks: new Map(chunks),
    imports,
    entries,
    handed: inputs.handed,
    isServer,
    resolve: (request, importer) => resolved.get(`${importer} ${request}`)
  }
}

/** Gives the code of the chunks that hold a module, as esbuild does not tell which part is whose. */
export function codeByModule(
  {chunks}: EsbuildBundle,
  texts: Map<string, string>
): Bundle<string>['codeOf'] {
  const codes = new Map<string, string>()
  for (const [name, {modules}] of chunks)
    for (const module of new Set(modules))
      codes.set(module, (codes.get(module) ?? '') + texts.get(name))
  return module => codes.get(module)
}
