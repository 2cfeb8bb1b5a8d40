// From a file's tree and plans to its facts.
import {findBinding} from '../../syntax/bindings'
import {createLocator} from '../../syntax/positions'
import {
  isAt,
  isCall,
  keyName,
  literalValue,
  type Node,
  type Path,
  rootOf,
  spelledName,
  unwrap,
  valueOf
} from '../../syntax/tree'
import type {Tree} from '../analyze'
import type {Unmarked} from '../net/unmarked'
import type {Plan, PlanContext} from '../plan'
import {addsValues, describeCall, keysOf} from './calls'
import {anyOf, describe, DESCRIPTOR_KEYS, type Reading} from './describe'
import {eitherOf, type Facts, noFacts, type Request, type Value} from './facts'
import {isObjectOf} from './flow'
import {createFollower, type Follower} from './follow'
import {type Load, loadsAt} from './loads'
import * as syntax from './module-syntax'
import {survey} from './survey'

export interface PlannedSource {
  tree: Tree
  plans: Plan[]
  unmarked?: Unmarked[]
  context: PlanContext
}

interface File {
  root: Path
  context: PlanContext
  facts: Facts
  reading: Reading
  follower: Follower
}

const REACT = /^(react|react-dom|react-intl|prop-types)$/

function addRequest({facts, reading}: File, node: Node, request: Omit<Request, 'at'>): number {
  return facts.requests.push({...request, at: reading.spotOf(node)}) - 1
}

function followImport(file: File, statement: Node): void {
  const found = syntax.isTypeOnly(statement) ? undefined : syntax.importIn(statement)
  if (!found) return
  const request = addRequest(file, found.source, {text: `${literalValue(found.source)}`})
  // Nothing of React leads to a message, and most uses of imports are of it.
  if (REACT.test(file.facts.requests[request]!.text)) {
    file.facts.requests[request]!.takes = 'all'
    return
  }
  const takes = found.names.flatMap(({local, name}) => {
    const binding = findBinding(local, file.root)
    const value = name === undefined ? {request} : {of: {request}, key: name}
    const uses = binding ? file.follower.followUses(binding, value) : []
    // TypeScript drops an import that only types use. Elsewhere, a template may use it unseen.
    if (uses.length === 0) return /\.[cm]?tsx?$/.test(file.context.file) ? [] : [name]
    return uses
      .filter(({parent}) => !isAt(parent, 'ExportSpecifier'))
      .map(
        ({node, parent}) =>
          name ?? (isObjectOf(parent!.node, node) ? keyName(parent!.node) : undefined)
      )
  })
  if (takes.length > 0 || found.names.length === 0) {
    const isListed = takes.every(name => name !== undefined)
    file.facts.requests[request]!.takes = isListed ? [...new Set(takes)] : 'all'
  }
}

function followLoad(file: File, path: Path): void {
  const loads = loadsAt(path, file.context.code)
  // What a page that is loaded apart exports, it shows by itself, not the code that loads it.
  const owner = path.parent!.node
  const isAwaited = owner.type === 'AwaitExpression' || keyName(owner) === 'then'
  const isHandedOn = ({filter}: Load): boolean =>
    Boolean(filter) || !(isCall(path.node) || isAwaited)
  const values = loads.map(load => {
    const flags = isHandedOn(load) ? {isHandedOn: true as const} : {}
    const request = addRequest(file, path.node, {...load, takes: 'all', ...flags})
    return isHandedOn(load) ? null : {request}
  })
  if (values.some(Boolean)) file.follower.follow(path, eitherOf(values))
}

function readExport(file: File, statement: Node): void {
  const {facts, reading, follower, root} = file
  if (syntax.isTypeOnly(statement)) return
  const source = 'source' in statement && statement.type !== 'ImportDeclaration' && statement.source
  const request = source ? addRequest(file, source, {text: `${literalValue(source)}`}) : -1
  switch (statement.type) {
    case 'ExportDefaultDeclaration':
      facts.exports.push(['default', describe(statement.declaration, reading)])
      break
    case 'TSExportAssignment':
      facts.commonJs = [describe(statement.expression, reading)]
      break
    case 'ExportAllDeclaration':
      if ('exported' in statement && statement.exported)
        facts.exports.push([spelledName(statement.exported)!, {request}])
      else facts.stars.push(request)
      break
    case 'ExportNamedDeclaration':
      for (const name of syntax.declaredNames(statement.declaration))
        facts.exports.push([name, follower.valueOf(findBinding(name, root))])
      for (const each of statement.specifiers) {
        if (syntax.isTypeOnly(each)) continue
        let value: Value = {request}
        if (each.type === 'ExportDefaultSpecifier') value = {of: value, key: 'default'}
        else if (each.type === 'ExportSpecifier')
          value = source
            ? {of: value, key: spelledName(each.local)!}
            : describe(each.local, reading)
        facts.exports.push([spelledName(each.exported)!, value])
      }
  }
}

