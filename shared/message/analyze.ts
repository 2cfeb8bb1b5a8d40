// The way into the core: from a file's tree to its descriptors, diagnostics and edits.
import {applyChecks} from '../diagnostics/codes'
import {comparePlaces, type Diagnostic, errorSeverity, type Place} from '../diagnostics/diagnostic'
import {LockstepError, messageOf} from '../diagnostics/lockstep-error'
import {keepFirstOfEachId} from './conflicts'
import type {PlacedDescriptor} from './descriptor'
import {compiledReads} from './net/compiled-reads'
import {findStrays} from './net/find-strays'
import {readUnmarked, type Unmarked} from './net/unmarked'
import {findJoins} from './sites/joined'
import {namesFor} from './sites/names'
import {type Plan, type PlanContext, planSite} from './plan'
import {rootPath} from '../syntax/offsets'
import {createLocator} from '../syntax/positions'
import {readPragma} from './pragma'
import {joinedMessages, type Problem, readsCompiledText} from './problems'
import {findSites, onlyHandsOn, type Site} from './sites/find-sites'
import type {Node} from '../syntax/tree'

export interface Tree {
  program: Node
  comments: readonly {value: string}[]
  /** Set where the tree has nodes that the text does not spell out, so that all must be walked. */
  isAssembled?: true
}

/** What a file holds, as plain data. */
export interface FileMessages {
  /** In source order, each id once. */
  messages: PlacedDescriptor[]
  /** Ids that the file uses and does not define. */
  references: string[]
  /** The static beginnings of computed ids. Every id under one of them counts as used. */
  prefixes: string[]
  diagnostics: Diagnostic[]
  /** Warnings that matter only to `check`, `split`, `locale` or `removeParser`. */
  notes: Diagnostic[]
  /** Warnings that matter only to `locale`: ids that can be traced, but not inlined. */
  notInlined: Diagnostic[]
  /** The errors that `throws: false` made warnings. They are in `diagnostics` too. */
  tolerated: Diagnostic[]
  /** The pragma's data. */
  meta: Record<string, string>
}

export interface Analysis {
  found: FileMessages
  plans: Plan[]
  /** The objects and elements with a `defaultMessage` that no site takes. */
  unmarked: Unmarked[]
  placeOf: (node: Node) => Place
  /** Set after a fault of ours, where the file's messages are not known. */
  failed?: true
}

const LIST_FOR = {
  error: 'diagnostics',
  warning: 'diagnostics',
  note: 'notes',
  'not-inlined': 'notInlined'
} as const

export function noMessages(): FileMessages {
  return {
    messages: [],
    references: [],
    prefixes: [],
    diagnostics: [],
    notes: [],
    notInlined: [],
    tolerated: [],
    meta: {}
  }
}

/** A fault of ours as a diagnostic of the file. An error that the user can mend is thrown on. */
export function failedAnalysis(
  error: unknown,
  {file, options}: Pick<PlanContext, 'file' | 'options'>
): FileMessages {
  if (error instanceof LockstepError) throw error
  const message =
    `intl-lockstep failed on this file, so its messages are not known: ${messageOf(error).replace(/\s+/g, ' ')}\n` +
    'Please report this with the file. Until it is mended, leave the file out with `exclude`.'
  const diagnostics = applyChecks(
    [{severity: errorSeverity(options), code: 'internal-error', message, file, line: 1, column: 1}],
    options.checks
  )
  return {...noMessages(), diagnostics, tolerated: options.throws ? [] : diagnostics}
}

export function analyze(tree: Tree, context: PlanContext): Analysis {
  try {
    return analyzeTree(tree, context)
  } catch (error) {
    const placeOf = (): Place => ({file: context.file, line: 1, column: 1})
    return {found: failedAnalysis(error, context), plans: [], unmarked: [], placeOf, failed: true}
  }
}

function usedIds(
  plans: Plan[],
  unmarked: Unmarked[]
): Pick<FileMessages, 'references' | 'prefixes'> {
  const references = new Set<string>()
  const prefixes = new Set<string>()
  for (const {reference, choices} of [
    ...unmarked.map(({id, choices}) => ({reference: id, choices})),
    ...plans
  ]) {
    if (reference !== undefined) references.add(reference)
    choices?.ids.forEach(id => references.add(id))
    choices?.prefixes.forEach(prefix => prefixes.add(prefix))
  }
  return {references: [...references], prefixes: [...prefixes]}
}

/** One mistake gets one warning: a plain object where it is written, a foreign function once a call. */
function repeatFilter(unmarked: Unmarked[]): (problem: Problem, site: Site) => boolean {
  const reported = new Set<string | Node | undefined>(unmarked.map(each => each.text))
  return ({code, text}, {path}) => {
    if (code !== 'not-a-descriptor') return text === undefined || !reported.has(text)
    return !reported.has(path.node) && Boolean(reported.add(path.node))
  }
}

function analyzeTree({program, comments, isAssembled}: Tree, context: PlanContext): Analysis {
  const {code, file, options} = context
  const found = noMessages()
  if (options.pragma) found.meta = readPragma(comments, options.pragma)
  const locate = createLocator(code)

  function placeOf(node: Node): Place {
    const {line, column} = locate(node.start ?? 0)
    return {file, line, column: column + 1}
  }

  function report({level, code, node, message}: Problem, id?: string): void {
    const severity = level === 'error' ? errorSeverity(options) : 'warning'
    const diagnostic: Diagnostic = {severity, code, message, ...placeOf(node), ...(id && {id})}
    found[LIST_FOR[level]].push(diagnostic)
    if (level === 'error' && !options.throws) found.tolerated.push(diagnostic)
  }

  const root = rootPath(program, isAssembled ? undefined : code)
  const sites = findSites(root, namesFor(options))
  const strays = findStrays(root, sites)
  // A descriptor from elsewhere brings no edit, and no warning unless the file has one of these.
  const maySkip = context.compilesOnly && !strays && root.text?.includes('ignoreTag') === false
  const planned = maySkip ? sites.filter(site => !onlyHandsOn(site)) : sites
  const plans = planned.map(site => planSite(site, context))
  const unmarked = strays?.holders.map(path => readUnmarked(path, sites, context)) ?? []
  Object.assign(found, usedIds(plans, unmarked))
  for (const {id, problems} of unmarked) for (const problem of problems) report(problem, id)

  const placed: PlacedDescriptor[] = []
  const isNew = repeatFilter(unmarked)
  for (const {site, descriptor, reference, problems} of plans) {
    for (const problem of problems)
      if (isNew(problem, site)) report(problem, descriptor?.id ?? reference)
    if (!descriptor) continue
    if (options.extractSourceLocation) {
      Object.assign(descriptor, {file, start: locate(site.node.start), end: locate(site.node.end)})
    }
    if (options.pragma && Object.keys(found.meta).length > 0) descriptor.meta = found.meta
    placed.push({descriptor, place: placeOf(site.node)})
  }
  for (const join of findJoins(planned)) report(joinedMessages(join))
  if (strays && (options.ast || options.removeDefaultMessage)) {
    for (const read of compiledReads(strays.reads, strays.taken, sites, code))
      report(readsCompiledText(read, options.removeDefaultMessage))
  }

  const {messages, conflicts} = keepFirstOfEachId(placed, options)
  found.messages = messages
  found.diagnostics = applyChecks(found.diagnostics.concat(conflicts), options.checks).sort(
    comparePlaces
  )
  if (!options.throws) found.tolerated = found.tolerated.concat(conflicts)
  return {found, plans, unmarked, placeOf}
}
