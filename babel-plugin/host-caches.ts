// Hosts that cache Babel's output skip our plugin. These are the ways in which they let us object.
import {existsSync, readdirSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {absentConfigs, loadConfig} from '../shared/config/config-file'
import type {ResolvedOptions} from '../shared/config/options'
import {cachePath, checksum, readCache, writeCache} from '../shared/files/cache-file'
import {writeAtomically} from '../shared/files/write-atomically'
import {BUILD_ID} from '../shared/version'

/** What compiled code depends on, and babel-loader cannot look at by itself. */
interface Premises {
  build: string
  absent: string[]
  /** A function may close over anything, so its ids hold for one process. */
  hasFunction: boolean
}

/** For hosts that key their cache by the plugin list as JSON and never call the plugin, as babel-jest does. */
export function cacheKey(): string {
  return `${BUILD_ID} ${loadConfig(process.cwd())?.hash}`
}

/**
 * babel-loader compiles anew when a file that a plugin depends on is gone. A plugin has one list
 * of those for all sources, so this file stands in for all sidecars.
 */
export function markerPath({messagesDir}: ResolvedOptions): string | undefined {
  return messagesDir && join(messagesDir, '.babel-loader')
}

export function writeMarker(path: string): void {
  writeAtomically(path, 'When this file is gone, babel-loader writes the sidecars anew.\n')
}

const premisesFolder = (): string => cachePath(process.cwd(), 'babel-loader')

/** Returns a file for babel-loader to depend on, which is removed when a premise no longer holds. */
export function recordPremises(options: ResolvedOptions, configFolder: string): string {
  const premises: Premises = {
    build: BUILD_ID,
    absent: absentConfigs(configFolder, options.configFile),
    hasFunction: Boolean(options.overrideIdFn)
  }
  const path = join(premisesFolder(), checksum(JSON.stringify(premises)))
  if (!existsSync(path)) writeCache(path, premises)
  return path
}

function forget(path: string): void {
  try {
    rmSync(path)
  } catch {
    // Another process was first, or the disk is read-only and babel-loader stores nothing either.
  }
}

/** Runs as the plugin is loaded, which babel-loader does before it looks into its cache. */
export function revisitPremises(): void {
  const folder = premisesFolder()
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const premises = readCache<Premises>(join(folder, name))
    const holds =
      premises?.build === BUILD_ID && !premises.hasFunction && !premises.absent.some(existsSync)
    if (premises && !holds) forget(join(folder, name))
  }
}
