// What the commands that work on translations read.
import {findFiles} from '../shared/catalog/read/find-files'
import {quote} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {globMatcher, splitGlob} from '../shared/files/globs'
import type {ResolvedOptions} from '../shared/config/options'
import {type FactReader, scan, type ScanResult} from '../shared/scan/scan'
import type {ScanFlags} from './flags'
import {progress} from './terminal'

/**
 * Scans, and writes no sidecar. A message whose own text is invalid has translations too, so it is
 * kept, while its error stays an error.
 */
export function scanForTranslations<Facts>(
  options: ResolvedOptions,
  {cache}: ScanFlags,
  facts?: FactReader<Facts>
): ScanResult<Facts> {
  return scan(
    {...options, messagesDir: undefined},
    {cache, facts, keepsBadTexts: true, onProgress: progress('Reading sources')}
  )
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
