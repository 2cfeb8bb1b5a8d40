export interface Place {
  /** Relative to `root`, with `/`. */
  file: string
  /** Lines and columns count from 1. */
  line: number
  column: number
}

export interface Diagnostic extends Place {
  severity: 'error' | 'warning'
  code: string
  /** The cause. The way out follows on the next line. */
  message: string
  id?: string
  locale?: string
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error'
}

/** The severity of an error under the `throws` option. */
export function errorSeverity({throws}: {throws: boolean}): Diagnostic['severity'] {
  return throws ? 'error' : 'warning'
}

export function describePlace({file, line, column}: Place): string {
  return `${file}:${line}:${column}`
}

/** Orders by code unit, so that no result depends on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column
}

/** Quotes users' text inside a message: on one line, and cut where it is long. */
export function quote(value: unknown): string {
  const json = JSON.stringify(value) ?? String(value)
  return json.length > 120 ? `${json.slice(0, 119)}…` : json
}
