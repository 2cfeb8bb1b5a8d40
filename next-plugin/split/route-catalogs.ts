// Joins `split` to a Next.js config, and keeps the routes' catalogs in step with the build.
import {join} from 'node:path'
import type {Build} from '../../shared/build/build'
import {show} from '../../shared/build/watch-build'
import {applyChecks} from '../../shared/diagnostics/codes'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {sourceName} from '../../shared/files/paths'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {reportOrThrow} from '../../shared/report/report'
import {configIn} from '../../swc-plugin-wrapper/next/app-folder'
import type {NextProcess} from '../../swc-plugin-wrapper/next/process'
import {BROWSER_TABLE, ROUTE_TABLE} from '../app/tables'
import {type NextConfig, type WebpackConfig, withAlias, withWebpackStep} from '../next-config'
import {createAppGraph} from './app-graph'
import {BROWSER_FILE, removeOtherCatalogs, ROUTE_FILE, writeCatalogs} from './catalog-files'
import type {Gap} from './gaps'
import {placeRoutes} from './place-routes'
import {type Bundling, mayRedirect} from './resolvers'
import {keepsNoTexts} from './route-diagnostics'

export interface RouteCatalogs {
  /** Writes the catalogs after a scan, and returns their problems. */
  afterScan(): Diagnostic[]
  /** Only webpack's final config tells how it resolves imports, so under webpack they wait for that. */
  follow(webpack: WebpackConfig): void
}

export function createRouteCatalogs(
  config: NextConfig,
  build: Build,
  next: NextProcess
): RouteCatalogs {
  const {folder: appFolder, role} = next
  const {options} = build
  const bundling: Bundling = {appFolder, config, isDev: role === 'dev', webpack: []}
  let isFirstRun = true

  function redirects(): Gap[] {
    const file = sourceName(configIn(appFolder) ?? appFolder, options.root)
    const gap = {file, line: 1, column: 1, cause: 'A webpack plugin may redirect any import'}
    return mayRedirect(bundling) ? [false, true].map(isClient => ({...gap, isClient})) : []
  }

  function write(): Diagnostic[] {
    const app = createAppGraph(build, bundling)
    const placement = placeRoutes(app, build, redirects())
    const names = writeCatalogs(appFolder, placement, build)
    // A running development server may still be reading the older catalogs.
    if (isFirstRun) removeOtherCatalogs(appFolder, names)
    isFirstRun = false
    const losesTexts =
      options.engine === 'wasm' && options.removeDefaultMessage && placement.standalone.length > 0
    const pages = losesTexts ? app.standalone.map(({path}) => app.graphs.client.moduleAt(path)) : []
    return [...placement.diagnostics, ...pages.map(keepsNoTexts)]
  }

  function apply(compiler: {options: WebpackConfig}): void {
    if (!isFirstRun) return
    const diagnostics = applyChecks(write(), options.checks)
    if (role === 'dev' && diagnostics.length > 0) show(formatDiagnostics(diagnostics, options.root))
    // With build workers, each compiler has a process of its own.
    else if (role === 'build' || compiler.options.name === 'server')
      reportOrThrow(diagnostics, options.root)
  }

  return {
    afterScan: () => (next.usesWebpack && isFirstRun ? [] : write()),
    follow(webpack) {
      bundling.webpack.push(webpack)
      webpack.plugins?.push({apply})
    }
  }
}

export function withRouteCatalogs(
  given: NextConfig,
  catalogs: RouteCatalogs,
  appFolder: string
): NextConfig {
  // Left external, as the Pages Router leaves packages, our code would miss the aliases.
  let config: NextConfig = {
    ...given,
    transpilePackages: [...(given.transpilePackages ?? []), 'intl-lockstep']
  }
  config = withAlias(config, ROUTE_TABLE, join(appFolder, ROUTE_FILE), appFolder)
  config = withAlias(config, BROWSER_TABLE, join(appFolder, BROWSER_FILE), appFolder)
  return withWebpackStep(config, catalogs.follow)
}
