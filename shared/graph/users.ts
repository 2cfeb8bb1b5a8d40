// Who uses a message, in the whole project.
import {
  type Definition,
  type MessageCall,
  partsOf,
  type Request,
  type Value,
  valuesIn
} from '../message/facts/facts'
import type {Graph, Module} from './graph'
import {stemOf} from './importers'
import {cutShort, isShown, lookUp, type Meaning, meaningsOf, type Shown, withContents} from './link'
import {messageWithId, projectModules, quotedIds} from './project'
import {publicModules} from './public-exports'
import {forwarded, type Names} from './placing/forwarded'
import {exportedBy, formattedIn, type Use, usesIn} from './uses'

/** A bundler takes it for the file that has its name less the platform. */
const PLATFORM_FILE = /\.(native|ios|android|web)\.\w+$/

export interface Users {
  calls: Map<string, MessageCall[]>
  /** The ids that are used where we cannot see how. */
  unseen: Set<string>
  prefixes: string[]
  /** Those that are used themselves, and not only by their id. */
  definitions: Set<Definition | undefined>
  /** The modules with an id of which nothing is known. */
  computing: Set<Module>
}

/** An import that does not resolve may mean a namesake or, if it is an alias with none, any module. */
function behindUnfollowed(graph: Graph, modules: Module[]): Meaning[] {
  const holders = modules.filter(module => exportedBy(graph, module).length > 0)
  const stems = new Set(modules.map(({file}) => stemOf(file)))
  const wanted = new Map<string, Set<string | null>>()
  const want = ({text, isComputed, filter}: Request, names: Names): void => {
    const hasStem = !isComputed && !filter && (text.startsWith('.') || stems.has(stemOf(text)))
    const stem = hasStem ? stemOf(text) : ''
    if (!wanted.has(stem)) wanted.set(stem, new Set())
    for (const name of names === 'all' ? [null] : names) wanted.get(stem)!.add(name)
  }
  for (const module of modules) {
    const {requests} = module.facts
    const taken = requests.map((each, index): [number, Names] => [index, each.takes ?? []])
    for (const [index, names] of [...taken, ...forwarded(graph, module, null)])
      if (!graph.pathsOf(module, requests[index]!)) want(requests[index]!, names)
  }
  return holders.flatMap(module =>
    [...(wanted.get('') ?? []), ...(wanted.get(stemOf(module.file)) ?? [])].flatMap(name =>
      lookUp(graph, {kind: 'module', module}, name)
    )
  )
}

/** What is put into a list or a table counts as used, whether or not it is read there. */
function storedIn(graph: Graph, module: Module): Meaning[] {
  const {facts} = module
  const stored = [...valuesIn(facts)].flatMap(table => {
    if (!('members' in table) || facts.commonJs?.includes(table)) return []
    const values = partsOf(table)
    // What is written in place is the set itself, unless that has other things beside it.
    const isWrittenHere = (value: Value): boolean =>
      !value || 'definition' in value || ('members' in value && !values.includes(null))
    return values.filter(value => !isWrittenHere(value))
  })
  return stored.flatMap(value => meaningsOf(graph, module, value))
}

/** So does a message that is picked from its set and exported, as in `export const title = m.title`. */
function pickedIn(graph: Graph, module: Module): Meaning[] {
  const {exports, variables} = module.facts
  return exports.flatMap(([, exported]) => {
    const value = exported && 'variable' in exported ? variables[exported.variable]! : exported
    // An import that is exported again, or a set that is taken apart where it is written, is no pick.
    const isMember = value && 'of' in value && !('request' in value.of! || 'members' in value.of!)
    const isPicked = isMember || (value && 'either' in value)
    return isPicked ? meaningsOf(graph, module, value).filter(isShown) : []
  })
}

function outOfSight(graph: Graph, modules: Module[]): Shown[] {
  const handedOn = modules.flatMap(module =>
    module.facts.requests.flatMap(at => (at.isHandedOn ? (graph.targetsOf(module, at) ?? []) : []))
  )
  const variants = modules.filter(({file}) => PLATFORM_FILE.test(file))
  const isBlind = modules.some(({facts}) => facts.isOpaque)
  const exposed = isBlind ? modules : [...handedOn, ...variants, ...publicModules(modules)]
  return withContents(graph, [
    ...exposed.map((module): Meaning => ({kind: 'module', module})),
    ...behindUnfollowed(graph, modules),
    ...modules.flatMap(module => [...storedIn(graph, module), ...pickedIn(graph, module)])
  ]).filter(isShown)
}

