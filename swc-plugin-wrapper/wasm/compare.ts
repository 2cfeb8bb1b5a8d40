// Compares what the rule makes of a site with what the Wasm plugin would make of it.
import {posix} from 'node:path'
import {normalizeMessageWhitespace} from '@formatjs/ts-transformer'
import type {Field} from '../../shared/message/sites/fields'
import {deriveId} from '../../shared/message/ids/id'
import type {Plan, PlanContext} from '../../shared/message/plan'
import {isProperty, keyName, type Node, unwrap, valueOf} from '../../shared/syntax/tree'
import type {Difference, Effect} from './differences'
import {icuDifference} from './icu'
import {
  FIELD_NAMES,
  type FieldName,
  isJsxString,
  swcJsxString,
  type WasmDescriptor
} from './read-descriptor'

export interface Finding {
  difference: Difference
  effect: Effect
  node: Node
}

/** Stands for a value that only the running code knows. */
const COMPUTED = Symbol('computed')

/** What reaches react-intl if nothing rewrites the field. */
function asWritten(field: Field | undefined): unknown {
  if (!field) return undefined
  if (isJsxString(field.member.node)) return swcJsxString(valueOf(field.member.node)!)
  return field.static ? field.value : COMPUTED
}

function isRemoved({edits}: Plan, field: Field): boolean {
  return edits.some(edit => edit.kind === 'remove' && edit.member === field.member.node)
}

/** What reaches react-intl by the rule. */
function byRule(plan: Plan, name: FieldName): unknown {
  for (const edit of plan.edits) if (edit.kind !== 'remove' && edit.name === name) return edit.value
  const field = plan.fields[name]
  return field && isRemoved(plan, field) ? undefined : asWritten(field)
}

function hasName({member}: Field, name: FieldName): boolean {
  return !member.spread && keyName(member.node) === name
}

/** Why the plugin leaves a member of a descriptor that it sees as it is, if it does. */
function whyUntouched({member}: Field, {site}: Plan): Difference | undefined {
  if (member.spread || member.container !== site.node) return 'spread'
  return isProperty(member.node) && member.node.computed ? 'computed-key' : undefined
}

function removedDescriptions(plan: Plan): Field[] {
  const {description, overridden} = plan.fields
  const earlier = overridden.filter(field => hasName(field, 'description'))
  return [...earlier, ...(description ? [description] : [])].filter(field => isRemoved(plan, field))
}

function idEffect(id: unknown): Effect {
  return id ? 'wrong-id' : 'no-id'
}

/** What is lost at a site that the plugin does not see. */
export function effectOfMissing(plan: Plan): Effect | undefined {
  const {id, defaultMessage} = plan.fields
  if (String(byRule(plan, 'id')) !== String(asWritten(id))) return idEffect(asWritten(id))
  if (byRule(plan, 'defaultMessage') !== asWritten(defaultMessage)) return 'text-stays'
  return removedDescriptions(plan).length > 0 ? 'description-stays' : undefined
}

function refusal({node, name}: NonNullable<WasmDescriptor['refused']>, plan: Plan): Finding {
  const field = name && plan.fields[name]
  let difference: Difference = field?.static ? 'static-value' : 'computed-value'
  if (!name) difference = 'computed-key'
  if (name === 'defaultMessage' && node.type === 'ArrayExpression') difference = 'compiled-text'
  return {difference, effect: 'crash', node}
}

interface Comparison {
  plan: Plan
  wasm: WasmDescriptor
  context: PlanContext
  /** The text that the plugin hashes and parses. */
  text: string
}

function idByWasm({plan, wasm, context, text}: Comparison): unknown {
  const description = wasm.description?.text ?? wasm.description?.json
  const content = description === undefined ? text : `${text}#${description}`
  const own =
    wasm.id?.text ?? (text ? deriveId({text: content}, context.file, context.options) : undefined)
  const {id} = plan.fields
  if (!id) return own
  const isKept =
    own === undefined || whyUntouched(id, plan) || id.member.node.type === 'JSXAttribute'
  if (isKept) return asWritten(id)
  // A value that the plugin works out and the rule does not is still the one that the code has.
  const isFaithful = !id.static && wasm.id?.text !== undefined && wasm.id.changing.length === 0
  return isFaithful ? COMPUTED : own
}

