// `intl-lockstep/vite`
import type {Plugin} from 'vite'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Options} from '../../shared/config/options'
import {viteBuildPlugin} from './vite-build'
import {viteDevPlugin} from './vite-dev'

/** Left external in a server's environment, the runtime would know nothing of the build. */
const bundleRuntime: Plugin = {
  name: `${PLUGIN_NAME}:environments`,
  config: () => ({ssr: {noExternal: ['intl-lockstep']}}),
  configEnvironment: (_, {resolve}) =>
    resolve?.noExternal === true ? null : {resolve: {noExternal: ['intl-lockstep']}}
}

export default function lockstep(options?: Options): {name: string}[] {
  return [viteBuildPlugin(options), viteDevPlugin(options), {...bundleRuntime}]
}
