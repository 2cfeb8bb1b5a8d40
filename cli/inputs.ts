// What the commands that work on translations read.
import {findFiles} from '../shared/catalog/read/find-files'
import {applyChecks, type Checks, type Level} from '../shared/diagnostics/codes'
import {errorSeverity, quote} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {globMatcher, splitGlob} from '../shared/files/globs'
import type {ResolvedOptions} from '../shared/config/options'
import {scan, type ScanResult} from '../shared/scan/scan'
import type {ScanFlags} from './flags'
import {progress} from './terminal'

/**
 * Scans, and writes no sidecar. A message whose own text is invalid has translations too, so it is
 * kept, while its error stays an error.
 */
export function scanForTranslations(options: ResolvedOptions, {cache}: ScanFlags): ScanResult {
  const badTextsAs = (level: Level): Checks => ({'invalid-icu': level, 'too-large': level})
  const checks = {...options.checks, ...badTextsAs('warning')}
  const scanned = scan(
    {...options, checks, messagesDir: undefined},
    {cache, onProgress: progress('Reading sources')}
  )
  const restored = {...badTextsAs(errorSeverity(options)), ...options.checks}
  return {...scanned, diagnostics: applyChecks(scanned.diagnostics, restored)}
}

/** The files that patterns on the command line name. */
export function listFiles(
  patterns: string[],
  ignored: string[] = [],
  base = process.cwd()
): string[] {
  const isNegated = (pattern: string): boolean => /^![^(]/.test(pattern)
  const exclusions = [...ignored, ...patterns.filter(isNegated).map(pattern => pattern.slice(1))]
  const matchers = exclusions.map(pattern => globMatcher(splitGlob(pattern, process.cwd())))
  const paths = patterns
    .filter(pattern => !isNegated(pattern))
    .flatMap(pattern => {
      const {matches} = findFiles(pattern, base)
      if (matches.length > 0) return matches.map(match => match.path)
      throw new LockstepError(
        `${quote(pattern)} matches no translation file.\nCheck its spelling, and the working folder.`
      )
    })
  return [...new Set(paths)].filter(path => !matchers.some(matches => matches(path)))
}
