// ARB: flat JSON, in which a key that starts with `@` is a note about an entry or about the file.
import {quote} from '../../../diagnostics/diagnostic'
import {canonicalLocale} from '../../locale'
import {Fault, localeOfFile} from '../content'
import type {CatalogFormat} from '../format'
import {editTree} from '../tree/edit-tree'
import {member, type TreeSection} from '../tree/tree'
import {parseJson} from './parse-json'

export const arb: CatalogFormat = {
  extensions: ['arb'],
  printEmpty: locale => `{\n  "@@locale": "${locale.replaceAll('-', '_')}"\n}\n`,

  parse(text, context) {
    const root = parseJson(text)
    if (!root.children || root.isList)
      throw new Fault(
        root.valueStart,
        'An ARB file holds one object.\nWrite each id as a key, with its translation.'
      )
    const declaredLocale = canonicalLocale(member(root, '@@locale')?.text ?? '')
    const locale = localeOfFile(context, declaredLocale, '"@@locale"')
    const section: TreeSection = {
      locale,
      node: root,
      entries: [],
      groups: new Map(),
      notes: new Map()
    }
    const faults: Fault[] = []
    for (const node of root.children) {
      const {key: id, start: offset} = node
      if (id.startsWith('@') && !(context.isKnownId(id) && node.text !== undefined))
        section.notes!.set(id.slice(1), node)
      else if (node.text !== undefined)
        section.entries.push({id, text: node.text, offset, node, holder: node})
      else
        faults.push(
          new Fault(
            offset,
            `The value of ${quote(id)} is not a text.\nWrite one ICU message, and put notes under ${quote(`@${id}`)}.`
          )
        )
    }
    const sections = [section]
    return {
      sections,
      declaredLocale,
      faults,
      edit: changes => editTree({text, root, syntax: 'json', sections}, changes)
    }
  }
}
