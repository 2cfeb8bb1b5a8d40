// The rule: what becomes of one site. Every decision about a message is made here.
import {staysError} from '../diagnostics/codes'
import type {Description, Descriptor, JsonValue} from './descriptor'
import {
  computed,
  explicitId,
  type Field,
  type Fields,
  known,
  readFields,
  valueNode
} from './sites/fields'
import {deriveId} from './ids/id'
import {type IdChoices, idChoices} from './ids/id-choices'
import {whyNoDescriptor} from './net/no-descriptor'
import type {MessageOptions} from './message-options'
import * as problems from './problems'
import type {Site} from './sites/find-sites'
import {prepareText} from './text'
import {
  type Container,
  isCall,
  isContainer,
  keyName,
  literalValue,
  nameOf,
  type Node,
  unwrap
} from '../syntax/tree'
import type {NotStatic} from '../syntax/values'

/** An added member goes first or `last`. */
export type Edit =
  | {kind: 'add'; container: Container; name: string; value: JsonValue; last?: true}
  | {kind: 'replace'; container: Container; member: Node; name: string; value: JsonValue}
  | {kind: 'remove'; container: Container; member: Node}

export interface Plan {
  site: Site
  fields: Fields
  edits: Edit[]
  problems: problems.Problem[]
  /** The message to extract. */
  descriptor?: Descriptor
  /** The id of a message that the site uses and does not define. */
  reference?: string
  /** What the id may be, where it is computed. */
  choices?: IdChoices
}

export interface PlanContext {
  code: string
  /** Relative to `root`. */
  file: string
  options: MessageOptions
  /** The compiled translation to put in place of an id's text, when one locale is inlined. */
  translate?: (id: string) => JsonValue | undefined
  /** Set by an engine that needs no notes, and no ids but those that the file defines. */
  compilesOnly?: true
}

const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/

function remove(plan: Plan, field: Field | undefined): void {
  if (!field?.static || field.member.spread) return
  plan.edits.push({kind: 'remove', container: field.member.container, member: field.member.node})
}

/** Whether the source already says `value`, in a literal that every compiler reads alike. */
function isWritten(field: Field, value: JsonValue): boolean {
  return (
    known(field) === value &&
    literalValue(valueNode(field)) === value &&
    !/[&\r\n\t]/.test(`${value}`)
  )
}

/** The list that comes first in a descriptor, which a compiled spread may have cut into several. */
function firstContainer({node, members}: Site): Container {
  const outermost = isCall(node) ? node.arguments.map(unwrap) : [node]
  return outermost.find(isContainer) ?? members.find(each => each.container)!.container!
}

function write(plan: Plan, name: 'id' | 'defaultMessage', value: JsonValue): void {
  const field = plan.fields[name]
  if (!field) {
    // First, so that an id which a spread brings at run time still wins.
    plan.edits.push({kind: 'add', container: firstContainer(plan.site), name, value})
  } else if (!field.member.spread) {
    const {container, node: member} = field.member
    if (!isWritten(field, value)) plan.edits.push({kind: 'replace', container, member, name, value})
  } else if (known(field) !== value) {
    // The constant's own value stays where it is, so ours has to follow it.
    const container = plan.site.members.findLast(each => !each.spread)!.container!
    plan.edits.push({kind: 'add', container, name, value, last: true})
  }
}

/** A site with no text of its own to compile: a reference by id, or code that is already compiled. */
function planReference(plan: Plan, {options, translate}: PlanContext): void {
  const {fields} = plan
  const isElsewhere = !fields.defaultMessage && (fields.open || fields.id)
  if (options.ast && isElsewhere && known(fields.ignoreTag)) {
    plan.problems.push(problems.ignoreTagElsewhere(fields.ignoreTag!.member.node))
  }
  plan.reference = explicitId(fields)
  const text = fields.defaultMessage
  if (
    text &&
    plan.reference === undefined &&
    !computed(fields.id) &&
    !fields.open &&
    !Array.isArray(known(text))
  )
    plan.problems.push(problems.emptyMessage(valueNode(text)))
  const translation = plan.reference === undefined ? undefined : translate?.(plan.reference)
  if (translation !== undefined && !fields.id!.member.spread)
    write(plan, 'defaultMessage', translation)
}

function planComputedText(plan: Plan, text: NotStatic, {code}: PlanContext): void {
  const {fields} = plan
  plan.reference = explicitId(fields)
  if (plan.reference) plan.problems.push(problems.computedPart('defaultMessage', text, code))
  else if (!computed(fields.id) && !fields.open)
    plan.problems.push(problems.noIdDerivable('defaultMessage', text, code))

  // What is handed on from another descriptor was compiled there.
  const node = valueNode(fields.defaultMessage!)
  if ((keyName(node) ?? nameOf(node)) !== 'defaultMessage')
    plan.problems.push(problems.needsParser(node))
}

