// A message that nothing uses.
import {quote} from '../../diagnostics/diagnostic'
import type {Definition} from '../../message/facts/facts'
import type {Graph, Module} from '../graph'
import {messageWithId, quotedIds} from '../project'
import {findUsers, hasUnseenUser} from '../users'
import {idsInSightOf, unreadSets} from '../uses'
import {type Finding, placeAt} from './finding'

export function unusedMessages(graph: Graph, module: Module): Finding[] {
  if (module.facts.definitions.length === 0) return []
  const users = findUsers(graph)
  const isUsed = ({id}: Definition): boolean => users.calls.has(id) || hasUnseenUser(users, id)
  // An id of which nothing is known may be one of those near it, or of a set that is there for it.
  const inSight = graph.once(
    unusedMessages,
    () => new Set([...users.computing].flatMap(each => idsInSightOf(graph, each)))
  )
  const [computing] = users.computing
  const unread = new Set(computing && unreadSets(module, each => users.definitions.has(each)))
  const mayBeNamed = (each: Definition): boolean =>
    inSight.has(each.id) || (each.hasWrittenId && unread.has(each)) || quotedIds(graph).has(each.id)

  return module.facts.definitions
    .filter(each => !isUsed(each) && !mayBeNamed(each))
    .map(({id, at, hasWrittenId}) => {
      const unless =
        computing && hasWrittenId
          ? `, or list it in \`alwaysInclude\` if a computed id, as in ${computing.file}, names it`
          : ''
      const text = messageWithId(graph, id)?.descriptor.defaultMessage ?? id
      const message = `Nothing uses the message ${quote(text)}.\nDelete it${unless}.`
      return {severity: 'warning', code: 'unused-message', message, ...placeAt(module, at), id}
    })
}
