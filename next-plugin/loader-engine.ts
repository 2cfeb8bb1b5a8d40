// Puts our loader in front of Next's own transforms, under Turbopack and webpack.
import {join} from 'node:path'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {namesFor} from '../shared/message/sites/names'
import type {Options, ResolvedOptions} from '../shared/config/options'
import {compiledPackages, IN_NODE_MODULES} from '../shared/files/packages'
import {isInside} from '../shared/files/paths'
import {fingerprint} from '../shared/config/resolve-options'
import {SCRIPT_EXTENSIONS} from '../shared/source/kinds'
import {type NextConfig, withWebpackStep} from './next-config'
import type {NextProcess} from '../swc-plugin-wrapper/next/process'

const LOADER = join(__dirname, 'loader.cjs')
const EXTENSIONS = [...SCRIPT_EXTENSIONS, 'mdx']
const COMPILED_FILE = new RegExp(`\\.(?:${EXTENSIONS.join('|')})$`)
const SOURCE_GLOB = `*.{${EXTENSIONS}}`
const CONDITION_NAME = '#intl-lockstep'

export type LoaderOptions = Options & {$next: {folder: string; key: string}}

/** Whether the loader gets a file. `packages` are the folders of those that Next compiles. */
export function isCompiled(path: string, packages: string[]): boolean {
  return (
    !IN_NODE_MODULES.test(path) ||
    packages.some(
      folder => isInside(path, folder) && !IN_NODE_MODULES.test(path.slice(folder.length))
    )
  )
}

/** The key makes a host's cache see changes that the inline options do not show. */
export function loaderOptions(
  inline: Options,
  options: ResolvedOptions,
  {folder}: NextProcess
): LoaderOptions {
  return {...inline, $next: {folder, key: fingerprint(options)}}
}

/** For hosts that hand options to another process. The scan runs the callbacks, so they may go. */
export function withoutFunctions(options: LoaderOptions, host: string): LoaderOptions {
  if (options.overrideIdFn) {
    throw new LockstepError(
      `Option \`overrideIdFn\` cannot reach ${host} from next.config, since it is a function.\n` +
        'Move it to intl-lockstep.config.js.'
    )
  }
  return JSON.parse(JSON.stringify(options)) as LoaderOptions
}

function turbopackWith(
  {turbopack = {}}: NextConfig,
  loaders: unknown[],
  content: RegExp,
  [major, minor]: [number, number]
): NextConfig['turbopack'] {
  if (major >= 16) {
    const rule = {condition: {all: [{not: 'foreign'}, {content}]}, loaders}
    const {[SOURCE_GLOB]: theirs, ...others} = turbopack.rules ?? {}
    return {...turbopack, rules: {[SOURCE_GLOB]: theirs ? [rule, theirs].flat() : rule, ...others}}
  }
  if (major < 15 || minor < 5) {
    throw new LockstepError(
      `withLockstep needs Next.js 15.5 or later for Turbopack, and this is ${major}.${minor}.\n` +
        'Upgrade Next.js, or build with webpack.'
    )
  }
  return {
    ...turbopack,
    conditions: {...turbopack.conditions, [CONDITION_NAME]: {path: SOURCE_GLOB, content}},
    rules: {[CONDITION_NAME]: {foreign: false, default: {loaders}}, ...turbopack.rules}
  }
}

export function webpackRule(options: LoaderOptions, {transpilePackages}: NextConfig): object {
  const packages = compiledPackages(options.$next.folder, transpilePackages)
  const exclude = (path: string): boolean => !isCompiled(path, packages)
  return {test: COMPILED_FILE, exclude, enforce: 'pre', use: [{loader: LOADER, options}]}
}

export function withLoader(
  config: NextConfig,
  given: LoaderOptions,
  options: ResolvedOptions,
  next: NextProcess
): NextConfig {
  const withRule = withWebpackStep(config, (webpack, context) => {
    webpack.module.rules.push(webpackRule(given, context.config ?? config))
  })

  // Next sets TURBOPACK before it loads the config. Without it, the rule is only a safeguard.
  const {version = [16, 0]} = next
  const takesRule =
    !given.overrideIdFn && (version[0] > 15 || (version[0] === 15 && version[1] >= 5))
  if (!process.env.TURBOPACK && !takesRule) return withRule
  // What an id function closes over is unknown, and Turbopack keeps results under the options alone.
  const key = options.overrideIdFn ? String(performance.timeOrigin) : given.$next.key
  const forTurbopack = withoutFunctions({...given, $next: {...given.$next, key}}, 'Turbopack')
  const loaders = [{loader: LOADER, options: forTurbopack}]
  return {
    ...withRule,
    turbopack: turbopackWith(config, loaders, namesFor(options).mention, version)
  }
}
