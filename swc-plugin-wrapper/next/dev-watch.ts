// Follows the sources under `next dev`. Problems are shown, and the server lives on.
import {watch} from 'node:fs'
import {dirname} from 'node:path'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {messageOf} from '../../shared/diagnostics/lockstep-error'
import {CONFIG_NAMES, loadConfig} from '../../shared/config/config-file'
import {formatDiagnostics} from '../../shared/report/format-diagnostic'
import {createNewsFilter} from '../../shared/report/news-filter'
import type {ResolvedOptions} from '../../shared/config/options'
import type {ScanResult} from '../../shared/scan/scan'
import {watchSources} from '../../shared/scan/watch'

/** The exit code at which `next dev` starts its server anew, as it does for a new next.config. */
const RESTART = 77
const TRANSLATION_FILE = /\.(json|po|ya?ml)$/

function show(text: string): void {
  console.error(`[intl-lockstep] ${text}`)
}

/** Shows what the previous scan did not have. A problem that only moved is not new. */
function createReporter(root: string): (result: ScanResult) => void {
  const newOf = createNewsFilter(
    ({file, code, message}: Diagnostic) => `${file} ${code} ${message}`
  )
  return ({diagnostics}) => {
    const fresh = newOf(diagnostics)
    if (fresh.length > 0) show(formatDiagnostics(fresh, root))
  }
}

/** The bundler got its options at the start, so new ones need a new server. */
function restartOnNewConfig({configFile}: ResolvedOptions, appFolder: string): void {
  const check = (): void => {
    try {
      if (loadConfig(configFile ? dirname(configFile.path) : appFolder)?.hash === configFile?.hash)
        return
    } catch (error) {
      return show(messageOf(error))
    }
    if (!process.env.NEXT_PRIVATE_WORKER)
      return show('The config file changed. Restart the server to apply it.')
    show('The config file changed. Restarting the server.')
    process.exit(RESTART)
  }
  watch(configFile ? dirname(configFile.path) : appFolder, {persistent: false}, (_, name) => {
    // An editor may empty the file before it writes it.
    if (CONFIG_NAMES.includes(name ?? '')) setTimeout(check, 100).unref()
  })
}

export function watchInDev(
  scan: () => ScanResult,
  options: ResolvedOptions,
  appFolder: string
): void {
  const onResult = createReporter(options.root)
  const initial = scan()
  onResult(initial)
  watchSources({
    initial,
    scan,
    onResult,
    onError: error => show(messageOf(error)),
    persistent: false,
    alsoOn: name => options.split && TRANSLATION_FILE.test(name)
  })
  restartOnNewConfig(options, appFolder)
}
