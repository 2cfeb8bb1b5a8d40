// Vite's dev server. It makes no chunks, so a locale is one catalog, served from memory.
import {readFileSync} from 'node:fs'
import type {ServerResponse} from 'node:http'
import {join} from 'node:path'
import type {Plugin, ResolvedConfig, Rollup} from 'vite'
import {catalogName, type Manifest, MANIFEST_FILE, type Messages} from '../../runtime/protocol'
import {applyChecks} from '../../shared/diagnostics/codes'
import {isError} from '../../shared/diagnostics/diagnostic'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {isInside} from '../../shared/files/paths'
import {catalogOf} from '../split/chunk-catalogs'
import {PLUGIN_NAME} from '../../shared/build/modules'
import {Build} from '../../shared/build/build'
import {RUNTIME_ID} from './describe-bundle'
import {sourceOf} from './module-files'
import {RUNTIME_NAME, runtimeCode} from '../split/runtime-module'
import {viteOutputs} from './vite-build'
import {followChanges, UPDATE_EVENT, type Updates} from './vite-updates'

const SERVER_NAME = `${RUNTIME_NAME}/server`
const CATALOG_ROUTE = '/@intl-lockstep/'
/** Vite tells the browser to keep an installed package for ever, by a version in its URL. */
const IS_VERSIONED = /[?&]v=\w+/

/** An inlined text changes with the translations, where the package's version does not. */
function revalidate(response: ServerResponse): void {
  const setHeader = response.setHeader.bind(response)
  response.setHeader = (name, value) =>
    setHeader(name, name.toLowerCase() === 'cache-control' ? 'no-cache' : value)
}

export function viteDevPlugin(options: unknown): Plugin {
  let build: Build
  let updates: Updates | undefined
  let config: ResolvedConfig

  /** What a build would have in its output folder. */
  function readOutput(file: string): Manifest | Messages | undefined {
    updates?.flush()
    const {catalogs} = build
    const {locales, ids} = catalogs
    if (file === MANIFEST_FILE) {
      const hash = updates!.hash()
      const all = Object.fromEntries(locales.map(each => [each, catalogName(each, hash)]))
      return {version: 1, locales, chunks: {all}}
    }
    const locale = locales.find(each => file.startsWith(`${each}.`))
    return locale === undefined ? undefined : catalogOf(catalogs, locale, ids)
  }

  function browserRuntime(): string {
    const route = JSON.stringify(config.base.replace(/\/$/, '') + CATALOG_ROUTE)
    return `const __registration = hash => [name => ${route} + name, hash, 'all'];
const __queue = [__registration('${updates!.hash()}')];
import.meta.hot?.on('${UPDATE_EVENT}', hash => __queue.push(__registration(hash)));
${runtimeCode(build, {isDevelopment: true, queue: '__queue'})}`
  }

  /** An expression for `readOutput`. Server code runs in this process, though not among our modules. */
  function readerCode(): string {
    const key = `${SERVER_NAME} ${build.options.root}`
    Object.assign(globalThis, {[Symbol.for(key)]: readOutput})
    return `globalThis[Symbol.for(${JSON.stringify(key)})]`
  }

  return {
    name: `${PLUGIN_NAME}:dev`,
    apply: 'serve',
    enforce: 'pre',

    config: () => ({optimizeDeps: {exclude: [RUNTIME_NAME]}}),

    configResolved(resolved) {
      config = resolved
      build = new Build(options, config.root)
      build.host = {outputs: viteOutputs(config)}
    },

    configureServer(server) {
      updates = followChanges(server, build)
      server.middlewares.use((request, response, next) => {
        if (build.options.locale && IS_VERSIONED.test(request.url ?? '')) revalidate(response)
        const file = request.url?.split(CATALOG_ROUTE)[1]
        const catalog = file && build.options.split && readOutput(file)
        if (!catalog) return next()
        response.writeHead(200, {'Content-Type': 'application/json', 'Cache-Control': 'no-store'})
        response.end(JSON.stringify(catalog))
      })
    },

    buildEnd: () => updates?.stop(),

    resolveId: source => (source === RUNTIME_NAME || source === SERVER_NAME ? `\0${source}` : null),

    load(id, settings) {
      if (id === `\0${SERVER_NAME}`) {
        const text = readFileSync(join(__dirname, 'runtime-server.mjs'), 'utf8')
        return `const __LOCKSTEP_READ__ = ${readerCode()};\n${text}`
      }
      if (id !== RUNTIME_ID) return null
      if (!build.options.split || !updates) return runtimeCode(build)
      if (!settings?.ssr) return browserRuntime()
      return runtimeCode(build, {queue: `locale => ${readerCode()}(locale + '.')`})
    },

    transform: {
      order: 'pre',
      handler(code, id) {
        const file = !id.startsWith(RUNTIME_ID) && sourceOf(id, build.options.root)
        if (!file) return null
        // An inlined text comes from the scan, which must not lag behind the file.
        if (build.options.locale) updates?.flush()
        // Vite bundles packages ahead, react-intl too. A build reports on their real files.
        const isCopy = isInside(file, config.cacheDir)
        const compiled = build.compile(code, file, {isCopy})
        if (!compiled) return null
        if (!isCopy) updates?.reached(file)
        for (const each of applyChecks(compiled.handed?.diagnostics ?? [], build.options.checks))
          this.warn(formatDiagnostics([each], build.options.root))
        const errors = compiled.handed ? [] : compiled.found.diagnostics.filter(isError)
        if (errors.length > 0)
          this.error({message: formatDiagnostics(errors, build.options.root), stack: ''})
        return {
          code: compiled.code,
          map: (compiled.createMap?.(id) ?? null) as Rollup.SourceMapInput
        }
      }
    }
  }
}
