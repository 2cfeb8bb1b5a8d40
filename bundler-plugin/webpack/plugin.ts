// The plugin for webpack and for Rspack, which has the same interface.
import {join} from 'node:path'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {createNewsFilter} from '../../shared/report/news-filter'
import type {Options} from '../../shared/config/options'
import {IN_NODE_MODULES} from '../../shared/files/packages'
import {NO_PARSER_MODULE, PARSER_PACKAGE} from '../../shared/build/remove-parser'
import {SOURCE_FILE} from '../../shared/scan/source-files'
import {PLUGIN_NAME, reachesPackages} from '../../shared/build/modules'
import {Build} from '../../shared/build/build'
import {RUNTIME_FILE, RUNTIME_NAME} from '../split/runtime-module'
import {resourcesOf, splitCatalogs} from './split'
import type {Compilation, Compiler} from './types'

/** The name under which webpack tracks the project's `compileKey`. */
export const COMPILE_KEY = 'intl-lockstep/compile-key'

export interface LoaderOptions {
  /** A function, so that it is left out where the options travel as JSON. */
  build?: () => Build
  inWorker: {given: Options; root: string; hasIdFunction: boolean; build: number}
}

function addAlias({options: {resolve}}: Compiler, name: string, alias: string): void {
  if (Array.isArray(resolve.alias)) resolve.alias.unshift({name, alias, onlyModule: true})
  else resolve.alias = {[`${name}$`]: alias, ...resolve.alias}
}

function addLoader(compiler: Compiler, build: Build, options: LoaderOptions): void {
  const use = [{loader: join(__dirname, 'webpack-loader.cjs'), options}]
  const {include} = build.options
  const readsPackages =
    reachesPackages(build.options) ||
    [build.options.root, ...include].some(each => each.includes('node_modules'))
  const sources = readsPackages ? SOURCE_FILE : {and: [SOURCE_FILE], not: [IN_NODE_MODULES]}
  // The last rule's loader runs first, and so sees the text as it was written.
  compiler.options.module.rules.push({enforce: 'pre', test: [sources, RUNTIME_FILE], use})
}

/** A persistent cache knows a loader by its place in the rules, and not by its options. */
function versionCache({options}: Compiler, key: string): void {
  for (const cache of [options.cache, options.experiments?.cache])
    if (typeof cache === 'object' && cache.type !== 'memory')
      cache.version = `${cache.version ?? ''}${key}`
}

type Report = (compilation: Compilation, diagnostics: Diagnostic[]) => void

/**
 * A dev server covers the page for any warning, and each new message lacks its translations. So in
 * development, warnings about translations go to the log, each once.
 */
function createReport(compiler: Compiler, build: Build): Report {
  const newOf = createNewsFilter((text: string) => text)
  return (compilation, diagnostics) => {
    const isQuiet = compiler.options.mode === 'development' && build.ships
    const quiet = new Set(isQuiet ? build.catalogs.diagnostics : [])
    const forLog: string[] = []
    for (const each of diagnostics) {
      const text = formatDiagnostics([each], build.options.root)
      if (isError(each) || !quiet.has(each)) {
        const problem = new compiler.webpack.WebpackError(`[${PLUGIN_NAME}] ${text}`)
        compilation[isError(each) ? 'errors' : 'warnings'].push(problem)
      } else {
        forLog.push(text)
      }
    }
    for (const text of newOf(forLog)) compiler.getInfrastructureLogger(PLUGIN_NAME).warn(text)
  }
}

function follow(compiler: Compiler, compilation: Compilation, build: Build, report: Report): void {
  const {WebpackError} = compiler.webpack

  /** An error that is thrown from a hook would end watch mode. */
  function attempt(step: () => void): boolean {
    try {
      step()
      const {files, folders} = build.watched
      for (const file of files) compilation.fileDependencies.add(file)
      for (const folder of folders) compilation.contextDependencies.add(folder)
      return true
    } catch (error) {
      compilation.errors.push(new WebpackError(`[${PLUGIN_NAME}] ${messageOf(error)}`))
      return false
    }
  }

  if (build.options.configFile) compilation.fileDependencies.add(build.options.configFile.path)
  const isReady = attempt(() => {
    build.refresh()
    compilation.valueCacheVersions?.set(COMPILE_KEY, build.compileKey)
  })
  if (!isReady) return

  compilation.hooks.finishModules.tap(PLUGIN_NAME, modules => {
    attempt(() => {
      const dropsParser = compiler.options.mode !== 'development'
      report(compilation, build.finish(resourcesOf(modules), {dropsParser}))
    })
  })
  if (build.options.split) splitCatalogs(compiler, compilation, build)
}

export function applyPlugin(compiler: Compiler, given: Options = {}): void {
  const root = compiler.context
  const build = new Build(given, root)
  const inWorker = {given, root, hasIdFunction: Boolean(given.overrideIdFn), build: 0}
  addLoader(compiler, build, {build: () => build, inWorker})
  // One copy for `import` and `require`, and the one that the loader knows.
  addAlias(compiler, RUNTIME_NAME, RUNTIME_FILE)
  if (build.options.removeParser && compiler.options.mode !== 'development')
    addAlias(compiler, PARSER_PACKAGE, NO_PARSER_MODULE)
  versionCache(compiler, build.optionsKey)
  const report = createReport(compiler, build)
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, compilation => {
    inWorker.build++
    follow(compiler, compilation, build, report)
  })
}
