// A source that was itself compiled names its map in a comment. Ours must lead on to that one.
import {existsSync} from 'node:fs'
import {dirname, resolve} from 'node:path'
import remapping from '@jridgewell/remapping'
import {readText} from '../shared/files/read-text'
import type {SourceMap} from '../shared/source/mappings'

const MAP_COMMENT = /(?:\/\/|\/\*)[#@] sourceMappingURL=([^\s*]+)(?: *\*\/)?\s*$/
const DATA_URL = /^data:[^,]*?(;base64)?,(.*)/

export function withoutMapComment(code: string): string {
  return code.replace(MAP_COMMENT, '')
}

/** `map` leads to the text of `file`, which it names by its base name, as the result does its sources. */
export function throughInputMap(map: SourceMap, file: string): SourceMap | undefined {
  const url = MAP_COMMENT.exec(map.sourcesContent?.[0] ?? '')?.[1]
  if (!url) return undefined
  const [, isBase64, data] = DATA_URL.exec(url) ?? []
  const pathOf = (name: string): string => resolve(dirname(file), name)
  try {
    const text = isBase64
      ? Buffer.from(data!, 'base64').toString()
      : decodeURIComponent(data ?? url)
    const input = data ? text : readText(pathOf(text))
    return remapping(JSON.stringify(map), (source, context) => {
      if (context.depth === 1) {
        if (!data) context.source = text
        return input
      }
      if (existsSync(pathOf(source))) context.content = readText(pathOf(source))
      return null
    }) as SourceMap
  } catch {
    // Packages often name a map that they do not ship.
    return undefined
  }
}
