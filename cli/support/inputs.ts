// What the commands that work on translations read.
import {findFiles} from '../../shared/catalog/find-files'
import {type Diagnostic, describePlace, quote} from '../../shared/diagnostic'
import {LockstepError} from '../../shared/lockstep-error'
import {globMatcher, splitGlob} from '../../shared/project/globs'
import type {ResolvedOptions} from '../../shared/project/options'
import {scan, type ScanResult} from '../../shared/project/scan'
import type {ScanFlags} from './flags'
import {progress} from './terminal'

/** The errors that `throws: false` lowers, other than those that a file lists as tolerated. */
const LOWERED_CODES = ['id-conflict', 'unsupported-file', 'unreadable-file']

/**
 * Scans, and writes no sidecar. A message with invalid ICU has translations too, so it is kept as
 * `throws: false` keeps it, while its error stays an error.
 */
export function scanForTranslations(options: ResolvedOptions, {cache}: ScanFlags): ScanResult {
  const onMsgError = options.throws ? undefined : options.onMsgError
  const tolerant = {...options, throws: false, messagesDir: undefined, onMsgError}
  const scanned = scan(tolerant, {cache, onProgress: progress('Reading sources')})
  if (!options.throws) return scanned
  const keyOf = (diagnostic: Diagnostic): string => describePlace(diagnostic) + diagnostic.code
  const lowered = new Set([...scanned.files.values()].flatMap(found => found.tolerated.map(keyOf)))
  const diagnostics = scanned.diagnostics.map((each): Diagnostic =>
    LOWERED_CODES.includes(each.code) || lowered.has(keyOf(each))
      ? {...each, severity: 'error'}
      : each
  )
  return {...scanned, diagnostics}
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
