// Tells which of Next's processes is loading the config. NEXT_PHASE is not set yet at that time,
// so the signs are the parts of Next that the process has loaded, and the variables that it sets.
import {existsSync, readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {isMainThread} from 'node:worker_threads'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'

/** `bystander` is a worker, telemetry, or a command that compiles nothing. */
export type Role = 'build' | 'dev' | 'server' | 'test' | 'bystander'

export interface NextProcess {
  /** The folder of next.config. */
  folder: string
  role: Role
  /** Next's major and minor version, where Next is installed. */
  version?: [major: number, minor: number]
}

const CONFIG_FILE = /[\\/]next\.config(\.compiled)?\.[cm]?[jt]s$/
const CONFIG_LOADER = /[\\/]next[\\/]dist[\\/]server[\\/]config\.js$/

function folderOfCallingConfig(): string | undefined {
  const {prepareStackTrace, stackTraceLimit} = Error
  try {
    Error.stackTraceLimit = 100
    Error.prepareStackTrace = (_, sites) => sites.map(site => site.getFileName() ?? '')
    const files = [new Error().stack as unknown as string[]].flat()
    const paths = files.map(file => (file.startsWith('file:') ? fileURLToPath(file) : file))
    const config = paths.find(path => CONFIG_FILE.test(path))
    return config && dirname(config)
  } finally {
    Object.assign(Error, {prepareStackTrace, stackTraceLimit})
  }
}

function roleOf(hasLoaded: (file: string) => boolean): Role {
  const {env} = process
  if (!isMainThread || env.IS_NEXT_WORKER) return 'bystander'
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

/** For a config that a script loads without Next. In production, that is a custom server. */
export function withoutNext(folder: string): NextProcess {
  const role = process.env.NODE_ENV === 'production' ? 'bystander' : 'build'
  try {
    return {
      folder,
      role,
      version: versionAt(createRequire(join(folder, '_')).resolve('next/package.json'))
    }
  } catch {
    return {folder, role}
  }
}

function workingFolderWithConfig(): string {
  const folder = process.cwd()
  if (
    ['js', 'mjs', 'ts', 'mts', 'cjs'].some(type => existsSync(join(folder, `next.config.${type}`)))
  )
    return folder
  throw new LockstepError(
    'intl-lockstep cannot tell which folder holds the Next.js app.\n' +
      "Call it from next.config itself, or start Next in the app's folder."
  )
}

/** Undefined where the caller is no Next.js config. */
export function nextProcess(): NextProcess | undefined {
  const {cache} = createRequire(__filename)
  const configLoader = Object.keys(cache).find(path => CONFIG_LOADER.test(path))
  const caller = folderOfCallingConfig()
  if (!configLoader) return caller === undefined ? undefined : withoutNext(caller)

  const dist = join(configLoader, '../..')
  const role = roleOf(file => join(dist, file) in cache)
  const folder = caller ?? (role === 'server' ? process.cwd() : workingFolderWithConfig())
  return {folder, role, version: versionAt(join(dist, '../package.json'))}
}
