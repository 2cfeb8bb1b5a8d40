// Works out what a value stands for, through variables, members, imports and exports.
import type {Definition, Value, ValueMember} from '../message/facts/facts'
import type {Graph, Module} from './graph'

/** `module` is where it is written. A guess is one of many, as a computed key gives them. */
export type Meaning = {module: Module; isGuess?: boolean} & (
  | {kind: 'message'; id: string; definition?: Definition}
  | {kind: 'prefix'; prefix: string}
  | {kind: 'object'; members: ValueMember[]}
  | {kind: 'module'}
  /** A key that `owner` is sure to lack. */
  | {kind: 'missing'; owner: Meaning}
  /** Anything else that the module makes. */
  | {kind: 'code'}
  /** What comes from a package, or through an import that cannot be followed. */
  | {kind: 'package' | 'unfollowed'}
)

export type Shown = Extract<Meaning, {kind: 'message' | 'prefix'}>

/** The same for each meaning of one thing. */
export function identityOf(meaning: Meaning): object {
  if (meaning.kind === 'object') return meaning.members
  if (meaning.kind === 'module') return meaning.module
  return (meaning.kind === 'message' && meaning.definition) || meaning
}

function guesses(meanings: Meaning[]): Meaning[] {
  const distinct = new Map(meanings.map(each => [identityOf(each), each]))
  return [...distinct.values()].map(each => (each.isGuess ? each : {...each, isGuess: true}))
}

function starsOf(graph: Graph, module: Module): Meaning[] {
  return module.facts.stars.flatMap(request => modulesOf(graph, module, request))
}

function modulesOf(graph: Graph, module: Module, request: number): Meaning[] {
  const targets = graph.targetsOf(module, module.facts.requests[request]!)
  if (!targets?.length) return [{kind: targets ? 'package' : 'unfollowed', module}]
  return targets.map(target => ({kind: 'module', module: target, isGuess: targets.length > 1}))
}

/** What an object or a module holds directly. A spread, or `export *`, is held as a whole. */
export function contentsOf(graph: Graph, owner: Meaning): Meaning[] {
  const {module} = owner
  const of = (value: Value): Meaning[] => meaningsOf(graph, module, value)
  if (owner.kind === 'object')
    return owner.members.flatMap(each => of('spread' in each ? each.spread : each.value))
  if (owner.kind !== 'module') return []
  const {exports, commonJs = []} = module.facts
  return [...exports.map(([, value]) => value), ...commonJs]
    .flatMap(of)
    .concat(starsOf(graph, module))
}

/** As a descriptor, a CommonJS module is what it assigns to `module.exports`. */
export function descriptorsOf(graph: Graph, module: Module, value: Value): Meaning[] {
  return meaningsOf(graph, module, value).flatMap(meaning => {
    const isModule = meaning.kind === 'module' && !meaning.isGuess
    const {commonJs = [], exports} = meaning.module.facts
    return isModule && commonJs.length === 1 && exports.length === 0
      ? meaningsOf(graph, meaning.module, commonJs[0]!)
      : meaning
  })
}

type Seen = Set<object>

function isThere({kind}: Meaning): boolean {
  return kind !== 'missing'
}

/** Later members override earlier ones, so the search goes backwards until one is sure to. */
function inObject(
  graph: Graph,
  owner: Meaning & {kind: 'object'},
  key: string | null,
  seen: Seen
): Meaning[] {
  const found: Meaning[] = []
  for (let index = owner.members.length - 1; index >= 0; index--) {
    const member = owner.members[index]!
    const isSpread = 'spread' in member
    if (!isSpread && key !== null && member.key !== null && member.key !== key) continue
    const meanings = isSpread
      ? meaningsOf(graph, owner.module, member.spread).flatMap(each =>
          lookUp(graph, each, key, seen)
        )
      : meaningsOf(graph, owner.module, member.value)
    const isSure = isSpread
      ? meanings.length > 0 && meanings.every(each => each.kind !== 'missing' && !each.isGuess)
      : member.key !== null
    if (isSure && key !== null)
      return found.length > 0 ? guesses([...found, ...meanings]) : meanings
    for (const meaning of meanings) if (isThere(meaning)) found.push(meaning)
  }
  return guesses(found)
}

