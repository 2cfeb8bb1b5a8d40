// For a bundler: with which module each message has to be loaded.
import type {Definition} from '../message/facts/facts'
import type {Graph, Module} from './graph'
import type {Shown} from './link'
import {exportedBy, namesOf, unreadSets, usesIn} from './uses'

/** A build as its host sees it. */
export interface Bundle {
  modules: Iterable<string>
  entries: Iterable<string>
  importsOf(path: string): Iterable<string>
}

export interface Placed {
  ids: Set<string>
  prefixes: Set<string>
}

/** The modules whose exports are used by code that we do not see. */
function findExposed(graph: Graph, paths: string[], bundle: Bundle): Set<Module> {
  const modulesAt = (some: Iterable<string>): Module[] =>
    [...some].filter(graph.follows).map(graph.moduleAt)
  const exposed = new Set(modulesAt(bundle.entries))
  for (const path of paths) {
    const seen = new Set<Module>()
    for (const module of modulesAt([path])) {
      for (const request of module.facts.requests) {
        for (const target of graph.targetsOf(module, request) ?? [])
          (request.isHandedOn ? exposed : seen).add(target)
      }
    }
    for (const target of modulesAt(bundle.importsOf(path)))
      if (!seen.has(target)) exposed.add(target)
  }
  return exposed
}

/** A message goes with each module that can show it, and stays at home if its users cannot all be seen. */
export function placeMessages(graph: Graph, bundle: Bundle): Map<string, Placed> {
  const paths = [...bundle.modules]
  const exposed = findExposed(graph, paths, bundle)
  const read = new Set<Definition | undefined>()
  const placed = new Map<string, Placed>()
  for (const path of paths.filter(graph.follows)) {
    const module = graph.moduleAt(path)
    const shown: Shown[] = usesIn(graph, module).map(use => use.shown)
    const own: Placed = {ids: new Set(), prefixes: new Set()}
    for (const each of exposed.has(module) ? shown.concat(exportedBy(graph, module)) : shown) {
      const {ids, prefixes} = namesOf(graph, each)
      for (const id of ids) own.ids.add(id)
      for (const prefix of prefixes) own.prefixes.add(prefix)
      if (each.kind === 'message') read.add(each.definition)
    }
    placed.set(path, own)
  }
  for (const [path, {ids}] of placed)
    for (const {id} of unreadSets(graph.moduleAt(path), each => read.has(each))) ids.add(id)
  return placed
}
