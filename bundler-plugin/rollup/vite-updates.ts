// Keeps the pages of Vite's dev server in step with the sources and the translations.
import type {ViteDevServer} from 'vite'
import {type Diagnostic, isError} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {createNewsFilter} from '../../shared/report/news-filter'
import {SOURCE_FILE} from '../../shared/scan/source-files'
import {PLUGIN_NAME} from '../../shared/build/modules'
import type {Build} from '../../shared/build/build'
import {RUNTIME_ID} from './plugin'
import {runtimeCode} from '../split/runtime-module'

export const UPDATE_EVENT = 'intl-lockstep:catalogs'
/** Editors and git write in bursts. */
const SETTLE_MS = 30
const MAY_TRANSLATE = /(?<!\.[cm]?[jt]sx?)\.(?:json|ya?ml|po)$/

export interface Updates {
  /** Stands in for the catalogs' hashes, which would mean compiling all locales at each change. */
  hashes(): string
  /** Does now what is waiting to be done. */
  flush(): void
  /** Notes a module with messages that a page has asked for. */
  reached(id: string): void
  stop(): void
}

export function followChanges(server: ViteDevServer, build: Build): Updates {
  const {config, moduleGraph, watcher, ws} = server
  const modules = new Set<string>()
  const newOf = createNewsFilter(({text}: {text: string; level: 'error' | 'warn'}) => text)
  let version = Date.now()
  let timer: NodeJS.Timeout | undefined
  let hasChanged = true
  let watched = new Set<string>()
  let seen: {compiled?: string; error?: string; scanned?: unknown} = {}

  const hashes = (): string => build.catalogs.locales.map(() => version).join(' ')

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
    if (needsReload) moduleGraph.invalidateAll()
    const hasNewCatalogs = build.options.split && seen.scanned !== earlier.scanned
    const runtime = moduleGraph.getModuleById(RUNTIME_ID)
    if (hasNewCatalogs) version++
    if (hasNewCatalogs && runtime) moduleGraph.invalidateModule(runtime)

    if (seen.error)
      ws.send({type: 'error', err: {message: seen.error, stack: '', plugin: PLUGIN_NAME}})
    else if (needsReload || earlier.error) ws.send({type: 'full-reload'})
    else if (hasNewCatalogs) ws.send(UPDATE_EVENT, hashes())
  }

  function schedule(): void {
    timer ??= setTimeout(update, SETTLE_MS).unref()
  }

  watcher.on('all', (_, path) => {
    const isTranslation = watched.has(path) || (build.ships && MAY_TRANSLATE.test(path))
    if (!isTranslation && !SOURCE_FILE.test(path)) return
    hasChanged = true
    schedule()
  })
  update()

  return {
    hashes,
    flush: () => void (hasChanged && update()),
    reached(id) {
      if (!modules.has(id)) schedule()
      modules.add(id)
    },
    stop: () => clearTimeout(timer)
  }
}