function whyIdDiffers({plan, wasm}: Comparison): Difference {
  const {id, defaultMessage, description} = plan.fields
  const fields = FIELD_NAMES.flatMap(name => plan.fields[name] ?? [])
  const isMisread = (field: Field): boolean => field.static && asWritten(field) !== field.value
  if (id?.static && !id.value) return 'empty-id'
  if (FIELD_NAMES.some(name => wasm[name]?.changing.length)) return 'changing-variable'
  if (fields.some(field => whyUntouched(field, plan) === 'spread')) return 'spread'
  if (fields.some(isMisread)) return 'jsx-string'
  if (!plan.descriptor || !defaultMessage?.static) return 'untraced-value'
  if (wasm.description?.text === '') return 'empty-description'
  return description && wasm.description?.json ? 'object-description' : 'static-value'
}

function compareIds(comparison: Comparison): Finding | undefined {
  const {plan, wasm, context} = comparison
  const {node} = plan.site
  const id = idByWasm(comparison)
  if (String(id) !== String(byRule(plan, 'id')))
    return {difference: whyIdDiffers(comparison), effect: idEffect(id), node}

  const namesFile = /\[(name|folder)\]/i.test(context.options.idInterpolationPattern)
  const isInRoot = ['.', '..'].includes(posix.basename(posix.dirname(context.file)))
  const isHashed = plan.descriptor && !wasm.id && !plan.fields.id
  if (isHashed && namesFile && isInRoot)
    return {difference: 'file-in-root', effect: 'wrong-id', node}
  return undefined
}

/** Without `ast`, the plugin rewrites the text of an element only where it is a sum. */
function keepsJsxText(member: Node, {code, options}: PlanContext): boolean {
  if (member.type !== 'JSXAttribute' || options.ast || options.removeDefaultMessage) return false
  const container = valueOf(member)
  if (!container || unwrap(container).type !== 'BinaryExpression') return true
  return code.slice(container.start, unwrap(container).start).includes('(')
}

function whyTextDiffers({plan, wasm, context, text}: Comparison): [Difference, Effect] | undefined {
  const {ast, removeDefaultMessage} = context.options
  const field = plan.fields.defaultMessage!
  const [wanted, written] = [byRule(plan, 'defaultMessage'), asWritten(field)]
  const untouched = whyUntouched(field, plan)
  if (untouched) return wanted === written ? undefined : [untouched, 'text-stays']
  if (keepsJsxText(field.member.node, context)) {
    if (wanted === written) return undefined
    return [context.options.preserveWhitespace ? 'jsx-string' : 'jsx-white-space', 'text-stays']
  }

  const read = wasm.defaultMessage
  if (read?.changing.length) return ['changing-variable', 'text-changes']
  if (text === '') {
    const isSame = written === '' && (!ast || removeDefaultMessage)
    return isSame ? undefined : ['empty-text', 'text-changes']
  }
  if (removeDefaultMessage)
    return wanted === undefined ? undefined : ['removed-text', 'text-changes']
  if (!field.static) return text === read?.text ? undefined : ['untraced-value', 'text-changes']
  const isMisread = context.options.preserveWhitespace && written !== field.value
  return isMisread ? ['jsx-string', 'text-changes'] : undefined
}

/** The gravest difference at a site that the plugin sees. */
export function compareSite(
  plan: Plan,
  wasm: WasmDescriptor,
  context: PlanContext
): Finding | undefined {
  if (wasm.refused) return refusal(wasm.refused, plan)
  const {ast, preserveWhitespace, removeDefaultMessage} = context.options
  const {defaultMessage, ignoreTag} = plan.fields
  const read = wasm.defaultMessage?.text ?? ''
  const text = preserveWhitespace ? read : normalizeMessageWhitespace(read)
  const comparison = {plan, wasm, context, text}
  const member = wasm.defaultMessage?.member ?? defaultMessage?.member.node ?? plan.site.node
  const node = unwrap(valueOf(member) ?? member)

  const icu = icuDifference(text, Boolean(asWritten(ignoreTag)))
  if (icu?.crashes) return {difference: icu.difference, effect: 'crash', node}
  const inId = compareIds(comparison)
  if (inId) return inId
  const inText = defaultMessage && whyTextDiffers(comparison)
  if (inText) return {difference: inText[0], effect: inText[1], node}
  if (icu && ast && !removeDefaultMessage)
    return {difference: icu.difference, effect: 'text-changes', node}

  for (const field of removedDescriptions(plan)) {
    const difference = whyUntouched(field, plan)
    if (difference) return {difference, effect: 'description-stays', node: field.member.node}
  }
  return undefined
}
