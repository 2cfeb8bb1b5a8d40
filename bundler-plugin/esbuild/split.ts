// `split` under esbuild. It has no hook for chunks, so we work on its finished output.
import {chmodSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import remapping from '@jridgewell/remapping'
import type {BuildOptions, BuildResult, Metafile, OutputFile} from 'esbuild'
import type MagicString from 'magic-string'
import {MANIFEST_FILE} from '../../runtime/protocol'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {checksum} from '../../shared/files/cache-file'
import {withSlashes} from '../../shared/files/paths'
import {writeAtomically} from '../../shared/files/write-atomically'
import {CATALOG_FOLDER, catalogFiles, createSplitter, printManifest} from '../split/chunk-catalogs'
import {type Chunk, linkChunk, type Output, reachable} from '../split/link-chunks'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Build} from '../../shared/build/build'
import {queueCode} from '../split/runtime-module'
import {workingFolder} from './module-files'

type FileOf = (input: string) => string | undefined

/** As esbuild spells `[hash]`. */
const HASH = /(?<![A-Z\d])[A-Z2-7]{8}(?![A-Z\d])/g
const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/

function outputFile(path: string, text: string): OutputFile {
  return {path, text, contents: Buffer.from(text), hash: checksum(text)}
}

export function writeOutput(files: OutputFile[]): void {
  for (const {path, contents} of files) {
    writeAtomically(path, contents)
    // As esbuild does for a file with a hashbang.
    if (Buffer.from(contents.subarray(0, 2)).toString() === '#!') chmodSync(path, 0o755)
  }
}

function describeChunks(
  {outputs}: Metafile,
  settings: BuildOptions,
  build: Build,
  nameOf: (path: string) => string,
  fileOf: FileOf
): Output['chunks'] {
  const folder = workingFolder(settings)
  const split = createSplitter(build)
  const scripts = Object.entries(outputs).filter(([path]) => /\.[cm]?js$/.test(path))
  const importsOf = (output: Metafile['outputs'][string], kind: string): string[] =>
    output.imports
      .filter(each => each.kind === kind && !each.external)
      .map(({path}) => nameOf(path))
  // esbuild calls the target of an `import()` an entry point too.
  const lazy = new Set(scripts.flatMap(([, output]) => importsOf(output, 'dynamic-import')))
  const declared = Object.values(settings.entryPoints ?? []).map((each: string | {in: string}) =>
    resolve(folder, typeof each === 'string' ? each : each.in)
  )

  const chunks = scripts.map(([path, output]): [string, Chunk] => {
    const {entryPoint, inputs} = output
    const isEntry =
      entryPoint !== undefined &&
      (!lazy.has(nameOf(path)) || declared.includes(resolve(folder, entryPoint)))
    const kept = Object.keys(inputs).filter(input => inputs[input]!.bytesInOutput > 0)
    const chunk = {
      isEntry,
      holdsRuntime: kept.includes(`${PLUGIN_NAME}:runtime`),
      imports: importsOf(output, 'import-statement'),
      dynamicImports: importsOf(output, 'dynamic-import'),
      catalogs: split(
        kept.flatMap(input => fileOf(input) ?? []),
        isEntry
      )
    }
    return [nameOf(path), chunk]
  })
  return new Map(chunks)
}

/** The chunk's new text, and that of its source map if it has one. */
function withMaps(file: string, edited: MagicString, texts: Map<string, string>): void {
  const compose = (map: string): string =>
    remapping([edited.generateMap({hires: 'boundary'}).toString(), map], () => null).toString()
  const recode = (map: string): string =>
    Buffer.from(compose(Buffer.from(map, 'base64').toString())).toString('base64')
  const map = texts.get(`${file}.map`)
  if (map) texts.set(`${file}.map`, compose(map))
  texts.set(file, edited.toString().replace(INLINE_MAP, recode))
}

/**
 * esbuild named its chunks before we changed them, and caches would keep the old ones. A new hash
 * is as long as the old, so source maps hold.
 */
function newHashes(
  {chunks}: Output,
  edits: Map<string, string>,
  settings: BuildOptions
): Map<string, string> {
  const {entryNames = '', chunkNames = '[hash]'} = settings
  const isHashed = (file: string): boolean =>
    (chunks.get(file)!.isEntry ? entryNames : chunkNames).includes('[hash]')
  const hashes = new Map<string, string>()
  for (const file of chunks.keys()) {
    // A name may look like a hash by chance, as in SETTINGS.js.
    const old = isHashed(file) ? file.match(HASH)?.at(-1) : undefined
    const changes = [...reachable(file, chunks, {withLazy: true})].flatMap(
      each => edits.get(each) ?? []
    )
    if (!old || changes.length === 0) continue
    const hash = checksum(old + changes.join()).slice(0, old.length)
    hashes.set(old, hash.toUpperCase())
  }
  return hashes
}

/** Adds the catalogs and the manifest to the result, and links its chunks to them. */
export function splitOutput(
  result: BuildResult,
  settings: BuildOptions,
  build: Build,
  fileOf: FileOf
): void {
  const absWorkingDir = workingFolder(settings)
  const {outdir, outfile, format, platform, publicPath} = settings
  const target = outdir ?? (outfile && dirname(outfile))
  if (!target) {
    throw new LockstepError(
      'Option `split` needs a folder for its catalogs.\nSet `outdir` in esbuild.'
    )
  }
  const folder = resolve(absWorkingDir, target)
  const nameOf = (path: string): string =>
    withSlashes(relative(folder, resolve(absWorkingDir, path)))
  const output: Output = {
    chunks: describeChunks(result.metafile!, settings, build, nameOf, fileOf),
    isModule: format === 'esm' || (!format && platform === 'neutral'),
    folder: CATALOG_FOLDER,
    publicPath: publicPath ? publicPath.replace(/\/?$/, '/') : undefined,
    queue: queueCode(build)
  }

  const isOurs = (file: OutputFile): boolean =>
    output.chunks.has(nameOf(file.path).replace(/\.(?:map|LEGAL\.txt)$/, ''))
  const texts = new Map(
    result.outputFiles!.filter(isOurs).map(file => [nameOf(file.path), file.text])
  )
  const edits = new Map<string, string>()
  for (const file of platform === 'node' ? [] : output.chunks.keys()) {
    const edited = linkChunk(file, texts.get(file)!, output)
    if (!edited) continue
    withMaps(file, edited, texts)
    edits.set(file, checksum(texts.get(file)!))
  }

  const hashes = newHashes(output, edits, settings)
  const rename = (text: string): string => text.replace(HASH, old => hashes.get(old) ?? old)
  const byChunk = [...output.chunks].map(([file, {catalogs}]) => [rename(file), catalogs] as const)
  const added = catalogFiles(byChunk.map(([, catalogs]) => catalogs))
  added.set(MANIFEST_FILE, printManifest(build.catalogs.locales, byChunk))
  result.metafile = JSON.parse(rename(JSON.stringify(result.metafile))) as Metafile
  result.outputFiles = [
    ...result.outputFiles!.filter(file => !isOurs(file)),
    ...[...texts].map(([file, text]) =>
      outputFile(join(folder, rename(file)), file.endsWith('.map') ? text : rename(text))
    ),
    ...[...added].map(([file, text]) => outputFile(join(folder, file), text))
  ]
}
