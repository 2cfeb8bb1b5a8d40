// Reads XLIFF 1.2 and 2.x as translation tools return them.
import {quote} from '../../../diagnostics/diagnostic'
import {canonicalLocale} from '../../locale'
import {
  type Content,
  type Entry,
  Fault,
  localeOfFile,
  type ReadContext,
  refuseEditing
} from '../content'
import {inlineText, UnknownCode} from './inline-text'
import {childrenOf, type Element, isElement, parseXml} from './xml'

const UNFINISHED = /^(new|initial|needs-.*|x-(needs|draft|rejected).*)$/
const SUGGESTED = /^(fuzzy-match|leveraged-mt|(mt|tm)-suggestion|rejected-.*)$/

/** `xml:space` and `translate` hold for all that is inside their element. */
function inherited(element: Element, name: string): string | undefined {
  const parent = element.parentNode
  return (
    element.getAttribute(name) ??
    (parent && isElement(parent) ? inherited(parent, name) : undefined)
  )
}

function textOf(element: Element | undefined, unit: Element): string {
  if (!element) return ''
  const text = inlineText(element, unit)
  // A tool that indents its output puts line breaks around a text.
  const isIndented = inherited(element, 'xml:space') !== 'preserve' && /^[ \t]*\n/.test(text)
  return isIndented ? text.trim().replace(/\n[ \t]+/g, ' ') : text
}

/** `segment` holds the source and the target. In 1.2 that is the unit itself. */
function isUnfinished(segment: Element, unit: Element): boolean {
  const [target] = childrenOf(segment, 'target')
  if (!target) return true
  const hasGap = childrenOf(target, 'mrk').some(
    mark => mark.getAttribute('mtype') === 'seg' && !inlineText(mark, unit)
  )
  if (hasGap || !textOf(target, unit).trim()) return true
  if (segment.getAttribute('approved') === 'yes') return false
  const state = target.getAttribute('state') ?? segment.getAttribute('state')
  return state
    ? UNFINISHED.test(state)
    : SUGGESTED.test(target.getAttribute('state-qualifier') ?? '')
}

function readUnit(unit: Element): Omit<Entry, 'id' | 'offset'> {
  const parts = unit.localName === 'unit' ? childrenOf(unit, 'segment', 'ignorable') : [unit]
  const isSegment = (part: Element): boolean => part.localName !== 'ignorable'
  const targets = parts.map((part, index) => {
    const [target] = childrenOf(part, 'target')
    const text = isSegment(part)
      ? textOf(target, unit)
      : inlineText(target ?? childrenOf(part, 'source')[0] ?? part, unit)
    return {
      text,
      isSegment: isSegment(part),
      order: Number(target?.getAttribute('order') ?? index + 1)
    }
  })
  const isBlank = targets.every(each => !each.isSegment || !each.text.trim())
  const text = isBlank
    ? ''
    : targets
        .sort((a, b) => a.order - b.order)
        .map(each => each.text)
        .join('')
  const source = parts.map(part => textOf(childrenOf(part, 'source')[0], unit)).join('')
  const offered = childrenOf(unit, 'alt-trans').find(
    each => each.getAttribute('alttranstype') === 'previous-version'
  )
  const previous = textOf(childrenOf(offered, 'target')[0], unit) || undefined
  const isDraft = parts.filter(isSegment).some(segment => isUnfinished(segment, unit))
  // Tools fill a target that no one has touched with the source.
  const draft = isDraft && text && text !== source ? text : undefined
  return {text: isDraft ? '' : text, draft, source: source || undefined, previous}
}

function unitsIn(parent: Element): Element[] {
  return childrenOf(parent, 'body', 'group', 'trans-unit', 'unit').flatMap(child =>
    child.localName!.endsWith('unit') ? [child] : unitsIn(child)
  )
}

/** Tools that number the units keep the id as a unit's name. */
function idOf(unit: Element, {isKnownId}: ReadContext): string | undefined {
  const names = ['resname', 'name', 'id'].flatMap(name => unit.getAttribute(name) || [])
  return names.find(isKnownId) ?? names[0]
}

export function readXliff(text: string, context: ReadContext): Content {
  const {root, offsetOf} = parseXml(text)
  const files = root.localName === 'xliff' ? childrenOf(root, 'file') : []
  if (files.length === 0)
    throw new Fault(
      offsetOf(root),
      'This is no XLIFF document with a <file> in it.\nExport it as XLIFF 1.2 or 2.0.'
    )
  const entries: Entry[] = []
  const faults: Fault[] = []
  let declaredLocale: string | undefined
  for (const file of files) {
    const units = unitsIn(file).filter(unit => inherited(unit, 'translate') !== 'no')
    const label =
      file.getAttribute('target-language') ??
      root.getAttribute('trgLang') ??
      childrenOf(units[0], 'target')[0]?.getAttribute('xml:lang')
    const named = canonicalLocale(label ?? '')
    if (named && named !== (declaredLocale ??= named))
      throw new Fault(
        offsetOf(file),
        `This file holds both ${declaredLocale} and ${named}.\nExport one file for each language.`
      )
    for (const unit of units) {
      const [id, offset] = [idOf(unit, context), offsetOf(childrenOf(unit, 'target')[0] ?? unit)]
      try {
        if (id) entries.push({id, offset, ...readUnit(unit)})
        else faults.push(new Fault(offset, 'This unit has no id.\nPut its id back.'))
      } catch (error) {
        if (!(error instanceof UnknownCode)) throw error
        faults.push(
          new Fault(
            offset,
            `The code ${error.message} in ${quote(id)} does not say what it stands for.\nExport the file with its placeholders as text.`
          )
        )
      }
    }
  }
  const locale = localeOfFile(context, declaredLocale, 'a target language')
  return {sections: [{locale, entries}], declaredLocale, faults, edit: refuseEditing}
}
