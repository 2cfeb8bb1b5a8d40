// Reads one translation file, in whatever format and encoding.
import {readFileSync, statSync} from 'node:fs'
import {extname} from 'node:path'
import type {Diagnostic, Place} from '../../diagnostics/diagnostic'
import {formatLimit, LIMITS} from '../../diagnostics/limits'
import {messageOf} from '../../diagnostics/lockstep-error'
import {sourceName} from '../../files/paths'
import {fileError} from '../../files/write-atomically'
import {countUpTo} from '../../syntax/positions'
import {type Content, Fault, FAULT_SEVERITIES, type ReadContext} from '../formats/content'
import {decode, type Encoding, UTF_8} from '../formats/encoding'
import {parseJson} from '../formats/json/parse-json'
import {parseYaml} from '../formats/yaml/parse-yaml'
import {readFlatJson} from '../formats/json/read-flat-json'
import {readPo} from '../formats/po/read-po'
import {readTree} from '../formats/tree/read-tree'

export type Syntax = 'json' | 'yaml' | 'po'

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

export function syntaxOf(path: string): Syntax | undefined {
  const extension = extname(path).toLowerCase()
  if (extension === '.json') return 'json'
  if (extension === '.yaml' || extension === '.yml') return 'yaml'
  return extension === '.po' || extension === '.pot' ? 'po' : undefined
}

/** A file with any other extension is taken for JSON, as FormatJS takes it. */
function parseCatalog(
  text: string,
  file: Pick<CatalogFile, 'path' | 'encoding' | 'context'>
): Content {
  const syntax = syntaxOf(file.path) ?? 'json'
  if (syntax === 'po') return readPo(text, file.encoding.charset, file.context)
  if (syntax === 'yaml') return readTree(text, parseYaml(text), syntax, file.context)
  const asTree = (): Content => readTree(text, parseJson(text), syntax, file.context)
  const {locale} = file.context
  const section = locale && readFlatJson(text, locale)
  if (!section) return asTree()
  return {sections: [section], faults: [], edit: changes => asTree().edit(changes)}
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
    const {text, problem, ...encoding} = decode(bytes ?? readBytes(path), syntaxOf(path) === 'po')
    Object.assign(file, {text, encoding, isDecoded: !problem})
    if (problem) throw new Fault(problem.offset, problem.message)
    file.content = parseCatalog(text, file)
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
