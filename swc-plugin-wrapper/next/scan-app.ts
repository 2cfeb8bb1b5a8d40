// Runs the build of a Next.js app once in a process: it fails `next build`, or follows `next dev`.
import type {Build} from '../../shared/build/build'
import type {HostScan} from '../../shared/build/sources'
import {show, watchBuild} from '../../shared/build/watch-build'
import {fingerprint} from '../../shared/config/resolve-options'
import {applyChecks} from '../../shared/diagnostics/codes'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import {reportOrThrow} from '../../shared/report/report'
import type {NextProcess} from './process'
import {failureInReactIntl} from './wasm-on-react-intl'

/** The exit code at which `next dev` starts its server anew, as it does for a new next.config. */
const RESTART = 77

// Next evaluates its config several times in one process, and may load this module anew for each.
const started = ((globalThis as Record<symbol, unknown>)[Symbol.for('intl-lockstep.scans')] ??=
  new Set()) as Set<string>

/** The bundler got its options at the start, so new ones need a new server. */
function restart(): void {
  if (!process.env.NEXT_PRIVATE_WORKER)
    return show('The config file changed. Restart the server to apply it.')
  show('The config file changed. Restarting the server.')
  process.exit(RESTART)
}

/** `afterScan` runs after each scan, and returns problems of its own. */
export function scanApp(
  next: NextProcess,
  build: Build,
  host: HostScan,
  afterScan?: () => Diagnostic[]
): void {
  const {options} = build
  const key = fingerprint(options)
  if ((next.role !== 'build' && next.role !== 'dev') || started.has(key)) return

  function finish(): Diagnostic[] {
    const ofWasm = host.inspector
      ? failureInReactIntl(build.sources.scanned, next.folder, options, host.inspector)
      : []
    return build
      .finishAhead()
      .concat(applyChecks(ofWasm.concat(afterScan?.() ?? []), options.checks))
  }

  build.refresh(host)
  if (next.role === 'build') {
    reportOrThrow(finish(), options.root)
    // Next empties `distDir` after it has loaded the config, and tells us nothing of its end.
    process.once('exit', () => build.restoreSidecars())
  } else {
    watchBuild(build, finish, restart)
  }
  started.add(key)
}
