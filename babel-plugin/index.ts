// `intl-lockstep/babel`
import {existsSync} from 'node:fs'
import {dirname as folderOf} from 'node:path'
import type {BabelFile, ConfigAPI} from '@babel/core'
import type * as BabelTypes from '@babel/types'
import {loadConfig} from '../shared/config/config-file'
import type {Options, ResolvedOptions} from '../shared/config/options'
import {IN_NODE_MODULES} from '../shared/files/packages'
import {isInside} from '../shared/files/paths'
import {resolveOptions} from '../shared/config/resolve-options'
import {compileFile} from './compile-file'
import {cacheKey, markerPath, recordPremises, revisitPremises, writeMarker} from './host-caches'

type Api = ConfigAPI & {types: typeof BabelTypes; addExternalDependency?: (path: string) => void}

/** Babel's own types stay out of the signature, so that users need not install them. */
interface Plugin {
  name: string
  visitor: object
}

const compiled = new WeakSet<BabelFile>()

/** The deeper of the Babel config's folder and the working folder, as in a workspace package. */
function configFolderFor(dirname: string): string {
  const cwd = process.cwd()
  return IN_NODE_MODULES.test(dirname) || isInside(cwd, dirname) ? cwd : dirname
}

export default function lockstepBabel(
  babel: object,
  inline: Options = {},
  dirname = process.cwd()
): Plugin {
  const api = babel as Api
  api.assertVersion('^7.0.0-0 || ^8.0.0-0')
  const configFolder = configFolderFor(dirname)
  const optionsByRoot = new Map<string, ResolvedOptions>()
  function optionsFor(root: string): ResolvedOptions {
    if (!optionsByRoot.has(root))
      optionsByRoot.set(root, resolveOptions(inline, {root, configFolder}))
    return optionsByRoot.get(root)!
  }

  // Babel's root is known only with a file, and is the working folder unless the host sets it.
  const usual = optionsFor(process.cwd())
  const {configFile} = usual
  const isLoader = api.caller(caller => caller?.name === 'babel-loader')
  const [marker, premises] = isLoader
    ? [markerPath(usual), recordPremises(usual, inline.root ? usual.root : configFolder)]
    : []
  api.cache.using(() => loadConfig(configFile ? folderOf(configFile.path) : configFolder)?.hash)
  for (const path of [configFile?.path, marker, premises])
    if (path) api.addExternalDependency?.(path)

  const plugin = {
    name: 'intl-lockstep',
    // `pre` runs before any visitor, so no other plugin has lowered the code, whatever the order.
    pre(file: BabelFile): void {
      // Listed twice, the plugin would take its own output for the source.
      if (compiled.has(file)) return
      compiled.add(file)
      const options = optionsFor(file.opts.root ?? process.cwd())
      compileFile(api.types, file, options)
      if (marker && marker === markerPath(options) && !existsSync(marker)) writeMarker(marker)
    },
    visitor: {}
  }
  return plugin
}

Object.defineProperty(lockstepBabel, 'toJSON', {value: cacheKey})
revisitPremises()
