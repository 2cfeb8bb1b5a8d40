// The translations as bundlers and Next.js ship them.
import type {Diagnostic} from '../../diagnostics/diagnostic'
import type {JsonValue} from '../../message/descriptor'
import type {ResolvedOptions} from '../../config/options'
import type {ScanResult} from '../../scan/scan'
import {joinReports, listProblems, placeFindings} from '../audit/report'
import {checkLocale} from '../audit/check-locale'
import {asWarning} from '../checks/severity'
import {sumUpWarnings} from '../audit/sum-up'
import {localeOfOption} from '../locale'
import {openInventory} from '../read/inventory'
import {createResolver, shippedLocales} from '../gaps/resolve-messages'

export {alwaysIncluded} from '../read/inventory'

export interface ShippedCatalogs {
  /** Canonical tags (pt-BR), sorted, `defaultLocale` included. */
  locales: string[]
  /** What react-intl loads for an id: an AST with `ast`, else a string. Gaps are filled as `compile` fills them. */
  messageFor(locale: string, id: string): JsonValue | undefined
  /** Every id that sources or catalogs know, sorted. */
  ids: string[]
  /** Ids of each multi-locale file kept beside a component, by the file's name relative to `root`. */
  besideComponents: Map<string, string[]>
  /** Absolute paths of the translation files, and of the folders where new ones may appear. */
  files: string[]
  folders: string[]
  /** Problems of the translations, with repeated warnings summed up. The scan's own are not among them. */
  diagnostics: Diagnostic[]
}

export function shipCatalogs(scanned: ScanResult, options: ResolvedOptions): ShippedCatalogs {
  const index = openInventory(scanned, options)
  const inventory = index.load(index.locales)
  const {catalogs, files, folders} = inventory
  const resolve = createResolver(inventory)
  const tags = new Map<string, string>()

  /** The `locale` option may be spelled otherwise, or be one that only has parents. */
  function tagOf(name: string): string {
    if (!tags.has(name)) tags.set(name, localeOfOption(name))
    return tags.get(name)!
  }

  // A project may set its patterns before it has a translation.
  const stopsBuild = ({code}: Diagnostic): boolean =>
    code in options.checks || (options.throws && code !== 'no-files')
  const {diagnostics, unlisted} = joinReports(
    index.locales.map(locale =>
      placeFindings(checkLocale(inventory, locale, {resolve, isBrief: true}), index)
    )
  )
  const problems = [...listProblems(index), ...diagnostics]
  const ids = new Set(inventory.used.keys())
  for (const {entries} of catalogs.values()) for (const id of entries.keys()) ids.add(id)

  return {
    locales: shippedLocales(inventory),
    messageFor(locale, id) {
      const message = resolve(tagOf(locale)).messageOf(id)
      return options.ast ? (message?.ast as JsonValue | undefined) : message?.text
    },
    ids: [...ids].sort(),
    besideComponents: new Map(
      files
        .filter(file => !file.context.locale)
        .map(({name, content}) => {
          const entries = content?.sections.flatMap(section => section.entries) ?? []
          return [name, [...new Set(entries.map(entry => entry.id))]]
        })
    ),
    files: files.map(file => file.path),
    folders,
    diagnostics: sumUpWarnings(
      problems.map(each => (stopsBuild(each) ? each : asWarning(each))),
      unlisted
    )
  }
}
