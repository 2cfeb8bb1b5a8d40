// Keeps the pages of Vite's dev server in step with the sources and the translations.
import type {ViteDevServer} from 'vite'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {createNewsFilter} from '../../shared/report/news-filter'
import {SOURCE_FILE} from '../../shared/source/kinds'
import {CATALOG_FILE} from '../../shared/catalog/formats/formats'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Build} from '../../shared/build/build'
import {RUNTIME_ID} from './describe-bundle'
import {runtimeCode} from '../split/runtime-module'

export const UPDATE_EVENT = 'intl-lockstep:catalogs'
/** Editors and git write in bursts. */
const SETTLE_MS = 30
const SIDECAR = /\.json$/

export interface Updates {
  /** Stands in for the catalogs' hash, which would mean compiling all locales at each change. */
  hash(): string
  /** Does now what is waiting to be done. */
  flush(): void
  /** Notes a module with messages that a page has asked for. */
  reached(file: string): void
  stop(): void
}

export function followChanges(server: ViteDevServer, build: Build): Updates {
  const {config, watcher, ws} = server
  const modules = new Set<string>()
  const newOf = createNewsFilter(({text}: {text: string; level: 'error' | 'warn'}) => text)
  let version = Date.now()
  let timer: NodeJS.Timeout | undefined
  let hasChanged = true
  let watched = new Set<string>()
  let seen: {compiled?: string; error?: string; scanned?: unknown} = {}

  const hash = (): string => String(version)

  function log(diagnostics: Diagnostic[]): void {
    const lines = diagnostics.map(each => ({
      text: `[${PLUGIN_NAME}] ${formatDiagnostics([each], build.options.root)}`,
      level: isError(each) ? ('error' as const) : ('warn' as const)
    }))
    for (const {text, level} of newOf(lines)) config.logger[level](text)
  }

  function inspect(): typeof seen {
    if (hasChanged) build.refresh()
    const diagnostics = build.finish(modules, {dropsParser: false})
    log(diagnostics)
    const {files, folders} = build.watched
    const added = [...files, ...folders].filter(path => !watched.has(path))
    if (added.length > 0) watcher.add(added)
    watched = new Set([...files, ...folders])
    // A source's errors come from its own transform.
    const errors = diagnostics.filter(each => isError(each) && !SOURCE_FILE.test(each.file))
    return {
      compiled: build.compileKey + runtimeCode(build),
      error: formatDiagnostics(errors, build.options.root),
      scanned: build.sources.scanned
    }
  }

  function update(): void {
    clearTimeout(timer)
    const earlier = seen
    try {
      seen = inspect()
    } catch (error) {
      seen = {...seen, error: messageOf(error)}
      config.logger.error(`[${PLUGIN_NAME}] ${seen.error}`)
    }
    ;[timer, hasChanged] = [undefined, false]

    const needsReload = earlier.compiled !== undefined && seen.compiled !== earlier.compiled
    const hasNewCatalogs = build.options.split && seen.scanned !== earlier.scanned
    if (hasNewCatalogs) version++
    for (const {moduleGraph, hot, config} of Object.values(server.environments ?? {server})) {
      const runtime = hasNewCatalogs && moduleGraph.getModuleById(RUNTIME_ID)
      if (needsReload) moduleGraph.invalidateAll()
      else if (runtime) moduleGraph.invalidateModule(runtime)
      // A server's module runner has a cache of its own.
      if (needsReload && config.consumer === 'server') hot.send({type: 'full-reload'})
    }

    if (seen.error)
      ws.send({type: 'error', err: {message: seen.error, stack: '', plugin: PLUGIN_NAME}})
    else if (needsReload || earlier.error) ws.send({type: 'full-reload'})
    else if (hasNewCatalogs) ws.send(UPDATE_EVENT, hash())
  }

  function schedule(): void {
    timer ??= setTimeout(update, SETTLE_MS).unref()
  }

  watcher.on('all', (_, path) => {
    const mayTranslate = CATALOG_FILE.test(path) && !SOURCE_FILE.test(path.replace(SIDECAR, ''))
    const isTranslation = watched.has(path) || (build.ships && mayTranslate)
    if (!isTranslation && !SOURCE_FILE.test(path)) return
    hasChanged = true
    schedule()
  })
  update()

  return {
    hash,
    flush: () => void (hasChanged && update()),
    reached(file) {
      if (!modules.has(file)) schedule()
      modules.add(file)
    },
    stop: () => clearTimeout(timer)
  }
}
