// `split` under esbuild. It has no hook for chunks, so we work on its finished output.
import {chmodSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import remapping from '@jridgewell/remapping'
import type {BuildOptions, BuildResult, Metafile, OutputFile, PluginBuild} from 'esbuild'
import type MagicString from 'magic-string'
import {MANIFEST_FILE} from '../../runtime/protocol'
import type {Build} from '../../shared/build/build'
import {textOf} from '../../shared/build/sources'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {checksum} from '../../shared/files/cache-file'
import {IN_NODE_MODULES} from '../../shared/files/packages'
import {withSlashes} from '../../shared/files/paths'
import {writeAtomically} from '../../shared/files/write-atomically'
import {catalogFiles, printManifest} from '../split/chunk-catalogs'
import {linkChunk} from '../split/link-chunks'
import {type Output, reachable} from '../split/output'
import {splitChunks} from '../split/split-chunks'
import {codeByModule, describeBundle, RUNTIME_INPUT} from './describe-bundle'
import type {Inputs} from './module-files'

const STDOUT = '<stdout>'
/** In a module that imports the runtime. */
const MAY_RENDER_ON_SERVER = /getServerSnapshot|export\s*\*|import\s*\*/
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

/** Whether the browsers that the build is for know top-level `await`. */
function canAwait({esbuild, initialOptions: {target, supported}}: PluginBuild): Promise<boolean> {
  return esbuild.transform('await 0', {target, supported, logLevel: 'silent'}).then(
    () => true,
    () => false
  )
}

/** All locales are large, and most servers read theirs with `loadCatalogs`. */
function needsServerTexts(metafile: Metafile, inputs: Inputs): boolean {
  return Object.entries(metafile.inputs).some(([input, {imports}]) => {
    if (!imports.some(({path}) => path === RUNTIME_INPUT)) return false
    const code = textOf(inputs.fileOf(input) ?? '')
    return !code || MAY_RENDER_ON_SERVER.test(code)
  })
}

/** Adds the catalogs and the manifest to the result, and links its chunks to them. */
export async function splitOutput(
  result: BuildResult,
  host: PluginBuild,
  build: Build,
  inputs: Inputs
): Promise<Diagnostic[]> {
  const settings = host.initialOptions
  const {outdir, outfile, format, platform, publicPath} = settings
  if (!result.outputFiles) {
    throw new LockstepError(
      'Option `split` needs a folder for its catalogs.\nSet `outdir` in esbuild, or `write: false`.'
    )
  }
  const target = outdir ?? (outfile && dirname(outfile))
  const folder = resolve(inputs.folder, target ?? '')
  // With no folder, there is one script, which the result calls this.
  const nameOf = (path: string): string =>
    target ? withSlashes(relative(folder, resolve(inputs.folder, path))) : STDOUT
  const bundle = describeBundle(result.metafile!, settings, inputs, nameOf)
  // A build of styles alone.
  if (!target && bundle.chunks.size === 0) return []
  const isOurs = (file: OutputFile): boolean =>
    bundle.chunks.has(nameOf(file.path).replace(/\.(?:map|LEGAL\.txt)$/, ''))
  const texts = new Map(
    result.outputFiles.filter(isOurs).map(file => [nameOf(file.path), file.text])
  )
  // A key that was mangled would look like a use that tree shaking took away.
  const codeOf = settings.mangleProps ? undefined : codeByModule(bundle, texts)
  const split = splitChunks(build, {...bundle, codeOf})
  const chunks = [...bundle.chunks].map(
    ([file, chunk]) => [file, {...chunk, catalogs: split.byChunk.get(file)}] as const
  )
  const output: Output = {
    chunks: new Map(chunks),
    isModule: format === 'esm' || (!format && platform === 'neutral'),
    publicPath: publicPath ? publicPath.replace(/\/?$/, '/') : undefined,
    split,
    canAwait: await canAwait(host),
    // Plugins make an inline worker from a build that is written to no folder, or to their cache.
    embeds: !target || IN_NODE_MODULES.test(`/${relative(build.options.root, folder)}/`)
  }

  const edits = new Map<string, string>()
  const isLinked = !split.isServer || needsServerTexts(result.metafile!, inputs)
  for (const file of isLinked ? output.chunks.keys() : []) {
    const edited = linkChunk(file, texts.get(file)!, output)
    if (!edited) continue
    withMaps(file, edited, texts)
    edits.set(file, checksum(texts.get(file)!))
  }
  if (!target) {
    result.outputFiles = [...texts].map(([path, text]) => outputFile(path, text))
    return split.diagnostics
  }

  const hashes = newHashes(output, edits, settings)
  const rename = (text: string): string => text.replace(HASH, old => hashes.get(old) ?? old)
  const byChunk = [...output.chunks].map(([file, {catalogs}]) => [rename(file), catalogs] as const)
  const added = catalogFiles([...split.byChunk.values(), split.whole])
  added.set(MANIFEST_FILE, printManifest(split.locales, byChunk, split))
  result.metafile = JSON.parse(rename(JSON.stringify(result.metafile))) as Metafile
  result.outputFiles = [
    ...result.outputFiles!.filter(file => !isOurs(file)),
    ...[...texts].map(([file, text]) =>
      outputFile(join(folder, rename(file)), file.endsWith('.map') ? text : rename(text))
    ),
    ...[...added].map(([file, text]) => outputFile(join(folder, file), text))
  ]
  return split.diagnostics
}