/** The id of a plain `{id: 'a'}`, which may be handed to `formatMessage` anywhere. */
function referencedId(node: Node): string | undefined {
  const members: Node[] = node.type === 'ObjectExpression' ? node.properties : []
  const written = valueOf(members[0]!)
  const id = written && literalValue(written)
  const isPlain = members.every(each => DESCRIPTOR_KEYS.includes(keyName(each) ?? ''))
  return isPlain && typeof id === 'string' ? id : undefined
}

function providedTags(providers: Node[], reading: Reading): Facts['providedTags'] {
  const lists = providers.map(node => valueOf(node) && keysOf(valueOf(node), reading))
  return lists.every(list => list !== undefined) ? lists.flat().map(each => each.name) : 'unknown'
}

function startReading({plans, context}: PlannedSource): Reading {
  const locate = createLocator(context.code)
  const defining = plans.filter(({site}) => site.taker === 'define')
  const written = defining.filter(({site}) => site.members[0]?.spread !== site.node)
  return {
    spotOf(node) {
      const {line, column} = locate(node.start)
      return [line, column + 1]
    },
    known: new Map(),
    written: new Map(written.map(plan => [plan.site.node, plan])),
    defines: new Set(defining.map(({site}) => site.path.node)),
    tested: new Set(),
    described: new Set(),
    definitions: []
  }
}

export function readFacts(source: PlannedSource): Facts {
  const {tree, plans, context} = source
  // A root remembers its bindings, so that of the sites must be ours.
  const root = plans[0] ? rootOf(plans[0].site.path) : {node: tree.program, parent: undefined}
  const statements: Node[] = tree.program.type === 'Program' ? tree.program.body : []
  const {names, loads, references, providers, hasJsx} = survey(root)
  const reading = startReading(source)
  const formatting = plans.filter(({site}) => site.taker !== 'define')
  const taken = new Set(formatting.flatMap(({site}) => site.members.flatMap(at => at.spread ?? [])))
  const follower = createFollower(names, taken, reading)
  const facts = {...noFacts(), definitions: reading.definitions}
  const file = {root, context, facts, reading, follower}

  for (const statement of statements) followImport(file, statement)
  for (const path of loads) followLoad(file, path)
  for (const {node, parent} of names.get('require') ?? []) {
    const call = keyName(parent!.node) === 'context' ? parent!.parent! : parent!
    if (isCall(call.node) && [node, parent!.node].includes(call.node.callee)) followLoad(file, call)
  }
  const sites = new Set(plans.map(({site}) => site.node))
  for (const path of references) {
    const id = sites.has(path.node) ? undefined : referencedId(path.node)
    if (id) follower.follow(path, {id})
  }
  for (const {path, id, choices} of source.unmarked ?? []) {
    const ids = id === undefined ? choices && anyOf({...choices, open: false}) : [{id}]
    if (ids && !reading.known.has(path.node)) follower.follow(path, {either: ids, isGuess: true})
  }
  for (const {site} of plans) if (site.taker === 'define') follower.follow(site.path)
  const assignments = syntax.commonJsExports(names).flatMap(path => {
    facts.commonJs ??= []
    const assignment = syntax.assignmentTo(path)
    if (assignment) taken.add(unwrap(assignment.value))
    else follower.follow(path, {self: true})
    return assignment ?? []
  })
  follower.settle()

  for (const statement of statements) readExport(file, statement)
  for (const {name, value} of assignments) {
    if (name === undefined) facts.commonJs!.push(describe(value, reading))
    else facts.exports.push([name, describe(value, reading)])
  }
  for (const plan of formatting) {
    const call = describeCall(plan, reading, context)
    facts.calls.push(call)
    if (addsValues(plan, call)) facts.addsValues = true
  }
  const side = syntax.sideOf(tree.program)
  return {
    ...facts,
    ...follower.finish(),
    ...(side && {side}),
    ...(hasJsx && {hasJsx}),
    ...(providers.length > 0 && {providedTags: providedTags(providers, reading)})
  }
}
