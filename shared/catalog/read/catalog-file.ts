// Reads one translation file, in whatever format and encoding.
import {readFileSync, statSync} from 'node:fs'
import type {Diagnostic, Place} from '../../diagnostics/diagnostic'
import {formatLimit, LIMITS} from '../../diagnostics/limits'
import {messageOf} from '../../diagnostics/lockstep-error'
import {sourceName} from '../../files/paths'
import {fileError} from '../../files/write-atomically'
import {countUpTo} from '../../syntax/positions'
import {type Content, Fault, FAULT_SEVERITIES, type ReadContext} from '../formats/content'
import {decode, type Encoding, UTF_8} from '../formats/encoding'
import {formatOf} from '../formats/formats'

export interface CatalogFile {
  path: string
  /** Relative to `root`. */
  name: string
  text: string
  /** False where `text` is only a guess, good for finding a line. */
  isDecoded: boolean
  encoding: Encoding
  context: ReadContext
  /** Unset where the file could not be read. */
  content?: Content
  diagnostics: Diagnostic[]
  placeAt: (offset: number) => Place
}

function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size <= LIMITS.catalogBytes) return readFileSync(path)
  } catch (error) {
    throw new Fault(0, fileError('read', 'this file', error).message)
  }
  const message = `This file is past the limit of ${formatLimit(LIMITS.catalogBytes)} bytes.\nSplit it into several files.`
  throw new Fault(0, message, 'too-large')
}

/** Never throws over what a file holds. `bytes` stand in for a file that does not exist yet. */
export function readCatalogFile(
  path: string,
  root: string,
  context: ReadContext,
  bytes?: Buffer
): CatalogFile {
  let lineStarts: number[] | undefined
  const file: CatalogFile = {
    path,
    name: sourceName(path, root),
    text: '',
    isDecoded: false,
    encoding: UTF_8,
    context,
    diagnostics: [],
    // Unlike in a source, U+2028 does not end a line here.
    placeAt(offset) {
      lineStarts ??= [
        0,
        ...Array.from(file.text.matchAll(/\r\n?|\n/g), end => end.index + end[0].length)
      ]
      const line = countUpTo(lineStarts, offset)
      return {file: file.name, line, column: offset - lineStarts[line - 1]! + 1}
    }
  }

  function report({offset, code, message}: Fault): void {
    const severity = FAULT_SEVERITIES[code]
    const {locale} = context
    file.diagnostics.push({
      severity,
      code,
      message,
      ...file.placeAt(offset),
      ...(locale && {locale})
    })
  }

  try {
    const format = formatOf(path)
    const {text, problem, ...encoding} = decode(bytes ?? readBytes(path), format)
    Object.assign(file, {text, encoding, isDecoded: !problem})
    if (problem) throw new Fault(problem.offset, problem.message)
    file.content = format.parse(text, context, encoding.charset)
    file.content.faults.forEach(report)
  } catch (error) {
    if (error instanceof Fault) report(error)
    // A regular expression runs out of stack on a string of millions of parts.
    else if (/call stack/.test(messageOf(error)))
      report(
        new Fault(
          0,
          'A string in this file is too long to read.\nSplit it into several messages.',
          'too-large'
        )
      )
    else throw error
  }
  return file
}
