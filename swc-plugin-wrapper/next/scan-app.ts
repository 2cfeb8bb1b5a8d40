// The one scan of a Next.js app: it writes the sidecars, and fails the build or watches.
import {resolve} from 'node:path'
import {applyChecks} from '../../shared/diagnostics/codes'
import type {ResolvedOptions} from '../../shared/config/options'
import {compiledPackages} from '../../shared/files/packages'
import {parserProblems} from '../../shared/build/remove-parser'
import {reportOrThrow} from '../../shared/report/report'
import {fingerprint} from '../../shared/config/resolve-options'
import {createScanner, type ScanResult} from '../../shared/scan/scan'
import type {Inspector} from '../../shared/scan/scan-file'
import {watchInDev} from './dev-watch'
import type {NextConfig} from './next-config'
import type {NextProcess} from './process'
import {failureInReactIntl} from './wasm-on-react-intl'

export interface AppScan {
  next: NextProcess
  config: NextConfig
  options: ResolvedOptions
  inspector?: Inspector
  /** Runs after each scan, and may add diagnostics and folders to watch. */
  afterScan?: (result: ScanResult, packages: string[]) => ScanResult
}

// Next evaluates its config several times in one process, and may load this module anew for each.
const started = ((globalThis as Record<symbol, unknown>)[Symbol.for('intl-lockstep.scans')] ??=
  new Set()) as Set<string>

function outputFolders({distDir, output}: NextConfig, appFolder: string): string[] {
  return [distDir, output === 'export' && 'out'].flatMap(name =>
    name ? resolve(appFolder, name) : []
  )
}

export function scanApp({next, config, options, inspector, afterScan}: AppScan): void {
  const key = fingerprint(options)
  if ((next.role !== 'build' && next.role !== 'dev') || started.has(key)) return

  const packages = compiledPackages(next.folder, config.transpilePackages)
  const exclude = [...options.exclude, ...outputFolders(config, next.folder)]
  const scanSources = createScanner({...options, exclude}, {packages, inspector})
  const scan = (): ScanResult => {
    const result = scanSources()
    const diagnostics = result.diagnostics.concat(
      options.removeParser ? parserProblems(result.files.values(), options) : [],
      inspector ? failureInReactIntl(result, next.folder, options, inspector) : []
    )
    const whole = afterScan?.({...result, diagnostics}, packages) ?? {...result, diagnostics}
    return {...whole, diagnostics: applyChecks(whole.diagnostics, options.checks)}
  }

  if (next.role === 'dev') watchInDev(scan, options, next.folder)
  else reportOrThrow(scan().diagnostics, options.root)
  started.add(key)
}
