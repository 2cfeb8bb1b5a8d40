// `intl-lockstep/esbuild`
import type {PluginBuild} from 'esbuild'
import type {Options} from '../../shared/config/options'
import {setUp} from './plugin'
import {PLUGIN_NAME} from '../../shared/build/modules'

export default function lockstep(options?: Options): {name: string; setup(host: unknown): void} {
  return {name: PLUGIN_NAME, setup: host => setUp(host as PluginBuild, options)}
}
