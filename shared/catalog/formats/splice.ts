export interface Splice {
  start: number
  end: number
  text: string
}

/** Applies splices that do not overlap. Those at one place keep their order. */
export function applySplices(text: string, splices: Splice[]): string {
  let [result, done] = ['', 0]
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, splice.start) + splice.text
    done = Math.max(done, splice.end)
  }
  return result + text.slice(done)
}

export function lineBreakOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n'
}
