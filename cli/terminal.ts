// What the commands print, other than their results.
import {relative, resolve} from 'node:path'
import {type Diagnostic, isError} from '../shared/diagnostics/diagnostic'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import {formatDiagnostics} from '../shared/report/format-diagnostic'
import {withSlashes} from '../shared/files/paths'

const PROGRESS_DELAY_MS = 2000
const PROGRESS_STEP_MS = 100
const CLEAR_LINE = '\r\x1b[K'

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** Shows the progress of a long run, on a terminal and nowhere else. */
export function progress(activity: string): ((done: number, total: number) => void) | undefined {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined
  let isShown = false
  // Counted from the start of the process, since that is how long the user has waited.
  let due = PROGRESS_DELAY_MS
  return (done, total) => {
    const now = process.uptime() * 1000
    if (done === total) {
      if (isShown) process.stderr.write(CLEAR_LINE)
      isShown = false
      due = Infinity
    } else if (due === Infinity) {
      due = now + PROGRESS_DELAY_MS
    } else if (now >= due) {
      isShown = true
      due = now + PROGRESS_STEP_MS
      process.stderr.write(`${CLEAR_LINE}${activity} ${done}/${total}`)
    }
  }
}

function annotation({file, line, column, code, message}: Diagnostic, root: string): string {
  const escape = (text: string, special: RegExp): string =>
    text.replace(special, encodeURIComponent)
  const path = withSlashes(relative(process.env.GITHUB_WORKSPACE ?? '', resolve(root, file)))
  const place = `file=${escape(path, /[%\r\n:,]/g)},line=${line},col=${column}`
  return `::error ${place},title=${code}::${escape(message, /[%\r\n]/g)}\n`
}

/** Prints the diagnostics, and tells whether there was an error. If so, the exit code is 1. */
export function report(
  diagnostics: Diagnostic[],
  root: string,
  stream: NodeJS.WriteStream = process.stderr
): boolean {
  if (diagnostics.length === 0) return false
  const errors = diagnostics.filter(isError)
  stream.write(`${formatDiagnostics(diagnostics, root)}\n\n`)
  if (process.env.GITHUB_ACTIONS === 'true')
    stream.write(errors.map(each => annotation(each, root)).join(''))
  if (errors.length > 0) process.exitCode = 1
  return errors.length > 0
}

export function printFailure(error: unknown): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE)
  console.error(error instanceof LockstepError ? `error: ${error.message}` : error)
  process.exitCode = 1
}
