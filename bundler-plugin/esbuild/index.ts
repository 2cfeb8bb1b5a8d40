// `intl-lockstep/esbuild`
import type {Plugin, PluginBuild} from 'esbuild'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Options} from '../../shared/config/options'
import {setUp} from './plugin'

/** esbuild lets only one plugin load a file. What one of `plugins` loads is compiled after it. */
export default function lockstep(
  options?: Options,
  plugins: {name: string; setup(host: never): unknown}[] = []
): {name: string; setup(host: unknown): Promise<void>} {
  return {
    name: PLUGIN_NAME,
    setup: host => setUp(host as PluginBuild, options, plugins as Plugin[])
  }
}
