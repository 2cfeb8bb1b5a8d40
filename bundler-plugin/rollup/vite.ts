// `intl-lockstep/vite`
import {posix} from 'node:path'
import type {Plugin} from 'vite'
import type {Options} from '../../shared/config/options'
import {CATALOG_FOLDER} from '../split/chunk-catalogs'
import {Build} from '../../shared/build/build'
import {type RollupHost, rollupPlugin} from './plugin'
import {ONLY_READING} from '../../shared/build/sources'
import {viteDevPlugin} from './vite-dev'

/** A worker may have the same catalog as a page, and Vite warns of a name that is emitted twice. */
const WORKER_FOLDER = `${CATALOG_FOLDER}/workers`

function buildPlugin(options: Options | undefined): Plugin {
  let host: RollupHost
  return {
    ...rollupPlugin(() => host),
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      // Left external, the runtime would know nothing of the build.
      ssr: {noExternal: ['intl-lockstep']},
      worker: {plugins: () => [buildPlugin(options)]}
    }),
    configResolved({root, build: output, isWorker}) {
      host = {
        build: new Build(options, root, isWorker ? ONLY_READING : {}),
        folder: posix.join(output.assetsDir, isWorker ? WORKER_FOLDER : CATALOG_FOLDER),
        isWorker,
        isServer: ({environment}) =>
          environment ? environment.config.consumer === 'server' : Boolean(output.ssr)
      }
    }
  }
}

export default function lockstep(options?: Options): {name: string}[] {
  return [buildPlugin(options), viteDevPlugin(options)]
}
