// Tells which of Next's processes is loading the config. NEXT_PHASE is not set yet at that time,
// so the signs are the parts of Next that the process has loaded, and the variables that it sets.
import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import {isMainThread} from 'node:worker_threads'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {findPackage} from '../../shared/files/packages'
import {realPath} from '../../shared/files/paths'
import {callingConfig, findAppFolder} from './app-folder'

/** `bystander` is a worker, telemetry, a command that compiles nothing, or another tool. */
export type Role = 'build' | 'dev' | 'server' | 'test' | 'bystander'

export interface NextProcess {
  /** The folder of next.config. */
  folder: string
  role: Role
  /** Set where Next is about to run webpack, or Rspack in its place. */
  usesWebpack?: boolean
  /** Next's major and minor version, where Next is installed. */
  version?: [major: number, minor: number]
}

const CONFIG_LOADER = /[\\/]next[\\/]dist[\\/]server[\\/]config\.js$/
/** Hands the app's folder to Next's workers, which see neither its arguments nor always its config. */
const FOLDER_VARIABLE = 'INTL_LOCKSTEP_NEXT_APP'

const isWorker = (): boolean => !isMainThread || Boolean(process.env.IS_NEXT_WORKER)

function roleOf(hasLoaded: (file: string) => boolean): Role {
  const {env} = process
  if (isWorker()) return 'bystander'
  if (hasLoaded('cli/next-start.js')) return 'server'
  if (hasLoaded('cli/next-build.js') || hasLoaded('cli/next-analyze.js')) return 'build'
  if (hasLoaded('build/jest/jest.js')) return 'test'
  if (hasLoaded('server/lib/router-server.js')) {
    const isDev = env.__NEXT_DEV_SERVER || env.NEXT_PRIVATE_WORKER || env.NODE_ENV === 'development'
    return isDev ? 'dev' : 'server'
  }
  const isOtherCommand = /[\\/](next|detached-flush\.js)$/.test(process.argv[1] ?? '')
  return hasLoaded('build/index.js') && !isOtherCommand ? 'build' : 'bystander'
}

function versionAt(manifest: string): NextProcess['version'] {
  const {version} = JSON.parse(readFileSync(manifest, 'utf8')) as {version: string}
  return version.split('.', 2).map(Number) as [number, number]
}

/** Nx and other tools load a config only to read it. One that is run as a program is checked. */
export function withoutNext(config?: string): NextProcess {
  const folder = config ? dirname(config) : process.cwd()
  const role = config && config === realPath(process.argv[1] ?? '') ? 'build' : 'bystander'
  const installed = findPackage('next', folder)
  return {folder, role, version: installed ? versionAt(join(installed, 'package.json')) : undefined}
}

/** Undefined where the caller is no Next.js config. */
export function nextProcess(): NextProcess | undefined {
  const {cache} = createRequire(__filename)
  const configLoader = Object.keys(cache).find(path => CONFIG_LOADER.test(path))
  const caller = callingConfig()
  if (!configLoader) return caller === undefined ? undefined : withoutNext(caller)

  const dist = join(configLoader, '../..')
  const role = roleOf(file => join(dist, file) in cache)
  const found = (isWorker() && process.env[FOLDER_VARIABLE]) || findAppFolder(caller)
  if (role === 'build' || role === 'dev') {
    if (!found) {
      throw new LockstepError(
        'intl-lockstep cannot tell which folder holds the Next.js app, with its `app` or `pages`.\n' +
          "Call it from the app's own next.config, or start Next in the app's folder."
      )
    }
    process.env[FOLDER_VARIABLE] = found
  }
  const folder = found ?? (caller ? dirname(caller) : process.cwd())
  return {
    folder,
    role,
    usesWebpack: !process.env.TURBOPACK,
    version: versionAt(join(dist, '../package.json'))
  }
}
