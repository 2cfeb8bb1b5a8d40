// The `mappings` of a source map, written straight into bytes. General libraries build a list of
// segments first, which takes longer than compiling the messages does.
import type {Splice} from './splice'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: (string | null)[]
  names: string[]
  mappings: string
}

const BASE64 = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/')
const [COMMA, SEMICOLON, ZERO] = [44, 59, 65]
const [NEWLINE, SPACE] = [10, 32]
const IS_WORD = Uint8Array.from({length: 128}, (_, char) =>
  Number(/[\w$]/.test(String.fromCharCode(char)))
)
/** A segment for one character is five bytes. A longer one stands for that many more characters. */
const BYTES_PER_CHARACTER = 6
const BYTES_PER_SPLICE = 64

function writeNumber(bytes: Buffer, at: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1
  for (; rest > 31; rest >>>= 5) bytes[at++] = BASE64[(rest & 31) | 32]!
  bytes[at] = BASE64[rest]!
  return at + 1
}

/** Maps each word and sign that is kept to its place, and each new text to what it replaced. */
export function mappingsOf(code: string, splices: Splice[]): string {
  const bytes = Buffer.allocUnsafe(
    code.length * BYTES_PER_CHARACTER + splices.length * BYTES_PER_SPLICE
  )
  let length = 0
  let column = 0
  let outColumn = 0
  // A segment is written as its distance from the one before.
  let linesSince = 0
  let lastColumn = 0
  let lastOutColumn = 0
  let spliceIndex = 0
  let nextStart = splices[0]?.start ?? -1
  let removedUntil = 0
  let wasWord = false

  for (let index = 0; index < code.length; index++) {
    const char = code.charCodeAt(index)
    const isWord = char > 127 || IS_WORD[char] === 1
    const splice = index === nextStart ? splices[spliceIndex++] : undefined
    const startsToken = column === 0 || (char > SPACE && !(isWord && wasWord))
    if (splice ? splice.text : startsToken && index >= removedUntil && char !== NEWLINE) {
      if (length > 0 && bytes[length - 1] !== SEMICOLON) bytes[length++] = COMMA
      length = writeNumber(bytes, length, outColumn - lastOutColumn)
      bytes[length++] = ZERO
      length = writeNumber(bytes, length, linesSince)
      length = writeNumber(bytes, length, column - lastColumn)
      linesSince = 0
      lastColumn = column
      lastOutColumn = outColumn
    }
    wasWord = isWord && !splice && index >= removedUntil
    if (splice) {
      outColumn += splice.text.length
      removedUntil = splice.end
      nextStart = splices[spliceIndex]?.start ?? -1
      // This character has yet to be kept or removed.
      index--
    } else if (char === NEWLINE) {
      bytes[length++] = SEMICOLON
      linesSince++
      column = outColumn = lastOutColumn = 0
    } else {
      column++
      if (index >= removedUntil) outColumn++
    }
  }
  return bytes.toString('latin1', 0, length)
}
