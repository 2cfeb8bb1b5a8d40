// Finds the entries in a list of descriptors, as babel-plugin-react-intl and its tools wrote them.
import {quote} from '../../../diagnostics/diagnostic'
import {Fault} from '../content'
import {SHAPES} from './shapes'
import {member, type TreeNode, type TreeSection} from './tree'

export function readList(node: TreeNode, locale: string, faults: Fault[]): TreeSection {
  const items = node.children!
  // Beside a `message` or a `translation`, `defaultMessage` is the source text.
  const shapes = [...SHAPES.values()]
  const shape =
    shapes.find(each => items.some(item => member(item, each.text))) ?? SHAPES.get('default')!
  const section: TreeSection = {locale, node, shape, entries: [], groups: new Map()}
  for (const item of items) {
    const id = member(item, 'id')?.text
    if (!id) {
      const message =
        'This item is no descriptor with an id.\nWrite {"id": "…", "defaultMessage": "…"}, or make the file an object of ids and texts.'
      faults.push(new Fault(item.start, message))
      continue
    }
    item.key = id
    const holder = item.children!.find(child => child.key === shape.text) ?? item
    const problem =
      holder !== item && holder.children
        ? 'is an object, not a text.\nWrite one ICU message.'
        : holder.problem
    if (problem) faults.push(new Fault(holder.start, `The value of ${quote(id)} ${problem}`))
    const source =
      shape.text === 'defaultMessage' ? undefined : member(item, 'defaultMessage')?.text
    const ignoreTag = member(item, 'ignoreTag')?.isTrue || undefined
    section.entries.push({
      id,
      text: holder.text ?? '',
      offset: holder.start,
      source,
      ignoreTag,
      node: item,
      holder
    })
  }
  return section
}
