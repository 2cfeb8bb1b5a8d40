// A call or an element that lacks an argument or a tag of its message.
import {type MessageFormatElement, TYPE} from '@formatjs/icu-messageformat-parser'
import {describePlace, type Place, quote} from '../../diagnostics/diagnostic'
import {NAMES_INTL} from '../../message/facts/calls'
import type {MessageCall} from '../../message/facts/facts'
import {childListsOf, parseIcu} from '../../message/icu'
import type {Graph, Module} from '../graph'
import {sourcesWith} from '../importers'
import {descriptorsOf, type Meaning, meaningsOf} from '../link'
import {messageWithId} from '../project'
import {escapesAs} from './changes'
import {type Finding, nearMiss, placeAt, type Renaming} from './finding'

type Message = Extract<Meaning, {kind: 'message'}>

interface Source {
  text?: string
  place: Place
  ignoreTag?: boolean
}

/** By the name of each, how it is written: `{count}` or `<b>`. */
function needsOf(
  elements: MessageFormatElement[],
  needs = new Map<string, string>()
): Map<string, string> {
  for (const element of elements) {
    if (element.type === TYPE.tag) needs.set(element.value, `<${element.value}>`)
    else if (element.type !== TYPE.literal && element.type !== TYPE.pound)
      needs.set(element.value, `{${element.value}}`)
    for (const list of childListsOf(element)) needsOf(list, needs)
  }
  return needs
}

/** With no scan, a reference by id is looked up in the module and in those that it imports. */
function sourceOf(
  graph: Graph,
  {id, definition, module}: Message,
  user: Module
): Source | undefined {
  if (definition) return {...definition, place: placeAt(module, definition.at)}
  const {scanned} = graph.settings
  const {descriptor, place} = messageWithId(graph, id) ?? {}
  if (scanned) return descriptor && {...descriptor, text: descriptor.defaultMessage, place: place!}
  for (const each of [
    user,
    ...user.facts.requests.flatMap(at => graph.targetsOf(user, at) ?? [])
  ]) {
    const found = each.facts.definitions.find(other => other.id === id)
    if (found) return {...found, place: placeAt(each, found.at)}
  }
  return undefined
}

/** Whether a `defaultRichTextElements` of the project may have the name. */
function isProvided(graph: Graph, name: string, isTag: boolean, user: Module): boolean {
  const providers = graph.once(isProvided, () => sourcesWith(graph, /defaultRichTextElements/))
  return [user, ...providers].some(({facts: {providedTags}}) =>
    providedTags === 'unknown' ? isTag : providedTags?.includes(name)
  )
}

function mayGetMoreValues(graph: Graph, {through}: MessageCall, user: Module): boolean {
  const isUnrelated = ({facts, path}: Module): boolean =>
    graph.once(facts, () => facts.calls.length === 0 && !NAMES_INTL.test(graph.textAt(path) ?? ''))
  return (through ? meaningsOf(graph, user, through) : []).some(
    ({kind, module}) =>
      kind === 'unfollowed' ||
      (kind !== 'package' && (module.facts.addsValues || isUnrelated(module)))
  )
}

function adviceOn(lacks: string[], renamings: Renaming[]): string {
  const slips = renamings.map(({old, name}) => `\`${name}\` for \`${old}\``)
  if (slips.length > 0) return `Did you mean ${slips.join(', and ')}?`
  const it = lacks.length > 1 ? 'them' : 'it'
  const tag = lacks.find(each => each.startsWith('<'))
  const asText = tag ? ` Quote a tag that is meant as text: '${tag}'.` : ''
  return `Add ${it} to the values, or to \`knownArguments\` if the app provides ${it} to every message.${asText}`
}

function judge(graph: Graph, user: Module, call: MessageCall, message: Message): Finding[] {
  const {options} = graph.settings
  const source = sourceOf(graph, message, user)
  if (!source?.text || (call.isElement && message.definition?.hasProps)) return []
  const passed = call.values!
  const isPassed = (name: string): boolean => passed.some(each => each.name === name)
  // Most calls pass every name that follows a bracket, which shows with no parse.
  const named = [...source.text.matchAll(/[{<]\s*([^\s{}<>,/]+)/g)]
  if (named.every(([, name]) => isPassed(name!))) return []
  const ignoreTag = source.ignoreTag || call.mayIgnoreTags
  const parsed = parseIcu(source.text, {locale: options.defaultLocale, ignoreTag})
  const needs = needsOf(parsed.ok ? parsed.ast : [])
  let missing = [...needs.keys()].filter(
    name =>
      !isPassed(name) &&
      !options.knownArguments.includes(name) &&
      !isProvided(graph, name, needs.get(name)!.startsWith('<'), user)
  )
  if (missing.length === 0) return []

  const spare = passed.filter(each => !needs.has(each.name))
  const renamings = missing.flatMap((name): Renaming[] => {
    const old = nearMiss(
      name,
      spare.map(each => each.name)
    )
    const slip = spare.find(each => each.name === old)
    return slip ? [{at: slip.at, old: slip.name, name}] : []
  })
  // Behind a wrapper that adds values of its own, only a slip is sure to be a fault.
  if (mayGetMoreValues(graph, call, user)) missing = renamings.map(each => each.name)
  if (missing.length === 0 || escapesAs(graph, ['written'], message, user)) return []

  const lacks = missing.map(name => needs.get(name)!)
  const cause = `This ${call.isElement ? 'element' : 'call'} does not pass ${lacks.join(', ')}, which ${quote(source.text)} needs. That message is defined at ${describePlace(source.place)}.`
  return [
    {
      severity: 'warning',
      code: 'missing-value',
      message: `${cause}\n${adviceOn(lacks, renamings)}`,
      ...placeAt(user, call.at),
      id: message.id,
      renamings
    }
  ]
}

export function missingValues(graph: Graph, user: Module): Finding[] {
  const {calls} = user.facts
  const faultsOf = (call: MessageCall, meaning: Meaning): Finding[] =>
    call.values && meaning.kind === 'message' && !meaning.isGuess
      ? judge(graph, user, call, meaning)
      : []
  const variableOf = ({descriptor}: MessageCall): number | undefined =>
    descriptor && 'variable' in descriptor ? descriptor.variable : undefined

  return calls.flatMap(call => {
    const values = call.values ? (call.assigned ?? [call.descriptor]) : []
    const meanings = values.flatMap(value => descriptorsOf(graph, user, value))
    const faults = meanings.map(each => faultsOf(call, each))
    if (faults.every(each => each.length === 0)) return []
    if (faults.every(each => each.length > 0)) return call.assigned ? faults[0]! : faults.flat()
    // Which assignment reaches a call is not known, and each branch may have a call of its own.
    if (call.assigned) return []
    const others =
      variableOf(call) === undefined ? [] : calls.filter(at => variableOf(at) === variableOf(call))
    return faults.flatMap((own, index) =>
      others.every(other => faultsOf(other, meanings[index]!).length > 0) ? own : []
    )
  })
}
