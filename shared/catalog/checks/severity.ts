// How severe each finding about translations is.
import type {Checks, Level} from '../../diagnostics/codes'
import type {Diagnostic} from '../../diagnostics/diagnostic'
import {BLOCKING_CHECKS, QUALITY_CHECKS, SOURCE_CHECKS} from './checks'

const DEFAULT_LEVELS: Checks = {
  'invalid-icu': 'error',
  'too-large': 'error',
  'missing-translation': 'warning',
  'unused-translation': 'warning',
  'fallback-plural': 'warning',
  'outdated-translation': 'warning',
  ...Object.fromEntries(SOURCE_CHECKS.map(({code}) => [code, 'warning'])),
  ...Object.fromEntries(
    [...BLOCKING_CHECKS, ...QUALITY_CHECKS].map(({code, level}) => [code, level])
  )
}

export const CHECK_CODES = Object.keys(DEFAULT_LEVELS)

export function levelOf(code: string, checks: Checks): Level {
  return checks[code] ?? DEFAULT_LEVELS[code]!
}

export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return {...diagnostic, severity: 'warning'}
}