export function findUsers(graph: Graph): Users {
  return graph.once(findUsers, () => {
    const modules = projectModules(graph)
    const users: Users = {
      calls: new Map(),
      unseen: new Set(),
      prefixes: [],
      definitions: new Set(),
      computing: new Set()
    }
    const add = (shown: Shown, call?: MessageCall): void => {
      if (shown.kind === 'message') users.definitions.add(shown.definition)
      if (shown.kind === 'prefix') {
        if (shown.prefix) users.prefixes.push(shown.prefix)
        else users.computing.add(shown.module)
      } else if (!call || shown.isGuess || (call.isElement && shown.definition?.hasProps)) {
        users.unseen.add(shown.id)
      } else if (!users.calls.get(shown.id)?.push(call)) {
        users.calls.set(shown.id, [call])
      }
    }
    for (const module of modules)
      for (const {shown, call} of usesIn(graph, module)) add(shown, call)
    for (const shown of outOfSight(graph, modules)) add(shown)
    for (const name of graph.settings.options.alwaysInclude) {
      if (name.endsWith('*')) users.prefixes.push(name.slice(0, -1))
      else users.unseen.add(name)
    }
    users.prefixes = cutShort.has(graph) ? [''] : [...new Set(users.prefixes)]
    return users
  })
}

export function hasUnseenUser({unseen, prefixes}: Users, id: string): boolean {
  return unseen.has(id) || prefixes.some(prefix => id.startsWith(prefix))
}

/** `not-always`: some call is known to lack it. */
export type Passing = 'always' | 'not-always' | 'unknown'

function passingIn(uses: Use[], id: string, name: string): Passing | undefined {
  const passed = uses
    .filter(({shown}) => shown.kind === 'message' && shown.id === id)
    .map(({shown, call}): MessageCall['values'] => (shown.isGuess ? undefined : call!.values))
  if (passed.length === 0) return undefined
  if (passed.some(values => values?.every(each => each.name !== name))) return 'not-always'
  return passed.includes(undefined) ? 'unknown' : 'always'
}

/** By the calls of one module alone. Undefined where it has none of this message. */
export function passingAt(
  graph: Graph,
  module: Module,
  id: string,
  name: string
): Passing | undefined {
  return passingIn(formattedIn(graph, module), id, name)
}

/**
 * `always` only if the message is formatted, by calls that we all see, and each passes the value.
 * Each step reads more than the one before.
 */
export function passing(graph: Graph, id: string, name: string): Passing {
  const {scanned} = graph.settings
  const path = scanned?.sources.get(messageWithId(graph, id)?.place.file ?? '')
  if (!scanned || !path) return 'unknown'
  const {paths, texts} = graph.once(passing, () => {
    const paths = [...scanned.files.keys()].map(file => scanned.sources.get(file)!)
    return {paths, texts: paths.map(graph.textAt)}
  })
  // A misspelt argument of a translation is in no source, which shows without a parse.
  if (!texts.some(text => text?.includes(name))) return 'unknown'

  const home = graph.moduleAt(path)
  const atHome = passingAt(graph, home, id, name) ?? 'always'
  if (atHome !== 'always') return atHome

  const calls = graph.once(paths, () => paths.flatMap(at => formattedIn(graph, graph.moduleAt(at))))
  const inScan = passingIn(calls, id, name) ?? 'unknown'
  if (inScan !== 'always') return inScan
  const isWritten = home.facts.definitions.some(each => each.id === id && each.hasWrittenId)
  if (isWritten && calls.some(({shown}) => shown.kind === 'prefix' && !shown.prefix))
    return 'unknown'

  const users = findUsers(graph)
  const mayBeNamed = (isWritten && users.computing.size > 0) || quotedIds(graph).has(id)
  const isPassed = users.calls.get(id)?.every(({values}) => values?.some(at => at.name === name))
  return isPassed && !mayBeNamed && !hasUnseenUser(users, id) ? 'always' : 'unknown'
}
