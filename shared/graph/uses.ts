// Which messages a module can show.
import type {Definition, Escape, MessageCall} from '../message/facts/facts'
import type {Graph, Module} from './graph'
import {
  descriptorsOf,
  isShown,
  lookUp,
  type Meaning,
  meaningsOf,
  type Shown,
  withContents
} from './link'

/** With neither a call nor an escape, the module shows it by what it exports. */
export interface Use {
  shown: Shown
  call?: MessageCall
  escape?: Escape
}

/** All that goes out of sight. A method gets its owner, and so does `then` of a promised module. */
export function escapedBy(graph: Graph, module: Module, {value, how}: Escape): Meaning[] {
  if (how !== 'called' || !value || !('of' in value))
    return withContents(graph, meaningsOf(graph, module, value))
  const owners = meaningsOf(graph, module, value.of).filter(
    owner => owner.kind !== 'module' || lookUp(graph, owner, value.key)[0]?.kind === 'missing'
  )
  return withContents(graph, owners)
}

export function exportedBy(graph: Graph, module: Module): Shown[] {
  return graph.once(module.facts.exports, () =>
    withContents(graph, [{kind: 'module', module}]).filter(isShown)
  )
}

export function formattedIn(graph: Graph, module: Module): Use[] {
  const {calls} = module.facts
  return graph.once(calls, () =>
    calls.flatMap(call =>
      withContents(graph, descriptorsOf(graph, module, call.descriptor))
        .filter(isShown)
        .map(shown => ({shown, call}))
    )
  )
}

/** The calls and the escapes that stand in the module. */
export function usesIn(graph: Graph, module: Module): Use[] {
  return graph.once(module, () => [
    ...formattedIn(graph, module),
    ...module.facts.escapes.flatMap(escape =>
      escapedBy(graph, module, escape)
        .filter(isShown)
        .map(shown => ({shown, escape}))
    )
  ])
}

/** What an id of which nothing is known most likely names: the written ids near it. */
export function idsInSightOf(graph: Graph, module: Module): string[] {
  const imported = module.facts.requests.flatMap(each =>
    each.isHandedOn ? [] : (graph.targetsOf(module, each) ?? [])
  )
  return [module, ...imported].flatMap(({facts}) =>
    facts.definitions.filter(each => each.hasWrittenId).map(each => each.id)
  )
}

/** The definitions of each set that no code reads. Such a set is written for ids that are computed. */
export function unreadSets({facts}: Module, isRead: (each: Definition) => boolean): Definition[] {
  const read = new Set(facts.definitions.filter(isRead).map(each => each.group))
  return facts.definitions.filter(each => !read.has(each.group))
}

/** Ids and prefixes of ids, in the form that catalogs are cut by. */
export function namesOf(graph: Graph, shown: Shown): {ids: string[]; prefixes: string[]} {
  if (shown.kind === 'message') return {ids: [shown.id], prefixes: []}
  if (shown.prefix) return {ids: [], prefixes: [shown.prefix]}
  return {ids: idsInSightOf(graph, shown.module), prefixes: []}
}