/** Reports what is computed beside a static text, and tells whether the text can be compiled. */
function checkComputedParts(plan: Plan, {code}: PlanContext): boolean {
  const {fields} = plan
  const [id, description] = [computed(fields.id), computed(fields.description)]
  if (id) {
    plan.problems.push(problems.computedIdWithText(id, code))
  } else if (description && explicitId(fields)) {
    plan.problems.push(problems.computedPart('description', description, code))
  } else if (description) {
    if (!fields.open) plan.problems.push(problems.noIdDerivable('description', description, code))
    plan.problems.push(problems.needsParser(valueNode(fields.defaultMessage!)))
    return false
  }
  return true
}

function describe(fields: Fields, text: string, {file, options}: PlanContext): Descriptor {
  // A copy as JSON has it, so that a descriptor is the same before and after a sidecar.
  const written = known(fields.description)
  const description = (
    typeof written === 'object' ? JSON.parse(JSON.stringify(written)) : written
  ) as Description | undefined
  const id = deriveId({id: explicitId(fields), text, description}, file, options)
  const descriptor: Descriptor = {id, defaultMessage: text}
  if (description) descriptor.description = description
  if (known(fields.ignoreTag)) descriptor.ignoreTag = true
  return descriptor
}

function planStaticText(plan: Plan, written: string, context: PlanContext): void {
  const {fields} = plan
  const {code, options, translate} = context
  const node = valueNode(fields.defaultMessage!)
  const unsureOfTags = written.includes('<') ? computed(fields.ignoreTag) : undefined
  const ignoreTag = Boolean(known(fields.ignoreTag) ?? unsureOfTags)
  const {text, ast, problem} = prepareText(written, {ignoreTag, hasId: Boolean(fields.id)}, options)
  if (text === '') return planReference(plan, context)
  if (!checkComputedParts(plan, context)) return

  if (!options.preserveWhitespace && NO_BREAK_SPACE.test(written)) {
    plan.problems.push(problems.lostNoBreakSpace(node))
  }
  if (unsureOfTags && options.ast)
    plan.problems.push(problems.computedIgnoreTag(unsureOfTags, code))
  if (problem) plan.problems.push(problems.badText(node, text, problem))
  if (problem && staysError(problem.code, options)) return

  if (!computed(fields.id)) {
    plan.descriptor = describe(fields, text, context)
    write(plan, 'id', plan.descriptor.id)
  }
  const translation = plan.descriptor && translate?.(plan.descriptor.id)
  if (translation !== undefined) {
    write(plan, 'defaultMessage', translation)
  } else if (options.removeDefaultMessage && plan.descriptor && !problem) {
    remove(plan, fields.defaultMessage)
  } else if (options.ast && ast && !unsureOfTags) {
    write(plan, 'defaultMessage', ast as unknown as JsonValue)
  } else {
    write(plan, 'defaultMessage', text)
    if (options.ast) plan.problems.push(problems.needsParser(node))
  }
}

/** Traces an id that is computed, or that comes with a descriptor picked from a table of this file. */
function planChoices(plan: Plan, {code}: PlanContext): void {
  const {fields, site} = plan
  const computedId = computed(fields.id)
  if (computedId) {
    plan.choices = idChoices(valueNode(fields.id!), site.path)
    const problem = plan.choices.open ? problems.untraceableId : problems.idNotInlined
    plan.problems.push(problem(computedId, code))
  } else if (fields.picked && !fields.id) {
    const choices = idChoices(fields.picked, site.path, ['id'])
    if (choices.ids.length + choices.prefixes.length === 0) return
    plan.choices = choices
    plan.problems.push(problems.idNotInlined({static: false, node: fields.picked}, code))
  }
}

export function planSite(site: Site, context: PlanContext): Plan {
  const fields = readFields(site, context.options)
  const plan: Plan = {site, fields, edits: [], problems: []}
  const [text, computedText] = [known(fields.defaultMessage), computed(fields.defaultMessage)]

  if (computedText) {
    planComputedText(plan, computedText, context)
  } else if (typeof text !== 'string') {
    planReference(plan, context)
  } else if (fields.defaultMessage!.member.spread) {
    const node = valueNode(fields.defaultMessage!)
    plan.problems.push({...problems.unmarkedDescriptor(node), text}, problems.needsParser(node))
    plan.reference = explicitId(fields)
  } else {
    planStaticText(plan, text, context)
  }

  if (!context.compilesOnly) planChoices(plan, context)
  const misfit =
    site.taker === 'define' && !fields.defaultMessage && !fields.id && whyNoDescriptor(site, fields)
  if (misfit) plan.problems.push(problems.notADescriptor(site.node, misfit))

  remove(plan, fields.description)
  for (const field of fields.overridden) remove(plan, field)
  return plan
}
