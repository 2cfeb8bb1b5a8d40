// Next's webpack cache does not notice new options for a loader or an SWC plugin.
import {existsSync, readdirSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {writeAtomically} from '../../shared/files/write-atomically'

const MARKER = 'intl-lockstep-options'
const NEXT_COMPILER = /^(client|server|edge-server)-(production|development)(-fallback)?$/

/**
 * `swcPlugin` cannot reach webpack's config, so it drops the caches that other options filled.
 * It cannot see `distDir` either, and knows a cache by the names of Next's compilers in it.
 */
export function dropStaleWebpackCaches(appFolder: string, key: string): void {
  const cachesIn = (dist: string): string[] =>
    ['cache/webpack', 'dev/cache/webpack'].map(path => join(appFolder, dist, path))
  const usual = cachesIn('.next')[0]!
  for (const cache of new Set([usual, ...readdirSync(appFolder).flatMap(cachesIn)])) {
    const compilers = existsSync(cache)
      ? readdirSync(cache).filter(name => NEXT_COMPILER.test(name))
      : []
    const marker = join(cache, MARKER)
    if (compilers.length === 0 && cache !== usual) continue
    if (existsSync(marker) && readFileSync(marker, 'utf8') === key) continue
    for (const name of compilers) rmSync(join(cache, name), {recursive: true, force: true})
    writeAtomically(marker, key)
  }
}
