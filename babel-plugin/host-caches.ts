// Hosts that cache Babel's output skip our plugin. These are the ways in which they let us object.
import {join} from 'node:path'
import {loadConfig} from '../shared/config/config-file'
import type {ResolvedOptions} from '../shared/config/options'
import {writeAtomically} from '../shared/files/write-atomically'
import {BUILD_ID} from '../shared/version'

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
