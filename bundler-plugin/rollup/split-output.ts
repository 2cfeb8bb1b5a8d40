// `split` under Rollup and Rolldown: links each chunk to its catalogs, and emits those.
import type {Plugin, Rollup} from 'vite'
import {MANIFEST_FILE} from '../../runtime/protocol'
import type {Build} from '../../shared/build/build'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import type {Bundle} from '../split/bundle'
import {catalogFiles, printManifest} from '../split/chunk-catalogs'
import {linkChunk} from '../split/link-chunks'
import type {Output} from '../split/output'
import {type Split, splitChunks} from '../split/split-chunks'
import {chunksToLink, describeChunks, RUNTIME_ID} from './describe-bundle'

/** All that is known before there are chunks. */
export interface SplitSettings
  extends Omit<Bundle<string>, 'chunks'>, Pick<Output, 'canAwait' | 'embeds' | 'isGuest'> {
  build: Build
  hasManifest: boolean
  report: (context: Rollup.PluginContext, diagnostics: Diagnostic[]) => void
}

type Settings = Rollup.NormalizedOutputOptions

/** A build may render several outputs at once. */
function keyOf({format, dir, file}: Settings, chunk: string): string {
  return [format, dir, file, chunk].join()
}

/** `settingsOf` gives a new object for each build, and none where there is nothing to split. */
export function splitHooks(
  settingsOf: (context: Rollup.PluginContext) => SplitSettings | undefined
): Pick<Plugin, 'renderChunk' | 'generateBundle'> {
  const described = new WeakMap<SplitSettings, Map<string, Output & {split: Split}>>()

  return {
    renderChunk(code, chunk, options, meta) {
      const settings = settingsOf(this)
      if (!settings) return null
      const {build, canAwait, embeds, isGuest, isServer} = settings
      const outputs = described.get(settings) ?? new Map()
      described.set(settings, outputs)
      const key = keyOf(options, chunk.fileName)
      if (!outputs.has(key)) {
        const {chunks} = meta
        const bundle = {...settings, ...describeChunks(chunks, build.options.root)}
        const split = splitChunks(build, bundle)
        settings.report(this, split.diagnostics)
        const isModule = options.format === 'es'
        const output = {
          chunks: chunksToLink(this, chunks, split),
          isModule,
          split,
          canAwait,
          embeds,
          isGuest
        }
        for (const name of Object.keys(chunks)) outputs.set(keyOf(options, name), output)
      }
      // All locales are large, and most servers read theirs with `loadCatalogs`.
      if (isServer && !chunk.modules[RUNTIME_ID]?.renderedExports.includes('getServerSnapshot'))
        return null
      const linked = linkChunk(chunk.fileName, code, outputs.get(key)!)
      if (!linked) return null
      const map = options.sourcemap ? linked.generateMap({hires: 'boundary'}).toString() : null
      return {code: linked.toString(), map}
    },

    generateBundle: {
      // Vite drops some chunks in its own hook.
      order: 'post',
      handler(options, bundle) {
        const settings = settingsOf(this)
        if (!settings || settings.embeds) return
        let split: Split | undefined
        const chunks = Object.values(bundle).filter(each => each.type === 'chunk')
        const byFile = chunks.map(({fileName, preliminaryFileName: name}) => {
          split = described.get(settings)?.get(keyOf(options, name))?.split ?? split
          return [fileName, split?.byChunk.get(name)] as const
        })
        const files = catalogFiles([...byFile.map(([, catalogs]) => catalogs), split?.whole])
        if (settings.hasManifest)
          files.set(
            MANIFEST_FILE,
            printManifest(settings.build.catalogs.locales, byFile, split ?? {})
          )
        for (const [fileName, source] of files) this.emitFile({type: 'asset', fileName, source})
      }
    }
  }
}
