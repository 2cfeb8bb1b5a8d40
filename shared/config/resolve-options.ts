import {createHash} from 'node:crypto'
import {dirname, resolve} from 'node:path'
import {LockstepError} from '../diagnostics/lockstep-error'
import {spellOutPattern} from '../message/ids/id-pattern'
import {BUILD_ID} from '../version'
import {checkOptions} from './check-options'
import {loadConfig} from './config-file'
import type {Kind} from './option-kinds'
import {OPTIONS, type Options, type ResolvedOptions} from './options'
import {withSlashes} from '../files/paths'

export interface Host {
  /** The host's own root. Default: the working folder. */
  root?: string
  /** Where the search for a config file starts, if not in the host's root. */
  configFolder?: string
}

function checkCombination({split, locale, removeParser, ast}: Options): void {
  if (split && locale) {
    throw new LockstepError(
      'Options `locale` and `split` cannot be used together.\n' +
        'Keep `locale` for one bundle per locale, or `split` for catalogs that load with each chunk.'
    )
  }
  if (removeParser && !ast) {
    throw new LockstepError(
      'Option `removeParser` needs `ast`, since a text that is not parsed ahead needs the parser.\nSet `ast: true`.'
    )
  }
}

const KINDS: Record<string, Kind<unknown, unknown>> = OPTIONS
const DEFAULTS = Object.fromEntries(
  Object.entries(KINDS).map(([name, kind]) => [name, kind.settle()])
)

/** Puts the inline options on top of the config file's, checks them and fills in the defaults. */
export function resolveOptions(given: unknown = {}, host: Host = {}): ResolvedOptions {
  const inline = checkOptions(given)
  const hostRoot = resolve(host.root ?? '')
  const inlineRoot = inline.root && resolve(hostRoot, withSlashes(inline.root))
  const config = loadConfig(inlineRoot ?? host.configFolder ?? hostRoot)
  const options = {...config?.options, ...inline}
  checkCombination(options)

  const configRoot = config && resolve(dirname(config.path), withSlashes(config.options.root ?? ''))
  const root = inlineRoot ?? configRoot ?? hostRoot
  const settled: Record<string, unknown> = {...DEFAULTS}
  for (const [name, value] of Object.entries(options)) settled[name] = KINDS[name]!.settle(value)
  return {
    ...(settled as unknown as ResolvedOptions),
    root,
    idInterpolationPattern: spellOutPattern(settled.idInterpolationPattern as string),
    messagesDir: options.messagesDir && resolve(root, withSlashes(options.messagesDir)),
    configFile: config && {path: config.path, hash: config.hash}
  }
}

/** A key for caches that changes with the options, the config file and this package. */
export function fingerprint(options: Partial<ResolvedOptions>, ...more: unknown[]): string {
  const json = JSON.stringify([BUILD_ID, options, more], (_, value: unknown) =>
    typeof value === 'function' ? String(value) : value
  )
  return createHash('sha256').update(json).digest('hex').slice(0, 20)
}
