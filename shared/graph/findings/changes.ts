// Whether code may change a set or a descriptor, so that what is written says too little about it.
import type {Escape} from '../../message/facts/facts'
import type {Graph, Module} from '../graph'
import {identityOf, type Meaning, withContents} from '../link'
import {projectModules} from '../project'
import {escapedBy} from '../uses'

/** With no scan, only `user` and the module that holds the thing are asked. */
export function escapesAs(
  graph: Graph,
  hows: Escape['how'][],
  thing: Meaning,
  user: Module
): boolean {
  const isAmong = (meanings: Meaning[]): boolean =>
    meanings.some(each => identityOf(each) === identityOf(thing))
  const escapesIn = (module: Module): boolean =>
    module.facts.escapes.some(at => hows.includes(at.how) && isAmong(escapedBy(graph, module, at)))
  if (escapesIn(user) || escapesIn(thing.module)) return true
  const isExported = isAmong(withContents(graph, [{kind: 'module', module: thing.module}]))
  return isExported && projectModules(graph).some(escapesIn)
}
