// Whether code may change a set or a descriptor, so that what is written says too little about it.
import type {Escape} from '../../message/facts/facts'
import type {Graph, Module} from '../graph'
import {findHolders} from '../importers'
import {identityOf, type Meaning, meaningsOf, withContents} from '../link'
import {escapedBy} from '../uses'

/** A write to a list of descriptors' texts changes no descriptor. */
function changedBy(graph: Graph, module: Module, escape: Escape): Meaning[] {
  if (escape.how !== 'written') return escapedBy(graph, module, escape)
  return withContents(graph, meaningsOf(graph, module, escape.value), inner => !inner.isGuess)
}

/** With no scan, only `user` and the module that holds the thing are asked. */
export function escapesAs(
  graph: Graph,
  hows: Escape['how'][],
  thing: Meaning,
  user: Module
): boolean {
  const {modules, mayHold} = findHolders(graph)
  const isThing = (each: Meaning): boolean => identityOf(each) === identityOf(thing)
  const escapesIn = (module: Module, escapes: Escape[]): boolean =>
    escapes.some(each => hows.includes(each.how) && changedBy(graph, module, each).some(isThing))
  const suspectsIn = (module: Module): Escape[] =>
    graph.once(module.facts.escapes, () =>
      module.facts.escapes.filter(at => mayHold(module, at.value))
    )
  return (
    [user, thing.module].some(module => escapesIn(module, module.facts.escapes)) ||
    modules.some(module => escapesIn(module, suspectsIn(module)))
  )
}
