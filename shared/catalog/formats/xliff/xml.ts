// XML as a tree with places. No entity of a DTD is resolved, so nothing is fetched or expanded.
import type * as Xmldom from '@xmldom/xmldom'
import {loadLazily} from '../../../load-lazily'
import {Fault} from '../content'

export type Element = Xmldom.Element
type Located = {lineNumber?: number; columnNumber?: number}

const xmldom = loadLazily<typeof Xmldom>('@xmldom/xmldom')

export function isElement(node: Xmldom.Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE
}

export function childrenOf(parent: Element | undefined, ...names: string[]): Element[] {
  return [...(parent?.childNodes ?? [])]
    .filter(isElement)
    .filter(child => names.includes(child.localName!))
}

export function parseXml(text: string): {root: Element; offsetOf: (node: Located) => number} {
  const lineStarts = [
    0,
    ...Array.from(text.matchAll(/\r\n?|\n/g), end => end.index + end[0].length)
  ]
  const offsetOf = ({lineNumber = 1, columnNumber = 1}: Located): number =>
    (lineStarts[lineNumber - 1] ?? 0) + columnNumber - 1
  let fault: Fault | undefined
  const parser = new (xmldom().DOMParser)({
    // As XML 1.0 has it. The library's default would also turn U+2028 in a text into a line feed.
    normalizeLineEndings: source => source.replace(/\r\n?/g, '\n').replace(/^\s+(?=<\?xml )/, ''),
    onError(level, cause, {locator}: {locator?: Located}) {
      if (level === 'warning') return
      const message = `This is not valid XML: ${cause.split('\n', 1)[0]}.\nExport the file again, or write & as &amp; and < as &lt; in a text.`
      throw (fault ??= new Fault(offsetOf(locator ?? {}), message))
    }
  })
  try {
    return {root: parser.parseFromString(text, 'text/xml').documentElement!, offsetOf}
  } catch (error) {
    throw fault ?? error
  }
}
