// The plugin for webpack and for Rspack, which has the same interface.
import {Build} from '../../shared/build/build'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {NO_PARSER_MODULE, PARSER_PACKAGE} from '../../shared/build/remove-parser'
import type {Options} from '../../shared/config/options'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {configPaths} from '../config-paths'
import {RUNTIME_FILE, RUNTIME_NAME} from '../split/runtime-module'
import {addLoader, type LoaderOptions} from './add-loader'
import {publishValues, versionCache} from './caches'
import {describeModules, handedOf} from './describe-modules'
import {filesOf} from './module-files'
import {createReport, problemOf, type Report} from './report'
import {splitCatalogs, type SplitSettings} from './split'
import type {Compilation, Compiler} from './types'

function addAlias({options: {resolve}}: Compiler, name: string, alias: string): void {
  if (Array.isArray(resolve.alias)) resolve.alias.unshift({name, alias, onlyModule: true})
  else resolve.alias = {[`${name}$`]: alias, ...resolve.alias}
}

/** Follows the compiler's own compilation. `elsewhere` fills with the files of its children. */
function follow(
  compiler: Compiler,
  compilation: Compilation,
  build: Build,
  report: {ofBuild: Report; ofSplit: Report},
  elsewhere: string[]
): void {
  /** An error that is thrown from a hook would end watch mode. */
  function attempt(step: () => void): boolean {
    try {
      step()
      const {files, folders} = build.watched
      for (const file of files) compilation.fileDependencies.add(file)
      for (const folder of folders) compilation.contextDependencies.add(folder)
      return true
    } catch (error) {
      compilation.errors.push(problemOf(compiler, messageOf(error)))
      return false
    }
  }

  const {present, absent} = configPaths(build)
  for (const path of present) compilation.fileDependencies.add(path)
  for (const path of absent) compilation.missingDependencies.add(path)
  const isReady = attempt(() => {
    build.refresh({outputs: [compiler.outputPath]})
    publishValues(compilation, build)
  })
  if (!isReady) return

  let settings: SplitSettings | undefined
  compilation.hooks.finishModules.tap(PLUGIN_NAME, modules => {
    attempt(() => {
      const dropsParser = compiler.options.mode !== 'development'
      const handed = handedOf(modules, compiler.context).values()
      const diagnostics = build.finish([...filesOf(modules, compiler.context), ...elsewhere], {
        dropsParser,
        handed
      })
      report.ofBuild(compilation, diagnostics, build.ships ? build.catalogs.diagnostics : [])
      if (!build.options.split) return
      settings = {
        build,
        modules: describeModules(compilation, modules),
        elsewhere,
        report: costs => report.ofSplit(compilation, costs, costs)
      }
    })
  })
  if (build.options.split) splitCatalogs(compiler, compilation, () => settings)
}

/** A child, such as worker-loader's, leaves its problems to the parent. Most have nothing to split. */
function followChild(
  compiler: Compiler,
  child: Compilation,
  build: Build,
  elsewhere: string[]
): void {
  let settings: SplitSettings | undefined
  child.hooks.finishModules.tap(PLUGIN_NAME, modules => {
    const files = filesOf(modules, compiler.context)
    for (const file of files) elsewhere.push(file)
    if (!build.options.split || !files.includes(RUNTIME_FILE)) return
    build.finish(files, {dropsParser: false, isPart: true})
    settings = {build, modules: describeModules(child, modules), elsewhere: [], report() {}}
  })
  if (build.options.split) splitCatalogs(compiler, child, () => settings)
}

export function applyPlugin(compiler: Compiler, given: Options = {}): void {
  const root = compiler.context
  const build = new Build(given, root)
  const forLoader: LoaderOptions = {
    build: () => build,
    isCacheStored: versionCache(compiler, build),
    configs: {present: [], absent: []},
    inWorker: {given, root, hasIdFunction: Boolean(given.overrideIdFn), outputs: [], run: 0}
  }
  addLoader(compiler, build, forLoader)
  // One copy for `import` and `require`, and the one that the loader knows.
  addAlias(compiler, RUNTIME_NAME, RUNTIME_FILE)
  if (build.options.removeParser && compiler.options.mode !== 'development')
    addAlias(compiler, PARSER_PACKAGE, NO_PARSER_MODULE)
  const report = {ofBuild: createReport(compiler, build), ofSplit: createReport(compiler, build)}
  let elsewhere: string[] = []
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, compilation => {
    forLoader.inWorker.run++
    forLoader.inWorker.outputs = [compiler.outputPath]
    follow(compiler, compilation, build, report, (elsewhere = []))
    // Dozens of paths for each module take time, and are of no use to a module that is built once.
    if (compiler.watchMode || compiler.options.cache) forLoader.configs = configPaths(build)
  })
  compiler.hooks.compilation.tap(PLUGIN_NAME, compilation => {
    if (compilation.compiler !== compiler) followChild(compiler, compilation, build, elsewhere)
  })
  compiler.hooks.afterEmit.tap(PLUGIN_NAME, () => build.restoreSidecars())
}
