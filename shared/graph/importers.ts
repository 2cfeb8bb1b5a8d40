// Which code may get hold of a message, told from names alone, so that few files have to be parsed.
import {type Facts, partsOf, type Value} from '../message/facts/facts'
import {escapeRegExp} from '../message/facts/loads'
import type {Graph, Module} from './graph'

/** What an importer has to spell: the name of an export, or the stem of a file. */
interface Clues {
  names: Set<string>
  stems: Set<string>
}

export interface Holders {
  /** The sources of the scan that mention messages, or may import some. */
  modules: Module[]
  mayHold(module: Module, value: Value): boolean
}

/** `messages` for `./messages`, `messages.web.js` and `messages/index.js`. */
export function stemOf(path: string): string {
  return /[^/]*$/.exec(path.replace(/\/index\b[^/]*$/, ''))![0].split('.')[0]!
}

function leadsToMessage({variables, requests}: Facts, start: Value, clues: Clues): boolean {
  const values = new Set([start])
  for (const value of values) {
    if (!value) continue
    if ('definition' in value) return true
    if ('request' in value && clues.stems.has(stemOf(requests[value.request]!.text))) return true
    if ('of' in value && value.of && 'request' in value.of && clues.names.has(value.key!))
      return true
    for (const part of 'variable' in value ? [variables[value.variable]!] : partsOf(value))
      values.add(part)
  }
  return false
}

export function sourcesWith(graph: Graph, pattern: RegExp): Module[] {
  const paths = [...(graph.settings.scanned?.sources.values() ?? [])]
  const texts = graph.once(sourcesWith, () => paths.map(graph.textAt))
  return paths.filter((_, index) => pattern.test(texts[index] ?? '')).map(graph.moduleAt)
}

function addClues({file, facts}: Module, clues: Clues): void {
  const {exports, commonJs = [], definitions} = facts
  for (const [name, value] of [...exports, ...commonJs.map(each => ['default', each] as const)]) {
    if (!leadsToMessage(facts, value, clues)) continue
    if (name !== 'default') clues.names.add(name)
    // A barrel's stem would lead to all its importers, and the name leads to those that matter.
    if (name === 'default' || definitions.length > 0) clues.stems.add(stemOf(file))
  }
}

/** A name in the braces of an import or after a namespace, and a stem in a specifier. */
function patternsOf({names, stems}: Clues): string[] {
  return [
    ...[...names]
      .map(escapeRegExp)
      .map(name => `\\.${name}\\b|${name}\\b[^;{}]{0,2000}\\}\\s*(from|=)`),
    ...[...stems].map(escapeRegExp).map(stem => `/${stem}[./'"\`]`)
  ]
}

export function findHolders(graph: Graph): Holders {
  const {scanned} = graph.settings
  if (!scanned) return {modules: [], mayHold: () => true}
  return graph.once(findHolders, () => {
    const paths = [...scanned.files.keys()].map(file => scanned.sources.get(file)!)
    const modules = new Set(paths.map(graph.moduleAt))
    const clues: Clues = {names: new Set(), stems: new Set()}
    for (const tried = new Set<string>(); ;) {
      for (const module of modules) addClues(module, clues)
      const words = patternsOf(clues)
      const fresh = words.filter(word => !tried.has(word))
      if (fresh.length === 0) break
      for (const word of fresh) tried.add(word)
      for (const module of sourcesWith(graph, new RegExp(fresh.join('|')))) modules.add(module)
    }
    return {modules: [...modules], mayHold: ({facts}, value) => leadsToMessage(facts, value, clues)}
  })
}
