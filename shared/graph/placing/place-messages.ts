// For a bundler: with which module each message has to be loaded.
import type {Definition} from '../../message/facts/facts'
import type {Graph, Module} from '../graph'
import type {Shown} from '../link'
import {exportedBy, unreadSets, type Use, usesIn} from '../uses'

/** A build as its host sees it. */
export interface Bundle {
  modules: Iterable<string>
  entries: Iterable<string>
  importsOf(path: string): Iterable<string>
}

/** What a module has to be loaded with, by the reason. */
export interface Placed {
  uses: Use[]
  /** What it exports, if code that we do not see may take that. */
  exposed: Shown[]
  /** A module that imports it in a way that we cannot follow. */
  unseenBy?: string
  unread: Definition[]
}

/** The modules whose exports are used by code that we do not see, each with such an importer. */
function findExposed(
  graph: Graph,
  paths: string[],
  bundle: Bundle
): Map<Module, string | undefined> {
  const modulesAt = (some: Iterable<string>): Module[] =>
    [...some].filter(graph.follows).map(graph.moduleAt)
  const exposed = new Map<Module, string | undefined>()
  for (const entry of modulesAt(bundle.entries)) exposed.set(entry, undefined)
  for (const path of paths) {
    const seen = new Set<Module>()
    for (const module of modulesAt([path])) {
      for (const request of module.facts.requests) {
        for (const target of graph.targetsOf(module, request) ?? []) {
          seen.add(target)
          if (request.isHandedOn) exposed.set(target, exposed.get(target))
        }
      }
    }
    for (const target of modulesAt(bundle.importsOf(path)))
      if (!seen.has(target)) exposed.set(target, path)
  }
  return exposed
}

/** A message goes with each module that can show it, and stays at home if its users cannot all be seen. */
export function placeMessages(graph: Graph, bundle: Bundle): Map<string, Placed> {
  const paths = [...bundle.modules]
  const importers = findExposed(graph, paths, bundle)
  const read = new Set<Definition | undefined>()
  const placed = new Map<string, Placed>()
  for (const path of paths.filter(graph.follows)) {
    const module = graph.moduleAt(path)
    const uses = usesIn(graph, module)
    const exposed = importers.has(module) ? exportedBy(graph, module) : []
    for (const each of [...uses.map(use => use.shown), ...exposed])
      if (each.kind === 'message') read.add(each.definition)
    placed.set(path, {uses, exposed, unseenBy: importers.get(module), unread: []})
  }
  for (const [path, own] of placed)
    own.unread = unreadSets(graph.moduleAt(path), each => read.has(each))
  return placed
}
