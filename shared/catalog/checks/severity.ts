// The codes that the `checks` option can set, and what it does to diagnostics.
import type {Diagnostic} from '../../diagnostic'
import {LockstepError} from '../../lockstep-error'
import {nearest} from '../../project/check-options'
import type {ResolvedOptions} from '../../project/options'
import {FAULT_SEVERITIES} from '../catalog'

type Checks = ResolvedOptions['checks']
export type Level = Checks[string]

const DEFAULT_LEVELS = {
  'invalid-icu': 'error',
  'unknown-argument': 'error',
  'too-large': 'error',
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

/** These come with their severity from the scan, or from reading a file. */
const OTHER_CODES = [
  'id-conflict',
  'not-static',
  'computed-id',
  'needs-parser',
  'joined-messages',
  'lost-no-break-space',
  'unmarked-descriptor',
  'ignore-tag-elsewhere',
  'unknown-encoding',
  'unsupported-file',
  'unreadable-file',
  'syntax-error',
  'no-files',
  ...Object.keys(FAULT_SEVERITIES)
]

export type CheckCode = keyof typeof DEFAULT_LEVELS

export interface Finding {
  code: CheckCode
  message: string
}

export function rejectUnknownChecks(checks: Checks): void {
  const codes = [...Object.keys(DEFAULT_LEVELS), ...OTHER_CODES]
  const unknown = Object.keys(checks).find(code => !codes.includes(code))
  if (unknown === undefined) return
  throw new LockstepError(
    `Unknown code \`${unknown}\` in option \`checks\`. Did you mean \`${nearest(unknown, codes)}\`?`
  )
}

export function levelOf(code: CheckCode, checks: Checks): Level {
  return checks[code] ?? DEFAULT_LEVELS[code]
}

export function applyChecks(diagnostics: Diagnostic[], checks: Checks): Diagnostic[] {
  return diagnostics.flatMap(diagnostic => {
    const severity = checks[diagnostic.code] ?? diagnostic.severity
    return severity === 'off' ? [] : {...diagnostic, severity}
  })
}

export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return {...diagnostic, severity: 'warning'}
}
