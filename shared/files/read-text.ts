import {readFileSync} from 'node:fs'

// Given as a string, the encoding makes Node build such an object for each file.
const AS_UTF8 = {encoding: 'utf8'} as const

/** Reads UTF-8, or UTF-16 with a byte-order mark, and drops the mark. */
export function readText(path: string): string {
  const text = readFileSync(path, AS_UTF8)
  if (text.startsWith('\uFFFD\uFFFD')) {
    const bytes = readFileSync(path)
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes)
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes)
  }
  return text.startsWith('\uFEFF') ? text.slice(1) : text
}
