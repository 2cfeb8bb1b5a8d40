// `intl-lockstep/next`
import {resolve} from 'node:path'
import {Build} from '../shared/build/build'
import {compiledPackages} from '../shared/files/packages'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import type {Options, ResolvedOptions} from '../shared/config/options'
import {resolveOptions} from '../shared/config/resolve-options'
import {withTransformer} from './tools/jest'
import {loaded} from './tools/loaded'
import {withWebpackFinal} from './tools/storybook'
import {loaderOptions, withLoader} from './loader-engine'
import {keepingNextsObjection, type NextConfig, versionCache, withWebpackStep} from './next-config'
import {withoutParser} from './no-parser'
import {type NextProcess, nextProcess, withoutNext} from '../swc-plugin-wrapper/next/process'
import {scanApp} from '../swc-plugin-wrapper/next/scan-app'
import {createRouteCatalogWriter, withRouteCatalogs} from './split/route-catalogs'
import {prepareWasm} from '../swc-plugin-wrapper/next/wasm-in-next'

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

function outputFolders({distDir, output}: NextConfig, appFolder: string): string[] {
  return [distDir, output === 'export' && 'out'].flatMap(name =>
    name ? resolve(appFolder, name) : []
  )
}

function configure(given: NextConfig, written: Options, next: NextProcess): NextConfig {
  // A production server compiles nothing, and may have neither the sources nor the config file.
  if (next.role === 'server') return given
  const inline = keepingTextsInDev(written, next)
  const build = new Build(inline, next.folder)
  const {options} = build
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
  if (options.split) config = withRouteCatalogs(config, next.folder)
  if (options.removeParser && process.env.NODE_ENV === 'production')
    config = withoutParser(config, next.folder)

  const packages = compiledPackages(next.folder, given.transpilePackages)
  const host = {packages, inspector: wasm?.inspector, outputs: outputFolders(given, next.folder)}
  scanApp(
    next,
    build,
    host,
    options.split ? createRouteCatalogWriter(given, build, next) : undefined
  )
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
