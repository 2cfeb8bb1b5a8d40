// Reads a site's id, text, description and ignoreTag, as far as they are static.
import {formatLimit, LIMITS} from '../../diagnostics/limits'
import {isPlainObject} from '../descriptor'
import {evaluate, type Evaluation} from '../../syntax/evaluate'
import {jsxStringValue} from '../../syntax/jsx-string'
import type {MessageOptions} from '../message-options'
import type {Site} from './find-sites'
import {type Member, membersOf} from './members'
import {
  isProperty,
  keyName,
  literalValue,
  nameOf,
  type Node,
  type Path,
  unwrap,
  valueOf
} from '../../syntax/tree'
import {fitsLimit, type NotStatic} from '../../syntax/values'

export type Field = Evaluation & {
  /** Where it is written. With `member.spread` set, it comes from a constant and cannot be edited. */
  member: Member
}

export interface Fields {
  id?: Field
  defaultMessage?: Field
  description?: Field
  ignoreTag?: Field
  /** Earlier members that a later one of the same name overrides. */
  overridden: Field[]
  /** Whether a spread of unknown content may bring more. */
  open: boolean
  /** The last such spread that may still lead to literals of this file. */
  picked?: Node
}

const FIELD_NAMES = ['id', 'defaultMessage', 'description', 'ignoreTag'] as const
type FieldName = (typeof FIELD_NAMES)[number]

/** Template tags that change only white space, which is collapsed anyway. */
const INDENT_TAG = /^(dedent|outdent|stripIndents?|oneLine)$/

export function computed(field: Field | undefined): NotStatic | undefined {
  return field?.static === false ? field : undefined
}

/** A field's static value. Empty ones count as none. */
export function known(field: Field | undefined): unknown {
  return (field?.static && field.value) || undefined
}

export function explicitId({id}: Fields): string | undefined {
  const value = known(id)
  return value === undefined ? undefined : String(value)
}

export function valueNode({member}: Pick<Field, 'member'>): Node {
  return member.spread ?? unwrap(valueOf(member.node) ?? member.node)
}

function fieldName({node}: Member, path: Path): unknown {
  const spelled = keyName(node)
  if (spelled !== undefined || !isProperty(node)) return spelled
  const key = evaluate(node.key, path)
  return key.static ? key.value : undefined
}

function evaluateMember({node}: Member, path: Path, collapses: boolean): Evaluation {
  const value = valueOf(node)
  if (node.type === 'JSXAttribute') {
    if (!value) return {static: true, value: true}
    if (typeof literalValue(value) === 'string') return {static: true, value: jsxStringValue(value)}
  }
  if (!value) return {static: false, node}
  const inner = unwrap(value)
  const isIndented =
    inner.type === 'TaggedTemplateExpression' && INDENT_TAG.test(nameOf(inner.tag) ?? '')
  return evaluate(collapses && isIndented ? inner.quasi : inner, path)
}

function isUsable(name: FieldName, value: unknown): boolean {
  if (!value || typeof value === 'string' || name === 'ignoreTag') return true
  if (name === 'id') return typeof value === 'number'
  return name === 'description' ? isPlainObject(value) : Array.isArray(value)
}

function toField(name: FieldName, result: Evaluation, member: Member): Field {
  if (!result.static) return {static: false, node: result.node, reason: result.reason, member}
  const node = valueNode({member})
  if (!isUsable(name, result.value)) {
    const kinds = name === 'description' ? 'a string or an object' : 'a string'
    return {static: false, node, reason: `which is not ${kinds}`, member}
  }
  if (name === 'description' && !fitsLimit(result.value)) {
    const reason = `which is past the limit of ${formatLimit(LIMITS.messageLength)} characters`
    return {static: false, node, reason, member}
  }
  return {static: true, value: result.value, member}
}

/** One descriptor of a group is enough to tell that the group is not compiled. */
function firstDescriptor(group: Record<string, unknown>): Record<string, unknown> | undefined {
  const first = Object.values(group).find(isPlainObject)
  return (
    first && (typeof first.defaultMessage === 'string' ? first : (firstDescriptor(first) ?? first))
  )
}

export function readMembers(
  {members, path, isGroup}: Pick<Site, 'members' | 'path' | 'isGroup'>,
  options: MessageOptions
): Fields {
  const fields: Fields = {overridden: [], open: false}
  const set = (name: FieldName, result: Evaluation, member: Member): void => {
    const earlier = fields[name]
    if (earlier && name !== 'ignoreTag') fields.overridden.push(earlier)
    fields[name] = toField(name, result, member)
  }
  for (const member of members) {
    if (!member.spread) {
      const name = fieldName(member, path) as FieldName
      if (!FIELD_NAMES.includes(name)) continue
      const collapses = name === 'defaultMessage' && !options.preserveWhitespace
      set(name, evaluateMember(member, path, collapses), member)
      continue
    }
    const spread = evaluate(member.spread, path)
    if (!spread.static) fields.open = true
    if (!spread.static && !spread.isOpaque) fields.picked = member.spread
    if (!spread.static || !isPlainObject(spread.value)) continue
    const constant = isGroup ? firstDescriptor(spread.value) : spread.value
    for (const name of FIELD_NAMES) {
      if (constant && name in constant) set(name, {static: true, value: constant[name]}, member)
    }
  }
  return fields
}

export function readFields(site: Site, options: MessageOptions): Fields {
  const fields = readMembers(site, options)
  // react-intl takes `ignoreTag` as a prop or an option, never from a descriptor.
  if (site.taker !== 'element') {
    fields.ignoreTag =
      site.formatOptions &&
      readMembers({members: membersOf(site.formatOptions), path: site.path}, options).ignoreTag
  }
  return fields
}
