// The text of an XLIFF source or target, with the codes that a tool made of arguments and tags put back.
import {childrenOf, type Element, isElement} from './xml'

/** Thrown for a code that does not say what it stands for. */
export class UnknownCode extends Error {}

/** XML cannot hold control characters. XLIFF 2 has `cp` for them, and in 1.2 we write this type. */
export const CHARACTER_TYPE = 'x-char-'

const EMPTY_CODES = ['x', 'bx', 'ex', 'ph', 'sc', 'ec']

function characterOf(code: Element): string | undefined {
  const type = code.getAttribute('ctype') ?? ''
  const hex =
    code.localName === 'cp'
      ? code.getAttribute('hex')
      : type.startsWith(CHARACTER_TYPE) && type.slice(CHARACTER_TYPE.length)
  return hex && /^(0*10|0*[\da-f])?[\da-f]{1,4}$/i.test(hex)
    ? String.fromCodePoint(parseInt(hex, 16))
    : undefined
}

/** The same code in the source, which is often the only one to say what it stands for. */
function twinOf(code: Element, unit: Element): Element | undefined {
  const id = code.getAttribute('copyOf') ?? code.getAttribute('id')
  return [unit, ...childrenOf(unit, 'segment', 'ignorable')]
    .flatMap(part => childrenOf(part, 'source', 'seg-source'))
    .flatMap(source => [...source.getElementsByTagNameNS('*', code.localName!)])
    .find(each => each.getAttribute('id') === id)
}

function originalOf(code: Element, unit: Element, side = ''): string | undefined {
  for (const each of [code, twinOf(code, unit) ?? code]) {
    const data = childrenOf(childrenOf(unit, 'originalData')[0], 'data').find(
      item => item.getAttribute('id') === each.getAttribute(`dataRef${side}`)
    )
    const original = data
      ? inlineText(data, unit)
      : ['equiv-text', `equiv${side}`, `disp${side}`]
          .map(name => each.getAttribute(name))
          .find(Boolean)
    if (original) return original
  }
  return undefined
}

function codeText(code: Element, unit: Element): string {
  const name = code.localName!
  if (/delet/.test(code.getAttribute('mtype') ?? '')) return ''
  const inner = characterOf(code) ?? inlineText(code, unit)
  if (name === 'pc')
    return (originalOf(code, unit, 'Start') ?? '') + inner + (originalOf(code, unit, 'End') ?? '')
  if (inner || !EMPTY_CODES.includes(name)) return inner
  const twin = twinOf(code, unit)
  const original = twin?.textContent || originalOf(code, unit)
  if (!original) throw new UnknownCode(`<${name} id="${code.getAttribute('id')}"/>`)
  return original
}

export function inlineText(element: Element, unit: Element): string {
  const parts = [...element.childNodes].map(node => {
    if (isElement(node)) return codeText(node, unit)
    return node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE
      ? node.nodeValue
      : ''
  })
  return parts.join('')
}
