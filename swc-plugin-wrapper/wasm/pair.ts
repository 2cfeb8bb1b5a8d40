// Spells our options for @swc/plugin-formatjs, and refuses those that it cannot honour.
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {namesFor} from '../../shared/message/sites/names'
import type {ResolvedOptions} from '../../shared/config/options'

/** By name: Turbopack rejects an absolute path. */
export const PLUGIN = '@swc/plugin-formatjs'

const OWN_ENGINE =
  'compile with `withLockstep` and its default engine in Next.js, or with intl-lockstep/loader or a bundler plugin elsewhere'

const UNSUPPORTED = {
  overrideIdFn: 'a function cannot be passed to Wasm',
  flatten: 'it hashes and compiles a text as it is written',
  locale: 'it reads no translations',
  split: 'it knows nothing of chunks'
} as const

const HASH = /^\[(\w[^:]*):contenthash:/

export function refuseOption(name: string, cause: string, change = 'Remove the option'): never {
  throw new LockstepError(
    `${PLUGIN} cannot honour the option \`${name}\`: ${cause}.\n${change}, or ${OWN_ENGINE}.`
  )
}

/** The pattern comes with each hash written in full, as Wasm's defaults are not the rule's. */
function spellPattern(pattern: string): string {
  const refuse = (cause: string): never =>
    refuseOption('idInterpolationPattern', cause, 'Change the pattern')
  let hashes = 0
  return pattern.replace(/\[[^[\]]*\]/g, written => {
    const placeholder = written.toLowerCase()
    const algorithm = HASH.exec(placeholder)?.[1]
    if (algorithm && !['md5', 'sha1', 'sha512'].includes(algorithm))
      refuse(`it has md5, sha1 and sha512, and would use sha512 for ${algorithm}`)
    if (algorithm && ++hashes > 1) refuse('it fills in only the first hash')
    if (placeholder === '[content]') refuse('it does not fill in [content]')
    if (placeholder === '[path]') refuse('its [path] is absolute under most hosts')
    return placeholder
  })
}

/** The entry for SWC's list of plugins. */
export function wasmPair(options: ResolvedOptions): [string, Record<string, unknown>] {
  for (const [name, cause] of Object.entries(UNSUPPORTED)) {
    if (options[name as keyof typeof UNSUPPORTED]) refuseOption(name, cause)
  }
  const {ast, removeDefaultMessage, preserveWhitespace} = options
  const {functions, components} = namesFor(options)
  return [
    PLUGIN,
    {
      idInterpolationPattern: spellPattern(options.idInterpolationPattern),
      ast,
      removeDefaultMessage,
      preserveWhitespace,
      // The built-in names are listed too, since the plugin lacks `$t`.
      additionalFunctionNames: [...functions.keys()].filter(
        name => functions.get(name) === 'format'
      ),
      additionalComponentNames: [...components]
    }
  ]
}
