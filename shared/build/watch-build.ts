// Follows a build's files for a dev server that lends us no watcher. Problems are shown, and it lives on.
import {watch, watchFile} from 'node:fs'
import {dirname} from 'node:path'
import {CATALOG_FILE} from '../catalog/formats/formats'
import {CONFIG_NAMES, loadConfig} from '../config/config-file'
import type {Diagnostic} from '../diagnostics/diagnostic'
import {messageOf} from '../diagnostics/lockstep-error'
import {formatDiagnostics} from '../report/format-diagnostic'
import {createNewsFilter} from '../report/news-filter'
import type {ScanResult} from '../scan/scan'
import {watchSources} from '../scan/watch'
import type {Build} from './build'

export function show(text: string): void {
  console.error(`[intl-lockstep] ${text}`)
}

function attempt(step: () => unknown): void {
  try {
    step()
  } catch (error) {
    show(messageOf(error))
  }
}

/** Calls `finish` now and after each change, and shows the problems that are new. */
export function watchBuild(
  build: Build,
  finish: () => Diagnostic[],
  onNewConfig: () => void
): void {
  // A problem that only moved is not new.
  const newOf = createNewsFilter((each: Diagnostic) => `${each.file} ${each.code} ${each.message}`)

  function report(): ScanResult {
    const fresh = newOf(finish())
    if (fresh.length > 0) show(formatDiagnostics(fresh, build.options.root))
    const {scanned} = build.sources
    const folders = build.ships ? build.catalogs.folders : []
    return {...scanned, folders: new Set([...scanned.folders, ...folders])}
  }

  watchSources({
    initial: report(),
    scan: () => (build.rescan(), report()),
    onResult() {},
    onError: error => show(messageOf(error)),
    persistent: false,
    alsoOn: name => build.ships && CATALOG_FILE.test(name)
  })

  const {options, hostRoot = ''} = build
  if (options.messagesDir) {
    watchFile(options.messagesDir, {persistent: false, interval: 1000}, ({ino}, before) => {
      if (!ino && before.ino) attempt(() => build.restoreSidecars())
    })
  }

  const folder = options.configFile ? dirname(options.configFile.path) : hostRoot
  const check = (): void =>
    attempt(() => loadConfig(folder)?.hash === options.configFile?.hash || onNewConfig())
  watch(folder, {persistent: false}, (_, name) => {
    // An editor may empty the file before it writes it.
    if (CONFIG_NAMES.includes(name ?? '')) setTimeout(check, 100).unref()
  })
}
