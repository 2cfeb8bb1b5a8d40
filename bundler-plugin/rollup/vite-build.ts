// `vite build`: the plugin for Rollup, told about Vite's environments and workers.
import {posix, resolve} from 'node:path'
import type {Plugin, ResolvedConfig, ResolvedEnvironmentOptions, Rollup} from 'vite'
import {Build} from '../../shared/build/build'
import {ONLY_READING} from '../../shared/build/sources'
import type {Options} from '../../shared/config/options'
import {CATALOG_FOLDER} from '../split/chunk-catalogs'
import {type Modules, RUNTIME_ID} from './describe-bundle'
import {fileOf} from './module-files'
import {outputsOf, type RollupHost, rollupPlugin} from './plugin'
import type {SplitSettings} from './split-output'
import {refuseUnloadable} from './vite-refusals'

/** A worker may have the same catalog as a page, and Vite warns of a name that is emitted twice. */
const WORKER_FOLDER = `${CATALOG_FOLDER}/workers`
const INLINE_WORKER = /^(?=.*[?&](?:shared)?worker(?:&|$))(?=.*[?&]inline(?:&|$))/
const FEDERATION = /^(?:module-federation-vite|originjs:federation)$/
/** The first version of each target with top-level `await`. */
const AWAIT_SINCE: Record<string, number> = {
  es: 2022,
  chrome: 89,
  edge: 89,
  firefox: 89,
  opera: 75,
  safari: 15,
  ios: 15
}

/** What an app's build and those of its workers tell each other. */
interface Workers {
  /** The files of each worker, by its entry. */
  files: Map<string, string[]>
  inline: Set<string>
  outputs: string[]
}

function canAwait(targets: string | string[] | false): boolean {
  return [targets || []].flat().every(target => {
    const [, name = '', version] = /^([a-z]+)(\d+)/i.exec(target) ?? []
    return Number(version ?? Infinity) >= (AWAIT_SINCE[name.toLowerCase()] ?? 0)
  })
}

/** Where `vite build` writes, in all environments. */
export function viteOutputs(config: ResolvedConfig): string[] {
  const {root, environments = {config}} = config
  const outputs = Object.values(environments).flatMap(({build}) => [
    resolve(root, build.outDir),
    ...outputsOf([build.rollupOptions.output ?? []].flat(), root)
  ])
  return [...new Set(outputs)]
}

export function viteBuildPlugin(
  options: Options | undefined,
  workers: Workers = {files: new Map(), inline: new Set(), outputs: []}
): Plugin {
  let host: RollupHost
  let config: ResolvedConfig

  function splitting(
    context: Rollup.PluginContext,
    modules: Modules
  ): Partial<SplitSettings> | undefined {
    // Vite 5 has no environments.
    const {build: output, consumer = output.ssr ? 'server' : 'client'} = (context.environment
      ?.config ?? config) as Partial<ResolvedEnvironmentOptions> & ResolvedConfig
    const holdsRuntime = Boolean(context.getModuleInfo(RUNTIME_ID))
    const folder = posix.join(output.assetsDir, config.isWorker ? WORKER_FOLDER : CATALOG_FOLDER)
    const settings = {folder, canAwait: canAwait(output.target)}
    if (config.isWorker) {
      const [entry = ''] = modules.entries
      workers.files.set(entry, [...modules.imports.keys()])
      return holdsRuntime ? {...settings, embeds: workers.inline.has(entry)} : undefined
    }
    if (consumer === 'server') return {...settings, isServer: true}
    refuseUnloadable(config, host.build, modules)
    const isGuest = Boolean(output.lib) || config.plugins.some(({name}) => FEDERATION.test(name))
    // Another bundler moves a library's code, and leaves the files beside it behind.
    return {...settings, embeds: Boolean(output.lib), isGuest}
  }

  const plugin = rollupPlugin(() => host)
  const loadRuntime = plugin.load as (this: unknown, id: string) => string | null
  return {
    ...plugin,
    apply: 'build',
    enforce: 'pre',
    config: () => ({worker: {plugins: () => [viteBuildPlugin(options, workers)]}}),

    configResolved(resolved) {
      config = resolved
      const {root, isWorker, isProduction} = config
      if (!isWorker) workers.outputs = viteOutputs(config)
      host = {
        build: new Build(options, root, isWorker ? ONLY_READING : {}),
        outputs: workers.outputs,
        isDevelopment: !isProduction || config.mode === 'development',
        isWorker,
        elsewhere: () => (isWorker ? [] : [...workers.files.values()].flat()),
        splitting
      }
    },

    load: {
      filter: {id: [/intl-lockstep\/runtime$/, /[?&]inline/]},
      handler(id) {
        // It will run from a `blob:` URL, against which no other can be resolved.
        if (INLINE_WORKER.test(id)) workers.inline.add(fileOf(id.split('?', 1)[0]!, config.root))
        return loadRuntime.call(this, id)
      }
    }
  }
}
