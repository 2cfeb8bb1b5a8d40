// Finds the entries in the tree of a JSON or YAML file.
import {quote} from '../../../diagnostics/diagnostic'
import {type Content, Fault, type ReadContext} from '../content'
import {canonicalLocale} from '../../locale'
import {editTree} from './edit-tree'
import {type Shape, SHAPES} from './shapes'
import type {TreeEntry, TreeNode, TreeSection} from './tree'

function member(node: TreeNode, key: string): TreeNode | undefined {
  return node.children?.find(child => child.key === key && !child.children)
}

/** Whether a member is about the file, and no entry. */
function isHeader({key, text, children}: TreeNode): boolean {
  if (key === '$schema') return /^https?:\/\/\S+$|^\S+\.json$/.test(text ?? '')
  if (key !== 'smartling') return false
  return Boolean(children?.some(child => /^(translate_paths|string_format)$/.test(child.key)))
}

/** The shape that all of the nodes have. FormatJS writes an id with no text as `{}`. */
function commonShape(nodes: TreeNode[]): Shape | undefined {
  if (!nodes.every(node => node.children)) return undefined
  return [...SHAPES.values()].find(
    shape =>
      nodes.some(node => member(node, shape.text)) &&
      nodes.every(
        node =>
          member(node, shape.text) || node.children?.every(child => child.key === shape.description)
      )
  )
}

function readSection(
  node: TreeNode,
  locale: string,
  {isKnownId, shape: shapeName}: ReadContext,
  faults: Fault[]
): TreeSection {
  const members = (node.children ?? []).filter(child => !isHeader(child))
  const fileShape = shapeName ? SHAPES.get(shapeName) : commonShape(members)
  const shapes = shapeName === 'simple' ? [] : [fileShape ?? [], ...SHAPES.values()].flat()
  const section: TreeSection = {locale, node, entries: [], groups: new Map([['', node]])}

  // `{error: {message: …}}` is the id `error` in Crowdin's shape, or the nested id `error.message`.
  function shapeOf(object: TreeNode, id: string): Shape | undefined {
    const shape = shapes.find(each => member(object, each.text))
    if (!shape || (shape === fileShape && isKnownId(id))) return shape
    if (isKnownId(`${id}.${shape.text}`)) return undefined
    return shape === fileShape || shape.text === 'defaultMessage' || isKnownId(id)
      ? shape
      : undefined
  }

  function addEntry(id: string, entry: TreeNode, holder: TreeNode): void {
    if (holder.problem)
      faults.push(new Fault(holder.start, `The value of ${quote(id)} ${holder.problem}`))
    const added: TreeEntry = {
      id,
      text: holder.text ?? '',
      offset: holder.start,
      node: entry,
      holder
    }
    section.entries.push(added)
    if (entry === holder) return
    added.source = member(entry, 'source')?.text
    added.ignoreTag = member(entry, 'ignoreTag')?.isTrue || undefined
  }

  function reportRepeatedKeys(siblings: TreeNode[]): void {
    const seen = new Set<string>()
    for (const {key, start} of siblings) {
      const message = (): string => `The key ${quote(key)} stands twice in one object.\nKeep one.`
      if (seen.has(key)) faults.push(new Fault(start, message(), 'duplicate-key'))
      seen.add(key)
    }
  }

  function visit(children: TreeNode[], prefix: string): void {
    const groupKeys = new Set<string>()
    for (const child of children) {
      const id = prefix + child.key
      const shape = child.children && shapeOf(child, id)
      if (!child.children) addEntry(id, child, child)
      else if (shape) {
        section.shape ??= shape
        reportRepeatedKeys(child.children)
        addEntry(id, child, member(child, shape.text)!)
      } else if (fileShape && child.children.every(each => each.key === fileShape.description)) {
        addEntry(id, child, child)
      } else {
        groupKeys.add(child.key)
        section.groups.set(`${id}.`, child)
        visit(child.children, `${id}.`)
      }
    }
    // Entries that stand twice are found by their ids, along with those in other files.
    if (groupKeys.size > 0) reportRepeatedKeys(children.filter(({key}) => groupKeys.has(key)))
  }

  visit(members, '')
  return section
}

const isSection = (node: TreeNode): boolean => Boolean(node.children) || node.text === ''

function localeSections(root: TreeNode, faults: Fault[]): [TreeNode, string][] {
  const nodes = root.children!.filter(node => node.key !== '$schema')
  const sections = nodes.flatMap((node): [TreeNode, string][] => {
    const locale = isSection(node) && canonicalLocale(node.key)
    return locale ? [[node, locale]] : []
  })
  const strays = nodes.filter(node => !sections.some(([section]) => section === node))
  for (const {key, start} of sections.length > 0 ? strays : strays.slice(0, 1)) {
    const message =
      `The key ${quote(key)} is not a locale with translations under it, so it is passed over.\n` +
      'Use keys such as "de" or "pt-BR", or put [locale] in the pattern if each file holds one locale.'
    faults.push(new Fault(start, message, 'unknown-locale'))
  }
  return sections
}

/** Rails and others put a whole file under its locale's key. */
function unwrap(root: TreeNode, {locale, isKnownId}: ReadContext): TreeNode {
  const [only, second] = root.children!
  if (!only || second || !isSection(only) || canonicalLocale(only.key) !== locale) return root
  const isEntry =
    !only.children ||
    [...SHAPES.values()].some(shape => member(only, shape.text) && !isKnownId(shape.text))
  const isGroup = only.children?.some(
    child => isKnownId(`${only.key}.${child.key}`) && !isKnownId(child.key)
  )
  return isGroup || (isEntry && isKnownId(only.key)) ? root : only
}

export function readTree(
  text: string,
  root: TreeNode,
  syntax: 'json' | 'yaml',
  context: ReadContext
): Content {
  if (!root.children) {
    const message =
      'The file does not hold an object.\nWrite each id as a key, with its translation.'
    throw new Fault(root.valueStart, message)
  }
  const faults: Fault[] = []
  const parts: [TreeNode, string][] = context.locale
    ? [[unwrap(root, context), context.locale]]
    : localeSections(root, faults)
  const sections = parts.map(([node, locale]) => readSection(node, locale, context, faults))
  return {sections, faults, edit: changes => editTree({text, root, syntax, sections}, changes)}
}
