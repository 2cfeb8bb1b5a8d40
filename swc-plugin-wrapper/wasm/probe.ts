// Finds out whether the host's SWC can run the installed Wasm plugin, by trying it.
import {spawnSync} from 'node:child_process'
import {mkdtempSync, readFileSync, rmSync} from 'node:fs'
import {createRequire} from 'node:module'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {stripVTControlCharacters} from 'node:util'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {cachePath, checksum, readCache, writeCache} from '../../shared/files/cache-file'
import type {ResolvedOptions} from '../../shared/config/options'
import {PLUGIN} from './pair'
import type {ProbeRequest} from './probe-child'

export interface WasmHost {
  kind: 'next' | 'swc'
  /** Where the host and the plugin are resolved from. */
  folder: string
}

interface Installed {
  manifest: string
  version: string
  main: string
}

/** The version that the table of differences is proved against. */
const KNOWN_VERSION = '9.12.1'
const TIMEOUT_MS = 120_000

const HOSTS = {
  next: {
    name: 'next',
    wayOut:
      "wrap the config in `withLockstep` from intl-lockstep/next, without `engine: 'wasm'`: it works on any version of Next.js"
  },
  swc: {
    name: '@swc/core',
    wayOut: 'compile messages with intl-lockstep/loader, which works beside any version of SWC'
  }
}

let hasWarned = false

function findPackage(name: string, folder: string): Installed | undefined {
  try {
    const manifest = createRequire(join(folder, '_')).resolve(`${name}/package.json`)
    return {...(JSON.parse(readFileSync(manifest, 'utf8')) as Installed), manifest}
  } catch {
    return undefined
  }
}

/** A host may bring an @swc/core of its own, which a strict layout hides from the project. */
function findLoadedSwc(): Installed | undefined {
  const modules = Object.keys(createRequire(__filename).cache)
  const loaded = modules.find(path => /[\\/]@swc[\\/]core[\\/]index\.js$/.test(path))
  return loaded === undefined ? undefined : findPackage('@swc/core', dirname(loaded))
}

/** The lines of SWC's output that say what went wrong. */
function gistOf(output: string): string {
  const [report = ''] = stripVTControlCharacters(output).split('Stack backtrace')
  const known = /Failed to deserialize[^\n]*|failed to invoke plugin/gi
  const gist = report.match(known)?.at(-1) ?? report
  return gist.replace(/\s+/g, ' ').trim().slice(0, 300).replace(/\.$/, '')
}

/** Why the sample did not compile, if it did not. A mismatch can abort a process, so it has its own. */
function failureOf(request: Omit<ProbeRequest, 'cacheRoot'>, folder: string): string | undefined {
  const cacheRoot = mkdtempSync(join(tmpdir(), 'intl-lockstep-probe-'))
  try {
    const args = [join(__dirname, 'wasm-probe.cjs'), JSON.stringify({...request, cacheRoot})]
    const settings = {cwd: folder, encoding: 'utf8', timeout: TIMEOUT_MS} as const
    const {status, signal, stderr, error} = spawnSync(process.execPath, args, settings)
    if (status === 0) return undefined
    return error?.message ?? (gistOf(stderr) || `it ended with ${signal ?? `exit code ${status}`}`)
  } finally {
    rmSync(cacheRoot, {recursive: true, force: true})
  }
}

function warnOfUnknownVersion({version}: Installed): void {
  if (version === KNOWN_VERSION || hasWarned) return
  hasWarned = true
  console.warn(
    `[intl-lockstep] ${PLUGIN} ${version} is installed, but the wasm-differs check describes ${KNOWN_VERSION}, so it may miss a wrong id.\n` +
      `Install ${PLUGIN}@${KNOWN_VERSION}, or use \`withLockstep\` or intl-lockstep/loader.`
  )
}

/** Throws unless the host can run the plugin. Only a success is cached, as a repair may keep the versions. */
export function probeWasm(options: ResolvedOptions, {kind, folder}: WasmHost): void {
  const {name, wayOut} = HOSTS[kind]
  const host = findPackage(name, folder) ?? (kind === 'swc' ? findLoadedSwc() : undefined)
  const plugin = findPackage(PLUGIN, folder)
  if (!host) {
    throw new LockstepError(
      `${name} cannot be found from ${folder}, so ${PLUGIN}${plugin ? ` ${plugin.version}` : ''} cannot be tried on it.\n` +
        `Install ${name}, or ${wayOut}.`
    )
  }
  if (!plugin) {
    throw new LockstepError(
      `${PLUGIN} cannot be found from ${folder}, so ${name} ${host.version} cannot run it.\n` +
        `Install ${PLUGIN}@${KNOWN_VERSION}, or ${wayOut}.`
    )
  }

  const key = [name, host.version, plugin.version, process.platform, process.arch].join(' ')
  const cache = cachePath(options.root, `probe-${checksum(key).slice(0, 20)}`)
  if (readCache(cache) !== key) {
    const wasm = join(dirname(plugin.manifest), plugin.main)
    const failure = failureOf({kind, manifest: host.manifest, plugin: wasm}, folder)
    if (failure) {
      throw new LockstepError(
        `${PLUGIN} ${plugin.version} does not run on ${name} ${host.version}: ${failure}.\n` +
          `Install versions that were built for each other, or ${wayOut}.`
      )
    }
    writeCache(cache, key)
  }
  warnOfUnknownVersion(plugin)
}
