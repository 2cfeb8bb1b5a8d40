// `intl-lockstep/next`
import {resolve} from 'node:path'
import {Build} from '../shared/build/build'
import {ONLY_READING} from '../shared/build/sources'
import type {Options, ResolvedOptions} from '../shared/config/options'
import {resolveOptions} from '../shared/config/resolve-options'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {compiledPackages} from '../shared/files/packages'
import type {Inspector} from '../shared/scan/scan-file'
import {earlierOutputs} from '../swc-plugin-wrapper/next/app-folder'
import {type NextProcess, nextProcess, withoutNext} from '../swc-plugin-wrapper/next/process'
import {oncePerProcess, scanApp} from '../swc-plugin-wrapper/next/scan-app'
import {prepareWasm} from '../swc-plugin-wrapper/next/wasm-in-next'
import {loaderOptions, withLoader} from './loader-engine'
import {keepingNextsObjection, type NextConfig, versionCache, withWebpackStep} from './next-config'
import {withoutParser} from './no-parser'
import {createRouteCatalogs, type RouteCatalogs, withRouteCatalogs} from './split/route-catalogs'
import {withTransformer} from './tools/jest'
import {loaded} from './tools/loaded'
import {withWebpackFinal} from './tools/storybook'

function refuseMisuse({experimental}: NextConfig, {locale}: ResolvedOptions): void {
  const listed = experimental?.swcPlugins?.find(([name]) => /plugin[-_]formatjs/.test(name))
  if (listed) {
    throw new LockstepError(
      `experimental.swcPlugins lists ${listed[0]}, and withLockstep compiles the same messages.\n` +
        'Remove it from the list, and give its options to withLockstep.'
    )
  }
  if (locale) {
    throw new LockstepError(
      'Option `locale` is not for withLockstep, since one Next.js build serves every locale.\nUse `split`.'
    )
  }
}

/** In development an edited component arrives before its catalog, and would show its id meanwhile. */
function keepingTextsInDev(inline: Options, {role, folder}: NextProcess): Options {
  const keepsTexts = role === 'dev' && resolveOptions(inline, {root: folder}).split
  return keepsTexts ? {...inline, removeDefaultMessage: false} : inline
}

function startBuild(
  config: NextConfig,
  inline: Options,
  next: NextProcess,
  inspector?: Inspector
): RouteCatalogs | undefined {
  const {distDir, output, transpilePackages} = config
  const build = new Build(inline, next.folder, next.role === 'bystander' ? ONLY_READING : {})
  const named = [distDir, output === 'export' && 'out'].flatMap(name =>
    name ? resolve(next.folder, name) : []
  )
  const outputs = [...named, ...earlierOutputs(next.folder)]
  build.host = {packages: compiledPackages(next.folder, transpilePackages), inspector, outputs}
  const catalogs = build.options.split ? createRouteCatalogs(config, build, next) : undefined
  scanApp(next, build, catalogs?.afterScan)
  return catalogs
}

function configure(given: NextConfig, written: Options, next: NextProcess): NextConfig {
  // A production server compiles nothing, and may have neither the sources nor the config file.
  if (next.role === 'server') return given
  const inline = keepingTextsInDev(written, next)
  const options = resolveOptions(inline, {root: next.folder})
  refuseMisuse(given, options)
  const forLoader = loaderOptions(inline, options, next)
  loaded.app = {engine: options.engine, options: forLoader, config: given}

  const wasm = options.engine === 'wasm' ? prepareWasm(options, next) : undefined
  const swcPlugins = wasm && [wasm.pair, ...(given.experimental?.swcPlugins ?? [])]
  let config = swcPlugins
    ? {...given, experimental: {...given.experimental, swcPlugins}}
    : withLoader(given, forLoader, options, next)
  // Under Turbopack, Next refuses a config that has only a `webpack` key.
  if (!process.env.TURBOPACK || config.turbopack)
    config = withWebpackStep(config, webpack => versionCache(webpack, forLoader.$next.key))
  if (options.removeParser && process.env.NODE_ENV === 'production')
    config = withoutParser(config, next.folder)

  const start = (): RouteCatalogs | undefined => startBuild(given, inline, next, wasm?.inspector)
  const catalogs = next.role === 'bystander' ? start() : oncePerProcess(options, start)
  if (catalogs) config = withRouteCatalogs(config, catalogs, next.folder)
  return keepingNextsObjection(config, given)
}

/** Calls `change` on a config, or on what a function or a promise gives, and keeps that form. */
function mapConfig<Config>(config: Config, change: (plain: object) => object): Config {
  if (config instanceof Promise) return config.then(plain => mapConfig(plain, change)) as Config
  if (typeof config !== 'function') return change(config ?? {}) as Config
  return ((...args: unknown[]) => mapConfig(config(...args), change)) as Config
}

/** Adds message compilation to a Next.js config: an object, a promise or a function. */
export function withLockstep<Config extends object = object>(
  nextConfig?: Config,
  options: Options = {}
): Config {
  const next = nextProcess() ?? withoutNext()
  return mapConfig(nextConfig as Config, config => configure(config, options, next))
}

/** Makes a config from `next/jest` compile messages as `withLockstep` does in the app. */
export function withLockstepJest<Config extends object>(jestConfig: Config): Config {
  return mapConfig(jestConfig, withTransformer)
}

/** Makes a config for @storybook/nextjs compile messages as `withLockstep` does in the app. */
export function withLockstepStorybook<Config extends object>(storybookConfig: Config): Config {
  return mapConfig(storybookConfig, withWebpackFinal)
}
