/** As in Babel: lines count from 1, columns and indexes from 0. */
export interface Position {
  line: number
  column: number
  index: number
}

/** Turns offsets into lines and columns. A byte-order mark takes no room, as some hosts strip it. */
export function createLocator(code: string): (offset: number) => Position {
  const mark = code.startsWith('\uFEFF') ? 1 : 0
  // Lines are found only as far as they are asked for: messages tend to stand near the top.
  const lineStarts = [mark]
  const lineEnd = /\r\n?|[\n\u2028\u2029]/g
  return offset => {
    while (lineStarts.at(-1)! <= offset)
      lineStarts.push(lineEnd.test(code) ? lineEnd.lastIndex : Infinity)
    const line = Math.max(countUpTo(lineStarts, offset), 1)
    return {line, column: Math.max(offset - lineStarts[line - 1]!, 0), index: offset - mark}
  }
}

/** How many of the sorted numbers are at most `limit`. */
export function countUpTo(sorted: number[], limit: number): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle]! <= limit) low = middle + 1
    else high = middle
  }
  return low
}
