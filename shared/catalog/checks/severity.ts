// The checks of translations, and how severe each is.
import type {Checks, Level} from '../../diagnostics/codes'
import type {Diagnostic} from '../../diagnostics/diagnostic'

const DEFAULT_LEVELS = {
  'invalid-icu': 'error',
  'unknown-argument': 'error',
  'too-large': 'error',
  'unverified-argument': 'warning',
  'missing-translation': 'warning',
  'unused-translation': 'warning',
  'dropped-argument': 'warning',
  'missing-plural-category': 'warning',
  'broken-entity': 'warning',
  'stray-line-break': 'warning',
  'same-as-source': 'warning',
  'overrides-source': 'warning',
  'fallback-plural': 'warning',
  'changed-argument-type': 'off'
} satisfies Checks

export type CheckCode = keyof typeof DEFAULT_LEVELS

export const CHECK_CODES = Object.keys(DEFAULT_LEVELS) as CheckCode[]

export interface Finding {
  code: CheckCode
  message: string
}

export function levelOf(code: CheckCode, checks: Checks): Level {
  return checks[code] ?? DEFAULT_LEVELS[code]
}

export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return {...diagnostic, severity: 'warning'}
}
