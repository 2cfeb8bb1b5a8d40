// From a translation file's bytes to text, and back in the same encoding.
import {isUtf8} from 'node:buffer'
import {quote} from '../../diagnostics/diagnostic'
import type {CatalogFormat} from './format'

export interface Encoding {
  charset: string
  hasMark: boolean
}

export interface Decoded extends Encoding {
  text: string
  /** Set where `text` is only a guess, good for finding the line. */
  problem?: {offset: number; message: string}
}

export const UTF_8: Encoding = {charset: 'utf-8', hasMark: false}

export const PO_CHARSET = /(Content-Type:[^\n]*?charset=)([\w.:-]+)/i

function unicodeEncodingOf(bytes: Buffer): Encoding | undefined {
  const [first, second, third] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return {...UTF_8, hasMark: true}
  if (first === 0xff && second === 0xfe) return {charset: 'utf-16le', hasMark: true}
  if (first === 0xfe && second === 0xff) return {charset: 'utf-16be', hasMark: true}
  if (first === 0 || second === 0)
    return {charset: first === 0 ? 'utf-16be' : 'utf-16le', hasMark: false}
  return undefined
}

export function decodeAs(charset: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(charset, {fatal})
  // Unless it streams, some versions of Node read windows-1252 as Latin-1.
  return decoder.decode(bytes, {stream: true}) + decoder.decode()
}

function charsetNamed(label: string): string | undefined {
  // The first is the placeholder of a template, and tools leave the others on UTF-8 files.
  if (/^(charset|ascii|us-ascii)$/i.test(label)) return 'utf-8'
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

function decodeChecked(bytes: Buffer, encoding: Encoding): Decoded {
  const {charset} = encoding
  let text: string
  let offset: number
  try {
    const isPlain = charset === 'utf-8' && isUtf8(bytes)
    text = isPlain
      ? bytes.toString('utf8', encoding.hasMark ? 3 : 0)
      : decodeAs(charset, bytes, true)
    offset = text.indexOf('\0')
  } catch {
    text = decodeAs(charset, bytes)
    offset = text.indexOf('\uFFFD')
  }
  if (offset < 0) return {...encoding, text}
  const message = `This line is not valid ${charset.toUpperCase()}, so the file's encoding is unknown.\nSave the file as UTF-8.`
  return {...encoding, text, problem: {offset, message}}
}

export function decode(bytes: Buffer, {declaredCharset}: CatalogFormat): Decoded {
  const unicode = unicodeEncodingOf(bytes)
  if (unicode || !declaredCharset) return decodeChecked(bytes, unicode ?? UTF_8)

  const text = bytes.toString('latin1')
  const {label, offset = 0} = declaredCharset(text) ?? {}
  const charset = label ? charsetNamed(label) : 'utf-8'
  if (charset === 'utf-8') return decodeChecked(bytes, UTF_8)
  const isMislabelled = /[\x80-\xff]/.test(text) && isUtf8(bytes)
  if (charset && !isMislabelled) return decodeChecked(bytes, {charset, hasMark: false})
  const cause = charset ? 'but the file looks like UTF-8' : 'which is unknown'
  const message = `The header declares the charset ${quote(label)}, ${cause}.\nSave the file as UTF-8, and declare UTF-8.`
  return {...UTF_8, text, problem: {offset, message}}
}

function encodeSingleBytes(text: string, charset: string): Buffer | undefined {
  const byteOf = new Map<string, number>()
  for (let byte = 0; byte < 256; byte++) byteOf.set(decodeAs(charset, Uint8Array.of(byte)), byte)
  byteOf.delete('\uFFFD')
  // Decoders read the ISO charsets as their Windows supersets, which other tools do not.
  const isIso = /^iso|latin/i.test(PO_CHARSET.exec(text)?.[2] ?? '')
  const bytes = Array.from(text, char => byteOf.get(char) ?? -1)
  const isMissing = (byte: number): boolean => byte < 0 || (isIso && byte >= 0x80 && byte < 0xa0)
  return bytes.some(isMissing) ? undefined : Buffer.from(bytes)
}

/** A PO file whose legacy charset cannot hold the text becomes UTF-8, and says so in its header. */
export function encode(text: string, {charset, hasMark}: Encoding): Buffer {
  const marked = hasMark ? `\uFEFF${text}` : text
  if (charset === 'utf-8') return Buffer.from(marked)
  if (charset === 'utf-16le') return Buffer.from(marked, 'utf16le')
  if (charset === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16()
  return encodeSingleBytes(text, charset) ?? Buffer.from(text.replace(PO_CHARSET, '$1UTF-8'))
}
