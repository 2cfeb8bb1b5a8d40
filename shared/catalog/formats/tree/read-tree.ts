// Finds the entries in the tree of a JSON or YAML file.
import {quote} from '../../../diagnostics/diagnostic'
import {type Content, Fault, type ReadContext} from '../content'
import {canonicalLocale} from '../../locale'
import {editTree} from './edit-tree'
import {readList} from './read-list'
import {createShapeFinder} from './shape-finder'
import {SHAPES} from './shapes'
import {member, type TreeEntry, type TreeNode, type TreeSection} from './tree'

/** Whether a member is about the file, and no entry. */
function isHeader({key, text, children}: TreeNode): boolean {
  if (key === '$schema') return /^https?:\/\/\S+$|^\S+\.json$/.test(text ?? '')
  if (key !== 'smartling') return false
  return Boolean(children?.some(child => /^(translate_paths|string_format)$/.test(child.key)))
}

function readSection(
  node: TreeNode,
  locale: string,
  context: ReadContext,
  faults: Fault[]
): TreeSection {
  const members = (node.children ?? []).filter(child => !isHeader(child))
  const readingOf = createShapeFinder(members, context)
  const section: TreeSection = {locale, node, entries: [], groups: new Map([['', node]])}

  function addEntry(id: string, entry: TreeNode, holder: TreeNode, isAmbiguous?: boolean): void {
    if (holder.problem)
      faults.push(new Fault(holder.start, `The value of ${quote(id)} ${holder.problem}`))
    const added: TreeEntry = {
      id,
      text: holder.text ?? '',
      offset: holder.start,
      isAmbiguous,
      node: entry,
      holder
    }
    section.entries.push(added)
    if (entry === holder) return
    added.source = member(entry, 'source')?.text
    const previous = entry.children!.find(child => child.key === 'previous')
    added.previous = previous && (member(previous, 'translation') ?? previous).text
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

  function visit(children: TreeNode[], prefix: string, isInDoubt?: boolean): void {
    const groupKeys = new Set<string>()
    for (const child of children) {
      const id = prefix + child.key
      if (!child.children) {
        addEntry(id, child, child, isInDoubt)
        continue
      }
      const {shape, isAmbiguous} = readingOf(child, id)
      if (shape) {
        section.shape ??= shape
        reportRepeatedKeys(child.children)
        addEntry(id, child, member(child, shape.text) ?? child, isAmbiguous)
      } else {
        groupKeys.add(child.key)
        section.groups.set(`${id}.`, child)
        visit(child.children, `${id}.`, isAmbiguous)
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
function wrappingLocale(root: TreeNode, {locale, isKnownId}: ReadContext): string | undefined {
  const [only, second] = root.children!
  const named = only && !second && !root.isList && isSection(only) && canonicalLocale(only.key)
  if (!named) return undefined
  const children = only.children ?? []
  // Another locale's key may be a group, such as `my`, unless it holds the sources' ids.
  if (named !== locale && !children.some(child => isKnownId(child.key))) return undefined
  const isEntry =
    !only.children ||
    [...SHAPES.values()].some(shape => member(only, shape.text) && !isKnownId(shape.text))
  const isGroup = children.some(
    child => isKnownId(`${only.key}.${child.key}`) && !isKnownId(child.key)
  )
  return isGroup || (isEntry && isKnownId(only.key)) ? undefined : named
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
  const {locale} = context
  if (root.isList && !locale) {
    const message =
      'A list does not say its locale, so this file is passed over.\nPut [locale] in the pattern.'
    throw new Fault(root.valueStart, message, 'unknown-locale')
  }
  const declaredLocale = locale && wrappingLocale(root, context)
  const body = declaredLocale === locale ? root.children[0]! : root
  const parts = (): [TreeNode, string][] =>
    locale ? [[body, locale]] : localeSections(root, faults)
  const sections = root.isList
    ? [readList(root, locale!, faults)]
    : parts().map(part => readSection(...part, context, faults))
  return {
    sections,
    faults,
    declaredLocale,
    edit: changes => editTree({text, root, syntax, sections}, changes)
  }
}
