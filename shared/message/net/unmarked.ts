// Descriptors that no site takes, and how they differ from another library's options.
import {findBinding} from '../../syntax/bindings'
import {
  type Container,
  descend,
  remembered,
  isAt,
  isCall,
  isMemberAccess,
  keyName,
  nameOf,
  type Node,
  type Path,
  unwrap,
  valueOf,
  withWrappers
} from '../../syntax/tree'
import {trace} from '../../syntax/origins'
import {type IdChoices, idChoices} from '../id-choices'
import type {PlanContext} from '../plan'
import * as problems from '../problems'
import {computed, explicitId, type Fields, readMembers, valueNode} from '../sites/fields'
import type {Site} from '../sites/find-sites'
import {type Member, membersOf} from '../sites/members'
import {isFromPackage} from './imports'

export interface Unmarked {
  path: Path<Container>
  /** Its written id, which counts as used. */
  id?: string
  /** What its id may be, where that is computed. */
  choices?: IdChoices
  /** Set where it is reported. */
  text?: string
  problems: problems.Problem[]
}

const DESCRIPTOR_KEY = /^(id|\w+Id|defaultMessage|description|values)$/
const ICU_ARGUMENT = /(?<![{$])\{\s*\w+\s*[,}]/

/** The variable with which a chain of members and calls begins. */
function headOf(expression: Node): string | undefined {
  let node = unwrap(expression)
  while (isCall(node) || isMemberAccess(node))
    node = unwrap(isCall(node) ? node.callee : node.object)
  return nameOf(node)
}

/** What a test expects is a copy of a message, and no message of its own. */
function isExpected(path: Path): boolean {
  for (let outer = path.parent; outer; outer = outer.parent) {
    if (isCall(outer.node) && headOf(outer.node) === 'expect')
      return isMemberAccess(outer.node.callee)
  }
  return false
}

function isForeignArgument(path: Path): boolean {
  const call = withWrappers(path).parent!.node
  if (!isCall(call) && call.type !== 'NewExpression') return false
  const binding = findBinding(headOf(call.callee) ?? '', path)
  return !binding || binding.kind === 'parameter' || isFromPackage(binding)
}

function isDefaultProps(path: Path): boolean {
  const owner = withWrappers(path).parent!.node
  if (owner.type === 'AssignmentExpression') return keyName(owner.left) === 'defaultProps'
  return 'key' in owner && nameOf(owner.key) === 'defaultProps'
}

/** Asked only of what has no id, which react-intl could not format, and no translation could name. */
function looksLikeOptions(
  path: Path,
  members: Member[],
  {description}: Fields,
  text: string
): boolean {
  if (ICU_ARGUMENT.test(text)) return false
  if (isForeignArgument(path) || isDefaultProps(path)) return true
  if (description || isAt(withWrappers(path).parent, 'ArrayExpression')) return false
  if (path.node.type === 'JSXOpeningElement') return true
  return members.some(({node, spread}) => !spread && !DESCRIPTOR_KEY.test(keyName(node) ?? ''))
}

/** The expressions that sites get through variables and tables. */
function reachedBy(sites: Site[]): Set<Node> {
  const origins = sites.flatMap(({path, members, isGroup}) =>
    members.flatMap(({spread}) =>
      spread ? trace({path: descend(path, spread), keys: isGroup ? [undefined] : []}).origins : []
    )
  )
  return new Set(origins.map(origin => origin.path.node))
}

export function readUnmarked(
  path: Path<Container>,
  sites: Site[],
  {code, options}: PlanContext
): Unmarked {
  const members = membersOf(path.node)
  const fields = readMembers({members, path}, options)
  const unmarked: Unmarked = {path, problems: []}
  if (isExpected(path)) return unmarked

  const {defaultMessage} = fields
  const isWritten = defaultMessage?.static && valueOf(defaultMessage.member.node)
  const text = isWritten ? defaultMessage.value : undefined
  const computedId = computed(fields.id)
  unmarked.id = explicitId(fields)
  if (computedId) unmarked.choices = idChoices(valueNode(fields.id!), path)
  if (typeof text !== 'string') return unmarked
  const hasId = computedId ?? unmarked.id
  const isDoubtful = !hasId && (!text.trim() || looksLikeOptions(path, members, fields, text))
  if (isDoubtful && !remembered(path, reachedBy, () => reachedBy(sites)).has(path.node))
    return unmarked

  unmarked.text = text
  unmarked.problems.push(problems.unmarkedDescriptor(path.node))
  if (computedId && unmarked.choices!.open)
    unmarked.problems.push(problems.untraceableId(computedId, code))
  return unmarked
}
