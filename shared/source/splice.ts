/** Replaces the text from `start` up to `end`. Where the two are equal, it inserts. */
export interface Splice {
  start: number
  end: number
  /** On one line. */
  text: string
}

function lineBreaksIn(text: string): string {
  return text.includes('\n') ? text.match(/\r?\n/g)!.join('') : ''
}

/**
 * `splices` are in order and do not overlap. Line breaks stay, so that line numbers hold even
 * where a later tool drops our source map, as the React Compiler's loader in Next.js does.
 */
export function applySplices(code: string, splices: Splice[]): string {
  let [result, done] = ['', 0]
  for (const {start, end, text} of splices) {
    result += code.slice(done, start) + text + lineBreaksIn(code.slice(start, end))
    done = end
  }
  return result + code.slice(done)
}
