// A key that a closed set of messages does not have.
import {describePlace, quote} from '../../diagnostics/diagnostic'
import {noFacts, valuesIn} from '../../message/facts/facts'
import type {Graph, Module} from '../graph'
import {findHolders} from '../importers'
import {contentsOf, type Meaning, meaningsOf, withContents} from '../link'
import {escapesAs} from './changes'
import {type Finding, nearMiss, placeAt} from './finding'

function keysOf(owner: Meaning): string[] {
  if (owner.kind !== 'object') return owner.module.facts.exports.map(([name]) => name)
  return owner.members.flatMap(member => ('key' in member && member.key) || [])
}

/** The first message of a set that holds nothing else, and to which no code can add. */
function firstOfClosedSet(graph: Graph, owner: Meaning, user: Module): Meaning | undefined {
  const holdsOnly = (meanings: Meaning[]): boolean =>
    meanings.every(({kind}) => kind === 'message' || kind === 'object' || kind === 'module')
  if (!holdsOnly(contentsOf(graph, owner))) return undefined
  const all = withContents(graph, [owner])
  const first = all.find(each => each.kind === 'message' && each.definition)
  const isOpen = (): boolean =>
    owner.kind === 'object' &&
    escapesAs(graph, ['written', 'passed', 'prop', 'called'], owner, user)
  return first && holdsOnly(all) && !isOpen() ? first : undefined
}

export function unknownMessages(graph: Graph, user: Module): Finding[] {
  const {mayHold} = findHolders(graph)
  const formatted = valuesIn({...noFacts(), calls: user.facts.calls})
  const findings = [...valuesIn(user.facts)].flatMap((value): Finding[] => {
    // Every object has some keys, and what `import()` gives has those of a promise too.
    if (!('of' in value) || !value.at || value.key! in Promise.prototype) return []
    if (!formatted.has(value) && !mayHold(user, value)) return []
    const [key, meanings] = [value.key!, meaningsOf(graph, user, value)]
    const owners = meanings.flatMap(at => (at.kind === 'missing' && !at.isGuess ? at.owner : []))
    if (owners.length === 0 || owners.length < meanings.length) return []
    const firsts = owners.map(owner => firstOfClosedSet(graph, owner, user))
    const [first] = firsts
    if (first?.kind !== 'message' || firsts.includes(undefined)) return []

    const name = nearMiss(key, keysOf(owners[0]!))
    const message =
      `There is no message ${quote(key)} in the set at ${describePlace(placeAt(first.module, first.definition!.at))}.\n` +
      (name ? `Did you mean \`${name}\`?` : 'Define it there, or use a key that the set has.')
    const renamings = name ? [{at: value.at, old: key, name}] : []
    return [
      {severity: 'warning', code: 'unknown-message', message, ...placeAt(user, value.at), renamings}
    ]
  })
  // `{id: m.a.id}` is described twice: as a descriptor, and as an id that is handed on.
  return [...new Map(findings.map(each => [`${each.line}:${each.column}`, each])).values()]
}
