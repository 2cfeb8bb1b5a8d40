// `intl-lockstep/vite`
import {posix} from 'node:path'
import type {Plugin} from 'vite'
import type {Options} from '../shared/project/options'
import {CATALOG_FOLDER} from './chunk-catalogs'
import {Project} from './project'
import {type RollupHost, rollupPlugin} from './rollup-plugin'
import {viteDevPlugin} from './vite-dev'

export default function lockstep(options?: Options): {name: string}[] {
  let host: RollupHost
  const build: Plugin = {
    ...rollupPlugin(() => host),
    apply: 'build',
    enforce: 'pre',
    // Left external, the runtime would know nothing of the build.
    config: () => ({ssr: {noExternal: ['intl-lockstep']}}),
    configResolved({root, build}) {
      host = {
        project: new Project(options, root),
        folder: posix.join(build.assetsDir, CATALOG_FOLDER),
        isServer: ({environment}) =>
          environment ? environment.config.consumer === 'server' : Boolean(build.ssr)
      }
    }
  }
  return [build, viteDevPlugin(options)]
}
