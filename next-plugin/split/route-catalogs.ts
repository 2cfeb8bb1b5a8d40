// Writes a catalog for each route and locale, and the table through which `loadMessages` finds it.
import {readdirSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {createIdFinder} from '../../shared/catalog/compile/ids-of-sources'
import {alwaysIncluded, type ShippedCatalogs} from '../../shared/catalog/compile/ship'
import {compareText, type Diagnostic, errorSeverity} from '../../shared/diagnostics/diagnostic'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {checksum} from '../../shared/files/cache-file'
import type {ResolvedOptions} from '../../shared/config/options'
import {isInside, realPath} from '../../shared/files/paths'
import type {Build} from '../../shared/build/build'
import {writeAtomically} from '../../shared/files/write-atomically'
import {type NextConfig, withAlias} from '../next-config'
import type {NextProcess} from '../../swc-plugin-wrapper/next/process'
import {createImportGraph, type GraphModule, type GraphSettings} from './import-graph'
import {ROUTE_TABLE} from './route-key'
import {listRoutes} from './routes'

// Not in `.next`, which a build empties after the config has loaded, and not in node_modules,
// which bundlers do not watch.
const FOLDER = '.intl-lockstep'
const TABLE_FILE = 'routes.cjs'
const CATALOG_FILE = /^[\da-f]{16}\.json$/

export function withRouteCatalogs(config: NextConfig, appFolder: string): NextConfig {
  // Left external, as the Pages Router leaves packages, `loadMessages` would miss the alias.
  const transpilePackages = [...(config.transpilePackages ?? []), 'intl-lockstep']
  return withAlias(
    {...config, transpilePackages},
    ROUTE_TABLE,
    join(appFolder, FOLDER, TABLE_FILE),
    appFolder
  )
}

function notScanned(file: string, options: ResolvedOptions): Diagnostic {
  const message =
    'A route imports this file, but the scan leaves it out, so its messages are in no catalog.\n' +
    'Add it to `include`, or take it out of `exclude` or .gitignore.'
  return {severity: errorSeverity(options), code: 'not-scanned', message, file, line: 1, column: 1}
}

function catalogText(ids: Map<string, boolean>, locale: string, shipped: ShippedCatalogs): string {
  const sorted = [...ids].sort(([a], [b]) => compareText(a, b))
  const side = (client: boolean): object =>
    Object.fromEntries(
      sorted
        .filter(([, isClient]) => isClient === client)
        .map(([id]) => [id, shipped.messageFor(locale, id)])
    )
  return JSON.stringify({client: side(true), server: side(false)})
}

/** Catalogs are named by their content, so routes and locales that have the same share a file. */
function writeCatalogs(
  folder: string,
  routes: Map<string, Map<string, boolean>>,
  shipped: ShippedCatalogs
): Set<string> {
  const names = new Set<string>()
  const rows = [...routes].map(([key, ids]) => {
    const loaders = shipped.locales.map(locale => {
      const text = catalogText(ids, locale, shipped)
      const name = `${checksum(text).slice(0, 16)}.json`
      if (!names.has(name)) writeAtomically(join(folder, name), text)
      names.add(name)
      return `    ${JSON.stringify(locale)}: () => import('./${name}')`
    })
    return `  ${JSON.stringify(key)}: {\n${loaders.join(',\n')}\n  }`
  })
  writeAtomically(join(folder, '.gitignore'), '*\n')
  writeAtomically(
    join(folder, TABLE_FILE),
    `// Written by intl-lockstep.\nexports.routes = {\n${rows.join(',\n')}\n}\n`
  )
  return names
}

export function createRouteCatalogWriter(
  config: NextConfig,
  build: Build,
  {folder: appFolder}: NextProcess
): () => Diagnostic[] {
  const {options} = build
  const folder = join(appFolder, FOLDER)
  const parsed: GraphSettings['parsed'] = new Map()
  let isFirstRun = true

  return () => {
    if (!isInside(realPath(folder), realPath(appFolder))) {
      throw new LockstepError(
        `Cannot write ${folder}: a link leads it out of the app.\nRemove the link.`
      )
    }
    const [{scanned}, shipped] = [build.sources, build.catalogs]
    const {packages = []} = build.host
    const graph = createImportGraph({appFolder, config, options, packages, parsed})
    const always = alwaysIncluded(shipped.ids, options)
    const idsOf = createIdFinder(shipped, scanned, options.root)
    const used = new Set<GraphModule>()

    const idsByRoute = new Map<string, Map<string, boolean>>()
    for (const [key, entries] of listRoutes(appFolder, config.pageExtensions)) {
      const ids = new Map(always.map(id => [id, true]))
      for (const [module, isClient] of graph.reach(entries)) {
        used.add(module)
        for (const id of idsOf(module.file, scanned.files.get(module.file)))
          ids.set(id, isClient || ids.get(id) === true)
      }
      idsByRoute.set(key, ids)
    }

    const names = writeCatalogs(folder, idsByRoute, shipped)
    // A running development server may still be reading the older catalogs.
    for (const name of isFirstRun ? readdirSync(folder) : []) {
      if (CATALOG_FILE.test(name) && !names.has(name)) rmSync(join(folder, name), {force: true})
    }
    isFirstRun = false

    const untraceable = [...used].flatMap(({file, mentionsMessages}) => {
      const found = scanned.files.get(file)
      if (!found) return mentionsMessages ? [notScanned(file, options)] : []
      return found.notes.filter(note => note.code === 'computed-id')
    })
    return [...graph.diagnostics, ...untraceable]
  }
}
