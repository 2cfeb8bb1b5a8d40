// Every diagnostic's code, and what the `checks` option does to diagnostics.
import type {Diagnostic} from './diagnostic'

export const CODES = [
  // Sources
  'invalid-icu',
  'not-static',
  'id-conflict',
  'unmarked-descriptor',
  'not-a-descriptor',
  'empty-message',
  'reads-compiled-text',
  'ignore-tag-elsewhere',
  'joined-messages',
  'lost-no-break-space',
  'syntax-error',
  'too-large',
  'unsupported-file',
  'unreadable-file',
  'unknown-encoding',
  'no-files',
  'invalid-sidecar',
  'internal-error',
  'source-quoted-argument',
  'source-unreachable-branch',
  'source-literal-pound',
  'source-no-currency',
  // Calls
  'missing-value',
  'unknown-message',
  'unused-message',
  // Builds
  'wasm-differs',
  'needs-parser',
  'computed-id',
  'untraced-import',
  'not-scanned',
  'not-compiled',
  // Translation files
  'invalid-catalog',
  'duplicate-key',
  'unknown-locale',
  'unescaped-character',
  // Translations
  'unknown-argument',
  'unverified-argument',
  'quoted-argument',
  'wrong-argument-type',
  'changed-number-style',
  'changed-selector',
  'changed-offset',
  'unknown-select-key',
  'unreachable-branch',
  'empty-branch',
  'empty-tag',
  'lost-number',
  'literal-pound',
  'literal-tag',
  'missing-translation',
  'unused-translation',
  'dropped-argument',
  'changed-argument-type',
  'missing-plural-category',
  'broken-entity',
  'stray-line-break',
  'same-as-source',
  'overrides-source',
  'fallback-plural',
  'outdated-translation',
  'unmatched-id'
]

export type Level = Diagnostic['severity'] | 'off'
export type Checks = Record<string, Level>

export function applyChecks(diagnostics: Diagnostic[], checks: Checks): Diagnostic[] {
  return diagnostics.flatMap(diagnostic => {
    const severity = checks[diagnostic.code] ?? diagnostic.severity
    if (severity === 'off') return []
    return severity === diagnostic.severity ? diagnostic : {...diagnostic, severity}
  })
}

/** Whether an error with this code stays one, so that its message need not be compiled. */
export function staysError(code: string, options: {throws: boolean; checks: Checks}): boolean {
  return options.throws && (options.checks[code] ?? 'error') === 'error'
}
