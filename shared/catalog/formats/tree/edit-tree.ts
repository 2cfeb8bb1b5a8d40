// Turns changes of entries into changes of nodes, in the style that the file already has.
import {compareText} from '../../../diagnostics/diagnostic'
import type {Descriptor, JsonValue} from '../../../message/descriptor'
import type {Change} from '../content'
import {isShortKey} from '../yaml/print-yaml'
import {type Additions, type NodeEdits, rewriteTree, type TreeText} from './rewrite-tree'
import {SHAPES, shapeEntry} from './shapes'
import {member, type TreeEntry, type TreeNode, type TreeSection} from './tree'

/** An id that is a sentence has dots too, but they do not mark groups. */
const DOTTED_NAME = /^[\w$-]+(\.[\w$-]+){1,20}$/

interface Edits extends NodeEdits {
  /** The keys of each group that was asked for, as they are after the renames so far. */
  taken: Map<TreeNode, Set<string>>
}

function keysOf(group: TreeNode, {taken}: Edits): Set<string> {
  if (!taken.has(group)) taken.set(group, new Set(group.children?.map(child => child.key)))
  return taken.get(group)!
}

function renameKey(node: TreeNode, key: string, group: TreeNode, edits: Edits): void {
  keysOf(group, edits).delete(node.key)
  keysOf(group, edits).add(key)
  edits.keys.set(node, key)
}

function additionsOf(node: TreeNode, {added}: NodeEdits): Additions {
  if (!added.has(node)) added.set(node, new Map())
  return added.get(node)!
}

/** The innermost group that an id belongs in, and the rest of the id. */
function groupFor(id: string, {groups, node}: TreeSection): [TreeNode, string] {
  for (let dot = id.lastIndexOf('.'); dot > 0; dot = id.lastIndexOf('.', dot - 1)) {
    const group = groups.get(id.slice(0, dot + 1))
    if (group) return [group, id.slice(dot + 1)]
  }
  return [node, id]
}

function addEntry(id: string, value: JsonValue, section: TreeSection, edits: Edits): void {
  const [group, rest] = groupFor(id, section)
  const isNested = section.groups.size > 1
  const keys = isNested && DOTTED_NAME.test(rest) ? rest.split('.') : [rest]
  let additions = additionsOf(group, edits)
  if (isNested && keysOf(group, edits).has(keys[0]!)) {
    // A group has the entry's name, or an entry has the name of its group.
    if (keys.length === 1 && group !== section.node) additionsOf(section.node, edits).set(id, value)
    else additions.set(rest, value)
    return
  }
  while (keys.length > 1) {
    const inner = additions.get(keys[0]!) ?? new Map()
    if (!(inner instanceof Map)) break
    additions.set(keys.shift()!, inner)
    additions = inner
  }
  additions.set(keys.join('.'), value)
}

function valueFor(
  id: string,
  text: string,
  {node, shape}: TreeSection,
  message?: Descriptor
): JsonValue {
  if (!shape) return text
  const entry = shapeEntry(shape, text, message?.description)
  return node.isList
    ? {id, ...(message && {defaultMessage: message.defaultMessage}), ...entry}
    : entry
}

function planChange(
  change: Change,
  entry: TreeEntry | undefined,
  section: TreeSection,
  edits: Edits
): void {
  const {shape} = section
  if (change.kind === 'set') {
    const {id, text, message} = change
    if (!entry) addEntry(id, valueFor(id, text, section, message), section, edits)
    else if (!entry.holder.children) edits.texts.set(entry.holder, text)
    else additionsOf(entry.node, edits).set((shape ?? SHAPES.get('default')!).text, text)
  } else if (entry && change.kind === 'rename') {
    const note = section.notes?.get(entry.id)
    if (note && !section.notes!.has(change.to)) edits.keys.set(note, `@${change.to}`)
    const prefix = entry.id.slice(0, entry.id.length - entry.node.key.length)
    if (section.node.isList) edits.texts.set(member(entry.node, 'id')!, change.to)
    else if (change.to.startsWith(prefix) && isShortKey(change.to))
      renameKey(
        entry.node,
        change.to.slice(prefix.length),
        section.groups.get(prefix) ?? section.node,
        edits
      )
    else {
      edits.removed.add(entry.node)
      addEntry(change.to, valueFor(change.to, entry.text, section), section, edits)
    }
  } else if (entry) edits.removed.add(entry.node)
}

function removeEmptiedGroups({groups, node}: TreeSection, {added, removed}: NodeEdits): void {
  for (const group of [...groups.values()].reverse()) {
    if (group === node || added.get(group)?.size || group.children!.length === 0) continue
    if (group.children!.every(child => removed.has(child))) removed.add(group)
  }
}

const finalId = (change: Change): string => (change.kind === 'rename' ? change.to : change.id)

export function editTree(tree: TreeText & {sections: TreeSection[]}, changes: Change[]): string {
  const edits: Edits = {
    texts: new Map(),
    keys: new Map(),
    removed: new Set(),
    added: new Map(),
    taken: new Map()
  }
  for (const locale of new Set(changes.map(change => change.locale))) {
    // In order, so that `a` is placed before `a.b` could make a group of it.
    const own = changes
      .filter(change => change.locale === locale)
      .sort((a, b) => compareText(finalId(a), finalId(b)))
    const sections = tree.sections.filter(section => section.locale === locale)
    if (sections.length === 0) {
      const texts = own.flatMap(each =>
        each.kind === 'set' ? [[each.id, each.text] as const] : []
      )
      additionsOf(tree.root, edits).set(locale, new Map(texts))
      continue
    }
    const entries = new Map(sections.flatMap(each => each.entries.map(entry => [entry.id, entry])))
    for (const change of own) planChange(change, entries.get(change.id), sections[0]!, edits)
    for (const section of sections) removeEmptiedGroups(section, edits)
  }
  return rewriteTree(tree, edits)
}
