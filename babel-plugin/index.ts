// `intl-lockstep/babel`
import {dirname as folderOf} from 'node:path'
import type {BabelFile, ConfigAPI} from '@babel/core'
import type * as BabelTypes from '@babel/types'
import {loadConfig} from '../shared/project/config-file'
import type {Options, ResolvedOptions} from '../shared/project/options'
import {isInside} from '../shared/project/paths'
import {resolveOptions} from '../shared/project/resolve-options'
import {compileFile} from './compile-file'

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
  const isInPackage = /[\\/]node_modules[\\/]/.test(dirname)
  return isInPackage || isInside(cwd, dirname) ? cwd : dirname
}

export default function lockstepBabel(
  babel: object,
  inline: Options = {},
  dirname = process.cwd()
): Plugin {
  const api = babel as Api
  api.assertVersion('^7.0.0-0 || ^8.0.0-0')
  const configFolder = configFolderFor(dirname)
  const {configFile} = resolveOptions(inline, {root: dirname, configFolder})
  // Babel keeps this instance until the config file changes, and babel-loader watches the file.
  api.cache.using(() => loadConfig(configFile ? folderOf(configFile.path) : configFolder)?.hash)
  if (configFile) api.addExternalDependency?.(configFile.path)

  const optionsByRoot = new Map<string | undefined, ResolvedOptions>()
  const plugin = {
    name: 'intl-lockstep',
    // `pre` runs before any visitor, so no other plugin has lowered the code, whatever the order.
    pre(file: BabelFile): void {
      // Listed twice, the plugin would take its own output for the source.
      if (compiled.has(file)) return
      compiled.add(file)
      const root = file.opts.root ?? undefined
      if (!optionsByRoot.has(root))
        optionsByRoot.set(root, resolveOptions(inline, {root, configFolder}))
      compileFile(api.types, file, optionsByRoot.get(root)!)
    },
    visitor: {}
  }
  return plugin
}
