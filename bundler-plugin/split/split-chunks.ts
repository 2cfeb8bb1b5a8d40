// Gives each chunk of a bundle its catalogs, and the bundle the whole catalog that is the net.
import type {Build} from '../../shared/build/build'
import {withoutSourceTexts} from '../../shared/build/handed'
import {alwaysIncluded} from '../../shared/catalog/compile/ship'
import {localeOfOption} from '../../shared/catalog/locale'
import {applyChecks} from '../../shared/diagnostics/codes'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import type {Bundle} from './bundle'
import {CATALOG_FOLDER, type Catalogs, makeCatalogs} from './chunk-catalogs'
import {costsOf} from './place/gap-costs'
import {placeIds} from './place/place-ids'
import {queueName} from './runtime-module'

export interface Split<Key = string> {
  byChunk: Map<Key, Catalogs | undefined>
  /** All that the bundle may show. A page fetches it after a miss. */
  whole: Catalogs | undefined
  locales: string[]
  defaultLocale: string
  folder: string
  isServer: boolean
  /** The name of the global through which chunks reach the runtime. */
  queue: string
  diagnostics: Diagnostic[]
}

/** For one output of a build, after its `finish`. */
export function splitChunks<Key>(build: Build, bundle: Bundle<Key>): Split<Key> {
  const {folder = CATALOG_FOLDER, isServer = false} = bundle
  const {catalogs, options} = build
  const {locales} = catalogs
  const changed = [...(bundle.handed?.values() ?? [])].flatMap(each => each.changed)
  const texts = {locales, messageFor: withoutSourceTexts(changed, catalogs, options)}
  const placed = placeIds(build, bundle)
  const always = alwaysIncluded(catalogs.ids, options)
  const ids = [...placed.all, ...always]
  const hasTexts = ids.some(id => locales.some(each => texts.messageFor(each, id)))
  const catalogsOf = (some: string[]): Catalogs | undefined =>
    hasTexts ? makeCatalogs(texts, some, folder) : undefined

  const whole = catalogsOf(ids)
  const chunks = [...bundle.chunks].map(
    ([key, {isEntry}]) =>
      [key, catalogsOf([...placed.byChunk.get(key)!, ...(isEntry ? always : [])])] as const
  )
  const queue = queueName(build, whole?.hash)
  const diagnostics = applyChecks(costsOf(placed.gaps, texts, options), options.checks)
  const defaultLocale = localeOfOption(options.defaultLocale)
  return {
    byChunk: new Map(chunks),
    whole,
    locales,
    defaultLocale,
    folder,
    isServer,
    queue,
    diagnostics
  }
}
