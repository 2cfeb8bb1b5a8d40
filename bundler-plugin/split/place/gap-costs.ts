// Says what it costs to ship messages where the graph cannot tell who shows them.
import {localeOfOption} from '../../../shared/catalog/locale'
import type {ResolvedOptions} from '../../../shared/config/options'
import type {Diagnostic, Place} from '../../../shared/diagnostics/diagnostic'
import {catalogOf, type Texts} from '../chunk-catalogs'

export interface Gap {
  kind: keyof typeof KINDS
  place: Place
  /** The module that the messages are taken from. */
  from: string
  /** Those that a chunk gets for this reason alone. */
  ids: string[]
}

const KINDS = {
  import: {
    code: 'untraced-import',
    cause: (from: string) =>
      `What this file takes from ${from} cannot be followed, so all of that is loaded`,
    advice:
      'Import it from a source file, by a relative path or by one of the `paths` in tsconfig.json.'
  },
  worker: {
    code: 'untraced-import',
    cause: () => 'This worker may post its descriptors to the page, so each entry loads them',
    advice: 'Post a key, and pick the message in the page.'
  },
  id: {
    code: 'computed-id',
    cause: () => 'A computed id may name any written id that this file imports, so it loads them',
    advice: 'Start the id with a fixed prefix, as in `day.${name}`.'
  }
}

export function costsOf(gaps: Gap[], texts: Texts, options: ResolvedOptions): Diagnostic[] {
  const locale = localeOfOption(options.defaultLocale)
  return gaps.flatMap(({kind, place, from, ids}): Diagnostic[] => {
    if (ids.length === 0) return []
    const {code, cause, advice} = KINDS[kind]
    const bytes = Buffer.byteLength(JSON.stringify(catalogOf(texts, locale, ids)))
    const count = `${ids.length} more ${ids.length === 1 ? 'message' : 'messages'}`
    const message = `${cause(from)}: ${count}, ${bytes} bytes in ${locale}.\n${advice}`
    return [{severity: 'warning', code, message, ...place}]
  })
}
