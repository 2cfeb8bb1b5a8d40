// Finds the strings in a project's files without parsing them, so that it works for any kind of
// file, and for code whose use of an id we do not understand. It may find too many, never too few.
import {readdirSync, statSync} from 'node:fs'
import {join} from 'node:path'
import type {ResolvedOptions} from '../../../config/options'
import {sourceName} from '../../../files/paths'
import {readText} from '../../../files/read-text'
import type {ScanResult} from '../../../scan/scan'
import {exclusionsOf} from '../../../scan/source-files'
import {SIDECAR_OF_SOURCE} from '../../../sidecars/sidecar-format'
import {decodeJsxString} from '../../../syntax/jsx-string'
import {looseText} from '../../icu-parts'
import {isFolder} from '../../read/find-files'
import {librarySources} from './libraries'

export interface Mentions {
  /** The name of a file that has this string. */
  fileWith: (text: string) => string | undefined
  /** The name of a file that builds a string from the start of this id, as in `menu.${name}`. */
  fileWithStartOf: (id: string) => string | undefined
}

/** Hand-offs, logs, lock files and media name ids without using them, or hold no text. */
const NO_SOURCE =
  /^\.|[.-]lock(\.\w+)?$|\.(pot?|mo|xlf|xliff|arb|csv|map|snap|log|tsbuildinfo|png|jpe?g|gif|webp|ico|woff2?|ttf|eot|mp[34]|pdf|zip|t?gz|wasm)$/i
const DATA_FILE = /\.(json[5c]?|ya?ml)$/i
const MAX_OTHER_BYTES = 2_000_000
const NOT_BINARY = /^[^\0]*$/
const QUOTES = [/(?<!\\)"/, /(?<!\\)'/, /(?<!\\)`/]
const ID_START = /^\S*\w\w[._:/-]$/
/** The text of an element, and an unquoted value in YAML or in an attribute. */
const ELEMENT_TEXT = />([^<>{}=;]+)<\//g
const BARE_VALUE = /(?:: +|^[ \t]*- +(?![^\n]*: ))([^\s"'#][^\r\n#]*)|[=[,] *([\w./+-]+)/gm
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi
const CONTROLS: Record<string, string> = {n: '\n', r: '\r', t: '\t'}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, long?: string, unit?: string, byte?: string, char?: string) =>
    char ? (CONTROLS[char] ?? char) : String.fromCodePoint(parseInt((long ?? unit ?? byte)!, 16))
  )
}

/** Each stretch between two like quotes counts, so that no stray quote can hide a string. */
function stringsIn(
  code: string,
  name: string,
  isSource: boolean
): {all: string[]; starts: string[]} {
  const [all, starts, keys] = [[] as string[], [] as string[], new Set<string>()]
  for (const quote of QUOTES) {
    const parts = code.split(quote)
    const isTemplate = quote === QUOTES[2]
    for (let at = 1; at < parts.length - 1; at++) {
      const [part, next] = [parts[at]!, parts[at + 1]!]
      const start = isTemplate ? /^(\S*?)\$\{/.exec(part)?.[1] : /^\s*\+/.test(next) && part
      if (start && start.length < 200 && ID_START.test(start)) starts.push(start)
      if (part.includes('\n')) {
        if (isTemplate) all.push(part, looseText(part))
        continue
      }
      all.push(part)
      if (part.includes('\\')) all.push(unescaped(part))
      if (part.includes('&')) all.push(decodeJsxString(part))
      if (!isSource && /^\s*:/.test(next)) keys.add(part).add(unescaped(part))
    }
  }
  for (const [, text] of code.matchAll(ELEMENT_TEXT)) all.push(looseText(text!))
  if (!isSource && !name.endsWith('.json'))
    for (const [, value, word] of code.matchAll(BARE_VALUE)) all.push((value ?? word)!.trim())
  // Extractions, compiled catalogs and hand-offs have ids as their keys.
  return {all: DATA_FILE.test(name) ? all.filter(text => !keys.has(text)) : all, starts}
}

/** What lies beside the sources, such as templates and menus in JSON. */
function otherFiles(
  {folders, sources}: ScanResult,
  options: ResolvedOptions,
  catalogs: string[]
): string[] {
  const isExcluded = exclusionsOf(options)
  const passedOver = new Set([...sources.values(), ...catalogs])
  return [...folders]
    .filter(isFolder)
    .flatMap(folder =>
      readdirSync(folder)
        .filter(name => !NO_SOURCE.test(name) && !SIDECAR_OF_SOURCE.test(name))
        .map(name => join(folder, name))
    )
    .filter(path => {
      if (passedOver.has(path) || isExcluded(path)) return false
      const stats = statSync(path, {throwIfNoEntry: false})
      return stats?.isFile() && stats.size <= MAX_OTHER_BYTES
    })
    .sort()
}

interface Text {
  name: string
  code: string
  isSource: boolean
}

/** A file that cannot be read is no source of ours, or the scan has reported it. */
function* textsOf(
  files: Iterable<[string, string]>,
  isSource: boolean,
  wanted: RegExp
): Generator<Text> {
  for (const [name, path] of files) {
    try {
      const code = readText(path)
      if (wanted.test(code)) yield {name, code, isSource}
    } catch {
      continue
    }
  }
}

function mentionsIn(...groups: Iterable<Text>[]): Mentions {
  const [strings, starts] = [new Map<string, string>(), new Map<string, string>()]

  function add({name, code, isSource}: Text): void {
    const found = stringsIn(code, name, isSource)
    for (const text of found.all) if (!strings.has(text)) strings.set(text, name)
    for (const text of found.starts) if (!starts.has(text)) starts.set(text, name)
  }

  for (const texts of groups) for (const text of texts) add(text)
  return {
    fileWith: text => strings.get(text),
    fileWithStartOf: id =>
      Array.from(id.matchAll(/[._:/-]/g), ({index}) => starts.get(id.slice(0, index + 1))).find(
        Boolean
      )
  }
}

export function mentionsInProject(
  scanned: ScanResult,
  options: ResolvedOptions,
  catalogs: string[]
): Mentions {
  const others = otherFiles(scanned, options, catalogs).map((path): [string, string] => [
    sourceName(path, options.root),
    path
  ])
  return mentionsIn(textsOf(scanned.sources, true, /./), textsOf(others, false, NOT_BINARY))
}

export function mentionsInLibraries(root: string): Mentions {
  return mentionsIn(
    textsOf(librarySources(root), true, /defaultMessage|formatMessage|FormattedMessage/)
  )
}
