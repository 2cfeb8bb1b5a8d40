// Reports, as `wasm-differs`, each place where the Wasm plugin would depart from the rule or fail.
import {staysError} from '../../shared/diagnostics/codes'
import {type Diagnostic, errorSeverity} from '../../shared/diagnostics/diagnostic'
import {type Names, namesFor} from '../../shared/message/sites/names'
import type {Plan} from '../../shared/message/plan'
import {type Container, descend, isCall, type Node, type Path, walk} from '../../shared/syntax/tree'
import type {ResolvedOptions} from '../../shared/config/options'
import type {Inspector} from '../../shared/scan/scan-file'
import type {ParsedSource} from '../../shared/source/analyze-source'
import {markupKindOf} from '../../shared/source/kinds'
import {compareSite, effectOfMissing, type Finding} from './compare'
import {DIFFERENCES, EFFECTS} from './differences'
import {PLUGIN} from './pair'
import type {WasmHost} from './probe'
import {descriptorsIn, isMessageElement, whyMissed} from './reach'
import {readDescriptor} from './read-descriptor'
import {recordWrite, type Writes} from './variables'

/** A file as the plugin sees it. */
interface Survey {
  descriptors: Map<Node, Path<Container>>
  refusedCalls: Set<Node>
  writes: Writes
  isSkipped?: true
}

function isModule(program: Node): boolean {
  return program.type === 'Program' && program.body.some(({type}) => /^(Import|Export)/.test(type))
}

function survey({tree, context}: ParsedSource, names: Names, skipsScripts: boolean): Survey {
  const seen: Survey = {descriptors: new Map(), refusedCalls: new Set(), writes: new Map()}
  if (skipsScripts && !isModule(tree.program)) return {...seen, isSkipped: true}
  walk({node: tree.program, parent: undefined}, path => {
    const {node} = path
    if (node.type === 'JSXOpeningElement') {
      if (isMessageElement(node, names)) seen.descriptors.set(node, {...path, node})
    } else if (isCall(node)) {
      const objects = descriptorsIn(node, names, context.code)
      if (objects === 'refused') seen.refusedCalls.add(node)
      else for (const object of objects) seen.descriptors.set(object, descend(path, object))
    } else {
      recordWrite(seen.writes, path)
    }
  })
  return seen
}

/** We do not see SWC's config. With its usual parser, `f<T>(x)` is two comparisons, and no call. */
function flowFinding(plan: Plan, file: string): Finding | undefined {
  const {node} = plan.site.path
  const isAtRisk =
    isCall(node) && node.typeArguments && /\.[cm]?jsx?$/.test(file) && effectOfMissing(plan)
  return isAtRisk ? {difference: 'flow', effect: 'unsure', node: plan.site.node} : undefined
}

function inspectPlan(plan: Plan, seen: Survey, {context}: ParsedSource): Finding | undefined {
  const {site, problems} = plan
  const path = seen.descriptors.get(site.node)
  // An error of the rule's own stops the build first, and says it better.
  if (problems.some(({level, code}) => level === 'error' && staysError(code, context.options)))
    return undefined
  if (path)
    return (
      compareSite(plan, readDescriptor(path, seen.writes), context) ??
      flowFinding(plan, context.file)
    )
  const effect = seen.refusedCalls.has(site.path.node) ? undefined : effectOfMissing(plan)
  if (!effect) return undefined
  const difference = seen.isSkipped ? 'script' : whyMissed(site, namesFor(context.options))
  return {difference, effect, node: site.node}
}

/** What the plugin does to a group that it takes for a descriptor, beside missing what is in it. */
function inspectGroup(group: Path<Container>, {writes}: Survey): Finding | undefined {
  const {refused, description, defaultMessage} = readDescriptor(group, writes)
  if (refused) return {difference: 'group', effect: 'crash', node: refused.node}
  const lost = description ?? defaultMessage
  return lost && {difference: 'group', effect: 'member-lost', node: lost.member}
}

function toDiagnostic(
  finding: Finding,
  source: ParsedSource,
  options: ResolvedOptions
): Diagnostic {
  const needsParser =
    finding.effect === 'text-stays' && options.removeParser && !options.removeDefaultMessage
  const {isError, words} = EFFECTS[needsParser ? 'needs-parser' : finding.effect]
  const {cause, advice} = DIFFERENCES[finding.difference]
  return {
    severity: isError ? errorSeverity(options) : 'warning',
    code: 'wasm-differs',
    message:
      `${PLUGIN} ${cause}, so ${words} (${finding.difference}).\n` +
      `${advice}, or switch to \`withLockstep\` or intl-lockstep/loader.`,
    ...source.placeOf(finding.node)
  }
}

export function wasmInspector(options: ResolvedOptions, host: WasmHost['kind']): Inspector {
  // Next sets this before it loads its config. Other hosts parse every file as a module.
  const skipsScripts = host === 'next' && Boolean(process.env.TURBOPACK)
  const names = namesFor(options)

  function inspect(source: ParsedSource): Diagnostic[] {
    if (markupKindOf(source.context.file)) {
      const node = source.plans.find(effectOfMissing)?.site.node
      return node
        ? [toDiagnostic({difference: 'markup', effect: 'unsure', node}, source, options)]
        : []
    }
    const seen = survey(source, names, skipsScripts)
    const refusals = [...seen.refusedCalls].map(node =>
      toDiagnostic({difference: 'define-argument', effect: 'crash', node}, source, options)
    )
    const sites = new Set(source.plans.map(plan => plan.site.node))
    const ofGroups = [...seen.descriptors].flatMap(([node, path]) => {
      const finding = sites.has(node) ? undefined : inspectGroup(path, seen)
      return finding ? toDiagnostic(finding, source, options) : []
    })
    return refusals.concat(
      ofGroups,
      source.plans.flatMap(plan => {
        const finding = inspectPlan(plan, seen, source)
        const id = plan.descriptor?.id ?? plan.reference
        return finding ? {...toDiagnostic(finding, source, options), ...(id && {id})} : []
      })
    )
  }
  return {key: `wasm ${skipsScripts}`, inspect}
}
