// The graph of a whole project, for the one rule that needs it. It lasts until a source changes.
import {statSync} from 'node:fs'
import type {ResolvedOptions} from '../shared/config/options'
import {sourceName} from '../shared/files/paths'
import {FACT_READER} from '../shared/graph/facts-of-text'
import {createGraph, type Graph} from '../shared/graph/graph'
import {createScanner} from '../shared/scan/scan'

function stampOf(path: string): string {
  const stats = statSync(path, {throwIfNoEntry: false})
  return `${path} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`
}

/** Gives the graph in which the file at `path` has the text `code`. */
export function openProjectGraph(options: ResolvedOptions): (path: string, code: string) => Graph {
  const silent = {onMsgExtracted: undefined, onMetaExtracted: undefined, onMsgError: undefined}
  const scan = createScanner({...options, ...silent, messagesDir: undefined}, {facts: FACT_READER})
  let saved: {stamp: string; graph: Graph} | undefined

  return (path, code) => {
    const scanned = scan()
    const stamp = [...scanned.sources.values()].map(stampOf).join()
    if (saved?.stamp !== stamp) saved = {stamp, graph: createGraph({options, scanned})}
    if (saved.graph.textAt(path) === code) return saved.graph
    const file = sourceName(path, options.root)
    const textOf = (at: string): string | undefined =>
      sourceName(at, options.root) === file ? code : undefined
    const sources = new Map(scanned.sources).set(file, path)
    return createGraph({options, scanned: {...scanned, sources}, textOf})
  }
}
