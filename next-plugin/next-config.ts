import {relative} from 'node:path'
import {withSlashes} from '../shared/files/paths'
import {callingFiles} from '../swc-plugin-wrapper/next/app-folder'

/** What we read and write of Next's config. Next's own types stay out, since it is no dependency. */
export interface NextConfig {
  distDir?: string
  output?: string
  pageExtensions?: string[]
  transpilePackages?: string[]
  typescript?: {tsconfigPath?: string}
  experimental?: {swcPlugins?: [string, unknown][]}
  turbopack?: {
    rules?: Record<string, unknown>
    conditions?: Record<string, unknown>
    resolveAlias?: Record<string, unknown>
    resolveExtensions?: string[]
  }
  webpack?: ((config: WebpackConfig, context: WebpackContext) => WebpackConfig) | null
}

export interface WebpackConfig {
  name?: string
  cache?: boolean | {type?: string; version?: string}
  module: {rules: unknown[]}
  plugins?: unknown[]
  resolve: {
    alias?: Record<string, unknown> | {name: string; alias: unknown; onlyModule?: boolean}[]
    conditionNames?: string[]
    extensions?: string[]
    modules?: string[]
    plugins?: unknown[]
  }
}

export interface WebpackContext {
  dev: boolean
  config?: NextConfig
}

/** Adds a step after the user's own `webpack` function. */
export function withWebpackStep(
  config: NextConfig,
  step: (webpack: WebpackConfig, context: WebpackContext) => void
): NextConfig {
  return {
    ...config,
    webpack(given, context) {
      const webpack = config.webpack ? config.webpack.call(this, given, context) : given
      // Next has its own message for a function that returns nothing.
      if (webpack?.module) step(webpack, context)
      return webpack
    }
  }
}

/** Makes `request` resolve to a file under both bundlers. Turbopack takes only a relative path. */
export function withAlias(
  config: NextConfig,
  request: string,
  path: string,
  folder: string
): NextConfig {
  const resolveAlias = {
    ...config.turbopack?.resolveAlias,
    [request]: `./${withSlashes(relative(folder, path))}`
  }
  return withWebpackStep(
    {...config, turbopack: {...config.turbopack, resolveAlias}},
    ({resolve}) => {
      if (Array.isArray(resolve.alias))
        resolve.alias.push({name: request, alias: path, onlyModule: true})
      else resolve.alias = {...resolve.alias, [`${request}$`]: path}
    }
  )
}

/** Next's webpack cache does not notice new options for a loader or an SWC plugin. */
export function versionCache({cache}: WebpackConfig, key: string): void {
  if (typeof cache === 'object' && cache.type === 'filesystem')
    cache.version = `${cache.version}|${key}`
}

/**
 * Next objects to a `webpack` function that Turbopack would ignore, unless there is a `turbopack`
 * key. Ours must not count as the user's, so that one check does not get to see it.
 */
export function keepingNextsObjection(config: NextConfig, given: NextConfig): NextConfig {
  const ours = config.turbopack
  if (!given.webpack || given.turbopack || !ours) return config
  let current = ours
  const isChecking = (): boolean =>
    callingFiles().some(file => file.endsWith('turbopack-warning.js'))
  return {
    ...config,
    get turbopack() {
      return current === ours && isChecking() ? undefined : current
    },
    set turbopack(value) {
      current = value!
    }
  }
}
