// Descriptors that no site takes.
import {evaluate} from '../../syntax/evaluate'
import {branchesOf, trace} from '../../syntax/origins'
import {type Container, descend, type Node, type Path, remembered, valueOf} from '../../syntax/tree'
import {type IdChoices, idChoices} from '../ids/id-choices'
import type {PlanContext} from '../plan'
import * as problems from '../problems'
import {computed, explicitId, type Field, readMembers, valueNode} from '../sites/fields'
import type {Site} from '../sites/find-sites'
import {membersOf} from '../sites/members'
import {isExpected, looksLikeOptions} from './look-alikes'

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

/** What a schema, or a table of keys, has in place of a text. */
const NO_TEXT = /^(string|defaultMessage)$/

/** A static text, or a part of a computed one that is written out here and not handed on. */
function writtenText(field: Field | undefined, path: Path): unknown {
  if (!field || !valueOf(field.member.node)) return undefined
  if (field.static) return field.value
  const texts = branchesOf(valueNode(field)).map(node => {
    if (node.type === 'TemplateLiteral') return node.quasis.map(quasi => quasi.value.raw).join('')
    const branch = evaluate(node, path)
    return branch.static && branch.value
  })
  return texts.find(text => typeof text === 'string' && /\p{L}/u.test(text))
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
  if (isExpected(path)) return {path, problems: []}
  const members = membersOf(path.node)
  const fields = readMembers({members, path}, options)
  const computedId = computed(fields.id)
  const choices = computedId && idChoices(valueNode(fields.id!), path)
  const unmarked: Unmarked = {path, id: explicitId(fields), choices, problems: []}

  const text = writtenText(fields.defaultMessage, path)
  if (typeof text !== 'string' || NO_TEXT.test(text)) return unmarked
  const isDoubtful =
    !(choices ?? unmarked.id) &&
    (!text.trim() ||
      looksLikeOptions(
        path,
        members.map(each => each.node),
        text
      ))
  if (isDoubtful && !remembered(path, reachedBy, () => reachedBy(sites)).has(path.node))
    return unmarked

  unmarked.text = text
  unmarked.problems.push(problems.unmarkedDescriptor(path.node))
  if (choices?.open) unmarked.problems.push(problems.untraceableId(computedId!, code))
  return unmarked
}
