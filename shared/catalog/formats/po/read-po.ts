// The entries of a PO file, and how they are changed.
import {quote} from '../../../diagnostics/diagnostic'
import {
  type Change,
  type Content,
  type Entry,
  Fault,
  localeOfFile,
  type ReadContext
} from '../content'
import {canonicalLocale} from '../../locale'
import {parsePo, type PoEntry, type PoField} from './parse-po'
import {poField, poLines, type PoMessage} from './print-po'
import {applySplices, lineBreakOf, type Splice} from '../splice'

interface KeyedEntry extends Entry {
  po: PoEntry
  /** The field that holds the id. */
  keyword: 'msgid' | 'msgctxt'
}

function entryOf(po: PoEntry, {isKnownId}: ReadContext): KeyedEntry {
  const [context, msgid, msgstr] = [po.msgctxt?.value, po.msgid!.value, po.msgstr!.value]
  const isKeyedByContext = context && (isKnownId(context) || !isKnownId(msgid))
  return {
    id: isKeyedByContext ? context : msgid,
    text: po.fuzzy || po.msgid_plural ? '' : msgstr,
    offset: po.msgstr!.start,
    draft: po.fuzzy && msgstr,
    previous: po.offered,
    source: isKeyedByContext ? msgid : undefined,
    po,
    keyword: isKeyedByContext ? 'msgctxt' : 'msgid'
  }
}

function pluralFault({id, offset}: Entry): Fault {
  return new Fault(
    offset,
    `${quote(id)} has gettext plural forms, which react-intl cannot use.\nWrite one msgstr with an ICU plural.`
  )
}

function newEntry(
  {id, text, message}: Change & {kind: 'set'},
  isKeyedByContext: boolean
): PoMessage {
  if (!message) return {id, text}
  const {defaultMessage, description} = message
  return isKeyedByContext
    ? {context: id, id: defaultMessage, text, comments: [description]}
    : {id, text, comments: [`Default: ${JSON.stringify(defaultMessage)}`, description]}
}

function editPo(text: string, entries: KeyedEntry[], changes: Change[]): string {
  const eol = lineBreakOf(text)
  const byId = new Map(entries.map(entry => [entry.id, entry]))
  const isKeyedByContext =
    entries.filter(each => each.keyword === 'msgctxt').length * 2 >= entries.length
  const splices: Splice[] = []
  const additions: string[] = []
  const replace = ({start, end}: Omit<PoField, 'value'>, text: string): number =>
    splices.push({start, end, text})

  function remove({start, end}: Omit<PoField, 'value'>): void {
    while (/\s/.test(text[end] ?? '')) end++
    replace({start, end}, '')
  }

  for (const change of changes) {
    const entry = byId.get(change.id)
    if (!entry) {
      if (change.kind === 'set')
        additions.push(
          poLines({
            ...newEntry(change, isKeyedByContext),
            previous: change.isDraft ? '' : undefined
          }).join(eol)
        )
    } else if (change.kind === 'remove') remove(entry.po)
    else if (change.kind === 'rename')
      replace(entry.po[entry.keyword]!, poField(entry.keyword, change.to))
    else {
      const {fuzzy, msgstr, msgid, bodyStart = 0} = entry.po
      replace(msgstr!, poField('msgstr', change.text))
      if (
        entry.keyword === 'msgctxt' &&
        change.message &&
        change.message.defaultMessage !== entry.source
      )
        replace(msgid!, poField('msgid', change.message.defaultMessage))
      const flags = fuzzy?.value.replace(/,\s*fuzzy\s*(?=,|$)/, '')
      if (change.isDraft) replace({start: bodyStart, end: bodyStart}, fuzzy ? '' : `#, fuzzy${eol}`)
      else if (flags === '#') remove(fuzzy!)
      else if (flags) replace(fuzzy!, flags)
    }
  }
  const blocks = [applySplices(text, splices).trimEnd(), ...additions].filter(Boolean)
  return blocks.join(eol + eol) + eol
}

export function readPo(text: string, context: ReadContext, charset: string): Content {
  const faults: Fault[] = []
  const all = parsePo(text, charset, faults)
  const isHeader = (po: PoEntry): boolean => !po.msgid!.value && !po.msgctxt
  const header = all.find(isHeader)?.msgstr!.value ?? ''
  const declaredLocale = canonicalLocale(/^Language:[ \t]*(\S+)/m.exec(header)?.[1] ?? '')
  const locale = localeOfFile(context, declaredLocale, 'a Language header')
  const entries = all.filter(po => !isHeader(po)).map(po => entryOf(po, context))
  return {
    sections: [{locale, entries}],
    declaredLocale,
    faults: faults.concat(entries.filter(({po}) => po.msgid_plural).map(pluralFault)),
    edit: changes => editPo(text, entries, changes)
  }
}
