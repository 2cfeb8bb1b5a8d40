// Reports diagnostics in hosts that have no channel of their own for them.
import {type Diagnostic, isError} from '../diagnostics/diagnostic'
import {LockstepError} from '../diagnostics/lockstep-error'
import {formatDiagnostic, formatDiagnostics} from './format-diagnostic'

const warned = new Set<string>()

/** Prints each warning once in a process, however often a host compiles its file. */
export function warnOnce(diagnostics: Diagnostic[], root: string): void {
  for (const diagnostic of diagnostics) {
    if (isError(diagnostic)) continue
    const text = formatDiagnostic(diagnostic)
    if (warned.has(root + text)) continue
    warned.add(root + text)
    console.warn(`[intl-lockstep] ${text}`)
  }
}

/** Prints the warnings, then throws the errors as one. */
export function reportOrThrow(diagnostics: Diagnostic[], root: string): void {
  warnOnce(diagnostics, root)
  const errors = diagnostics.filter(isError)
  if (errors.length > 0) throw new LockstepError(formatDiagnostics(errors, root))
}