function inModule(graph: Graph, owner: Meaning, key: string | null, seen: Seen): Meaning[] {
  const {module} = owner
  const {exports, commonJs, isOpaque, side} = module.facts
  const of = (value: Value): Meaning[] => meaningsOf(graph, module, value)
  const named = exports.filter(([name]) => key === null || name === key).flatMap(([, at]) => of(at))
  // Whatever is exported through a 'use client' module is client code, wherever it was written.
  if (named.length > 0 && key !== null)
    return named.map(each => (side === 'client' && each.kind === 'code' ? {...each, module} : each))
  if (key === 'default') {
    if (!commonJs) return isOpaque ? of(null) : []
    const own = commonJs.flatMap(of).flatMap(each => lookUp(graph, each, key, seen))
    return own.some(each => each.kind === 'object') ? guesses([owner, ...own]) : [owner]
  }
  const others = [...(commonJs ?? []).flatMap(of), ...starsOf(graph, module)]
  const found = others.flatMap(each => lookUp(graph, each, key, seen)).filter(isThere)
  // Two stars cannot give the same name, so one that is seen to give it rules out the rest.
  const sure = key === null ? [] : found.filter(each => !each.isGuess)
  const isOpen = isOpaque || commonJs?.length === 0
  return sure.length > 0 ? sure : guesses([...named, ...found, ...(isOpen ? of(null) : [])])
}

/** `seen` ends a circle of spreads or of `export *`. */
export function lookUp(
  graph: Graph,
  owner: Meaning,
  key: string | null,
  seen: Seen = new Set()
): Meaning[] {
  // A part of a descriptor, such as its id, leads to the message too.
  if (owner.kind !== 'object' && owner.kind !== 'module')
    return owner.kind === 'missing' ? [] : guesses([owner])
  if (seen.has(identityOf(owner))) return []
  seen.add(identityOf(owner))
  const found =
    owner.kind === 'object' ? inObject(graph, owner, key, seen) : inModule(graph, owner, key, seen)
  if (found.length === 0)
    return [{kind: 'missing', owner, module: owner.module, isGuess: owner.isGuess}]
  return owner.isGuess ? guesses(found) : found
}

function compute(graph: Graph, module: Module, value: NonNullable<Value>): Meaning[] {
  const of = (part: Value): Meaning[] => meaningsOf(graph, module, part)
  if ('of' in value) return of(value.of).flatMap(owner => lookUp(graph, owner, value.key))
  if ('variable' in value) return of(module.facts.variables[value.variable]!)
  if ('request' in value) return modulesOf(graph, module, value.request)
  if ('members' in value) return [{kind: 'object', members: value.members, module}]
  if ('prefix' in value) return [{kind: 'prefix', prefix: value.prefix, module}]
  if ('self' in value) return [{kind: 'module', module}]
  if ('either' in value) {
    const all = [...new Set(value.either.flatMap(of))]
    return value.isGuess ? guesses(all) : all
  }
  const definition = module.facts.definitions[value.definition ?? -1]
  return [{kind: 'message', id: value.id, definition, module}]
}

/** A chain of more aliases than this would overflow the stack. */
const LONGEST_CHAIN = 300
let chain = 0
/** The graphs in which such a chain was given up, so that any message may have a user. */
export const cutShort = new WeakSet<Graph>()

export function meaningsOf(graph: Graph, module: Module, value: Value): Meaning[] {
  const unknown: Meaning[] = [{kind: 'code', module}]
  if (!value) return unknown
  if (chain > LONGEST_CHAIN) {
    cutShort.add(graph)
    return unknown
  }
  // The answer is there before it is worked out, so that a circle of imports ends.
  const slot = graph.once(value, (): {meanings?: Meaning[]} => ({}))
  if (slot.meanings) return slot.meanings
  slot.meanings = unknown
  chain++
  try {
    return (slot.meanings = compute(graph, module, value))
  } finally {
    chain--
  }
}

/** The meanings, and as guesses all that they hold at any depth. */
export function withContents(
  graph: Graph,
  meanings: Meaning[],
  counts: (inner: Meaning) => boolean = () => true
): Meaning[] {
  const all = new Map(meanings.map(each => [identityOf(each), each]))
  for (const meaning of all.values()) {
    for (const inner of contentsOf(graph, meaning))
      if (counts(inner) && !all.has(identityOf(inner)))
        all.set(identityOf(inner), {...inner, isGuess: true})
  }
  return [...all.values()]
}

export function isShown(meaning: Meaning): meaning is Shown {
  return meaning.kind === 'message' || meaning.kind === 'prefix'
}
