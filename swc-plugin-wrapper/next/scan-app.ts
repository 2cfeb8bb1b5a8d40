// Runs the scan of a Next.js app: it fails `next build`, or follows `next dev`.
import type {Build} from '../../shared/build/build'
import {show, watchBuild} from '../../shared/build/watch-build'
import type {ResolvedOptions} from '../../shared/config/options'
import {fingerprint} from '../../shared/config/resolve-options'
import {applyChecks} from '../../shared/diagnostics/codes'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {reportOrThrow} from '../../shared/report/report'
import type {NextProcess} from './process'
import {failureInReactIntl} from './wasm-on-react-intl'

/** The exit code at which `next dev` starts its server anew, as it does for a new next.config. */
const RESTART = 77

/** Next evaluates its config several times in one process, and may load this module anew for each. */
export function oncePerProcess<Result>(options: ResolvedOptions, start: () => Result): Result {
  const shared = globalThis as Record<symbol, {result: Result} | undefined>
  const key = Symbol.for(`intl-lockstep ${fingerprint(options)}`)
  return (shared[key] ??= {result: start()}).result
}

/** The bundler got its options at the start, so new ones need a new server. */
function restart(): void {
  if (!process.env.NEXT_PRIVATE_WORKER)
    return show('The config file changed. Restart the server to apply it.')
  show('The config file changed. Restarting the server.')
  process.exit(RESTART)
}

/** `afterScan` runs after each scan, and returns problems of its own. */
export function scanApp(next: NextProcess, build: Build, afterScan?: () => Diagnostic[]): void {
  const {options, host} = build
  if (next.role !== 'build' && next.role !== 'dev') return

  function finish(): Diagnostic[] {
    const ofWasm = host.inspector
      ? failureInReactIntl(build.sources.scanned, next.folder, options, host.inspector)
      : []
    return build
      .finishAhead()
      .concat(applyChecks(ofWasm.concat(afterScan?.() ?? []), options.checks))
  }

  if (next.role === 'build') {
    reportOrThrow(finish(), options.root)
    // Next empties `distDir` after it has loaded the config, and tells us nothing of its end.
    process.once('exit', () => build.restoreSidecars())
  } else {
    watchBuild(build, finish, restart)
  }
}
