// `intl-lockstep/rollup`, for Rollup and Rolldown.
import {resolve} from 'node:path'
import type {Rollup} from 'vite'
import {Build} from '../../shared/build/build'
import type {Options} from '../../shared/config/options'
import {outputsOf, type RollupHost, rollupPlugin} from './plugin'

/** A config file has its `output` beside these, and only Rolldown has `cwd` and `platform`. */
type Config = {
  cwd?: string
  platform?: string
  output?: Rollup.OutputOptions | Rollup.OutputOptions[]
}

export default function lockstep(options?: Options): {name: string} {
  const host: RollupHost = {build: new Build(options, undefined)}
  const plugin = {
    ...rollupPlugin(() => host),
    options({cwd, platform, output = []}: Config): void {
      const root = cwd && resolve(cwd)
      if (root !== host.build.hostRoot) host.build = new Build(options, root)
      const outputs = outputsOf([output].flat(), root)
      host.splitting = () => ({isServer: platform === 'node'})
      host.outputs = outputs.length > 0 ? outputs : undefined
    }
  }
  return plugin
}
