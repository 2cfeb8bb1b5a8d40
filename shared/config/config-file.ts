// Finds and loads intl-lockstep.config.*, anew whenever its content has changed.
import {createHash} from 'node:crypto'
import {existsSync, statSync} from 'node:fs'
import Module, {createRequire} from 'node:module'
import {basename, dirname, join} from 'node:path'
import {LockstepError, messageOf} from '../diagnostics/lockstep-error'
import {createLocator} from '../syntax/positions'
import {isSettled} from '../files/cache-file'
import {checkOptions} from './check-options'
import type {ConfigFile, Options} from './options'
import {foldersUpFrom} from '../files/paths'
import {readText} from '../files/read-text'

export const CONFIG_NAMES = ['json', 'js', 'mjs', 'cjs'].map(
  extension => `intl-lockstep.config.${extension}`
)

export interface Config extends ConfigFile {
  options: Options
}

const loaded = new Map<string, {text: string; config: Config}>()
const searched = new Map<string, {time: number; path: string | undefined}>()
const evaluatedPaths = new Set<string>()

/** A folder's time changes with its entries, so one look at it replaces four at file names. */
function configIn(folder: string): string | undefined {
  const time = statSync(folder, {throwIfNoEntry: false})?.ctimeMs
  const earlier = searched.get(folder)
  if (time === undefined) return undefined
  if (earlier?.time === time) return earlier.path

  const present = CONFIG_NAMES.filter(name => existsSync(join(folder, name)))
  if (present.length > 1) {
    throw new LockstepError(`${folder} has both ${present.join(' and ')}.\nKeep one config file.`)
  }
  const path = present[0] && join(folder, present[0])
  if (isSettled(time)) searched.set(folder, {time, path})
  return path
}

function findConfigFile(start: string): string | undefined {
  for (const folder of foldersUpFrom(start)) {
    const path = configIn(folder)
    if (path) return path
  }
  return undefined
}

/** The paths at which a new file would change which config applies in `start`. Caches depend on them. */
export function absentConfigs(start: string, found: ConfigFile | undefined): string[] {
  const folders = [...foldersUpFrom(start)]
  const searched = found ? folders.slice(0, folders.indexOf(dirname(found.path)) + 1) : folders
  return searched
    .flatMap(folder => CONFIG_NAMES.map(name => join(folder, name)))
    .filter(path => path !== found?.path)
}

function evaluateModule(path: string, text: string, hash: string): unknown {
  if (!evaluatedPaths.has(path)) {
    evaluatedPaths.add(path)
    const require = createRequire(path)
    // Each entry point has its own copy of this module, and another may have loaded older text.
    if (!require.cache[path]) return require(path)
  }
  // Node keeps an ES module for good under its name, so changed text runs under a new one.
  const alias = join(dirname(path), `${hash}.${basename(path)}`)
  const module = new Module(alias) as Module & {_compile: (text: string, filename: string) => void}
  module.filename = alias
  module.paths = [...foldersUpFrom(dirname(path))].map(folder => join(folder, 'node_modules'))
  module._compile(text, alias)
  return module.exports
}

function evaluateConfig(path: string, text: string, hash: string): unknown {
  try {
    if (path.endsWith('.json')) return JSON.parse(text)
    const exported = evaluateModule(path, text, hash) as {default?: unknown} | undefined
    return exported?.default ?? exported
  } catch (cause) {
    const offset = /at position (\d+)/.exec(messageOf(cause))?.[1]
    const line = offset ? `:${createLocator(text)(Number(offset)).line}` : ''
    const advice = path.endsWith('.json')
      ? 'Write plain JSON, with no comments or trailing commas.'
      : 'It must export the options, and cannot use top-level await.'
    throw new LockstepError(`${path}${line} cannot be loaded: ${messageOf(cause)}\n${advice}`, {
      cause
    })
  }
}

/** The nearest config file in `start` or above it. */
export function loadConfig(start: string): Config | undefined {
  const path = findConfigFile(start)
  if (!path) return undefined
  const text = readText(path)
  const earlier = loaded.get(path)
  if (earlier?.text === text) return earlier.config

  const hash = createHash('sha256').update(text).digest('hex').slice(0, 16)
  const config = {path, hash, options: checkOptions(evaluateConfig(path, text, hash), path)}
  if (JSON.stringify(config.options).includes('\uFFFD')) {
    throw new LockstepError(
      `An option in ${path} has a character that could not be decoded.\nSave the file as UTF-8.`
    )
  }
  loaded.set(path, {text, config})
  return config
}
