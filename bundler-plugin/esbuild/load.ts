// Compiles the modules of an esbuild build: files, `stdin`, and what the plugins in our care load.
import {readFileSync} from 'node:fs'
import {basename, relative, resolve} from 'node:path'
import type {OnLoadArgs, OnLoadResult, Plugin, PluginBuild, StdinOptions} from 'esbuild'
import type {Build} from '../../shared/build/build'
import {isSource, PLUGIN_NAME} from '../../shared/build/modules'
import {isError} from '../../shared/diagnostics/diagnostic'
import {withSlashes} from '../../shared/files/paths'
import {SCRIPT_FILE} from '../../shared/source/kinds'
import {configPaths} from '../config-paths'
import {throughInputMap, withoutMapComment} from '../input-map'
import {runtimeCode} from '../split/runtime-module'
import {toMessage} from './messages'
import {fileFor, type Inputs, loaderFor} from './module-files'

const isCode = (loader = 'js'): boolean => /^[jt]sx?$/.test(loader)
const textOf = (contents: string | Uint8Array): string =>
  typeof contents === 'string' ? contents : new TextDecoder().decode(contents)

/** The user's settings may serve another build, which must start from the text as it was given. */
const givenStdin = new WeakMap<StdinOptions, StdinOptions>()

export async function compileModules(
  host: PluginBuild,
  build: Build,
  inner: Plugin[],
  {folder, loaded, handed}: Inputs
): Promise<void> {
  const settings = host.initialOptions
  let isWatchSet = false

  /** esbuild watches only what a module's result names, so our first result names it all. */
  function watching(result: OnLoadResult): OnLoadResult {
    if (isWatchSet) return result
    isWatchSet = true
    const {files, folders} = build.watched
    const {watchFiles = [], watchDirs = []} = result
    return {
      ...result,
      watchFiles: [...watchFiles, ...files, ...configPaths(build).absent],
      watchDirs: [...watchDirs, ...folders]
    }
  }

  /** Undefined where the code stays as it is. */
  function compile(code: string, file: string): OnLoadResult | undefined {
    const compiled = build.compile(code, file, {isScript: true})
    if (compiled?.handed) handed.set(file, compiled.handed)
    else handed.delete(file)
    const errors = compiled?.found.diagnostics.filter(isError) ?? []
    if (errors.length > 0) return {errors: errors.map(each => toMessage(each, build.options.root))}
    if (!compiled?.createMap) return undefined
    if (!settings.sourcemap) return {contents: compiled.code}
    const own = compiled.createMap(basename(file))
    const map = Buffer.from(JSON.stringify(throughInputMap(own, file) ?? own)).toString('base64')
    const comment = `//# sourceMappingURL=data:application/json;base64,${map}`
    return {contents: `${withoutMapComment(compiled.code)}\n${comment}`}
  }

  function compileLoaded(
    args: OnLoadArgs,
    {contents, loader}: OnLoadResult
  ): OnLoadResult | undefined {
    const {namespace, path, suffix} = args
    const isFile = namespace === 'file'
    const name = isFile ? withSlashes(relative(folder, path)) : `${namespace}:${path}`
    const file = isFile ? path : fileFor(path, folder, loader)
    const isOurs = isCode(loader) && !args.with?.type && isSource(file)
    if (!args.with?.type) loaded.set(name + suffix, isOurs ? file : undefined)
    return isOurs ? compile(textOf(contents ?? readFileSync(path)), file) : undefined
  }

  /** esbuild reads `stdin` once, so it is compiled once. */
  function compileStdin(stdin: StdinOptions): OnLoadResult['errors'] {
    const {sourcefile, resolveDir = ''} = stdin
    const file = fileFor(sourcefile ?? 'stdin', resolve(folder, resolveDir), stdin.loader)
    const {contents = stdin.contents, errors} = compile(textOf(stdin.contents), file) ?? {}
    givenStdin.set((settings.stdin = {...stdin, contents}), stdin)
    const path =
      sourcefile && withSlashes(relative(folder, resolve(folder, resolveDir, sourcefile)))
    loaded.set((resolveDir && path) || sourcefile || '<stdin>', file)
    return errors
  }

  const stdin = settings.stdin && (givenStdin.get(settings.stdin) ?? settings.stdin)
  const errors = stdin && isCode(stdin.loader) ? compileStdin(stdin) : undefined
  host.onStart(() => {
    isWatchSet = false
    return {errors}
  })

  host.onResolve({filter: /^intl-lockstep\/runtime$/}, () => ({
    path: 'runtime',
    namespace: PLUGIN_NAME
  }))
  host.onLoad({filter: /^runtime$/, namespace: PLUGIN_NAME}, () =>
    watching({contents: runtimeCode(build)})
  )

  const onLoad: PluginBuild['onLoad'] = (filter, load) =>
    host.onLoad(filter, async args => {
      const result = await load(args)
      if (result?.contents === undefined || result.errors?.length) return result
      return watching({...result, ...compileLoaded(args, result)})
    })
  for (const plugin of inner) await plugin.setup({...host, onLoad})

  const isLast = settings.plugins?.at(-1)?.name === PLUGIN_NAME
  host.onLoad({filter: SCRIPT_FILE, namespace: 'file'}, args => {
    const loader = loaderFor(args.path, settings)
    const result = compileLoaded(args, {loader})
    // Any answer, even an empty one, keeps the file from the plugins after this one.
    return result || isLast ? watching({...result, loader: result && loader}) : undefined
  })
}
