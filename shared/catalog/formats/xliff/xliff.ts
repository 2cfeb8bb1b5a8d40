// Hand-offs are written as XLIFF 1.2, which every translation tool opens.
import {quote} from '../../../diagnostics/diagnostic'
import {LockstepError} from '../../../diagnostics/lockstep-error'
import type {CatalogFormat, HandOffItem} from '../format'
import {descriptionText} from '../tree/shapes'
import {CHARACTER_TYPE} from './inline-text'
import {readXliff} from './read-xliff'

// eslint-disable-next-line no-control-regex -- XML 1.0 has no way to write these.
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\uFFFE\uFFFF\p{Surrogate}]/gu
const ENTITIES: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'}

function escape(text: string, special = /[&<>\r]/g): string {
  return text.replace(special, char => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`)
}

function element(name: string, text: string): string {
  let count = 0
  const code = (char: string): string =>
    `<x id="${++count}" ctype="${CHARACTER_TYPE}${char.charCodeAt(0).toString(16)}"/>`
  return `<${name}>${escape(text).replace(NOT_XML, name === 'note' ? () => ' ' : code)}</${name}>`
}

function unitLines({id, source, description, previous}: HandOffItem): string[] {
  if (id.search(NOT_XML) >= 0)
    throw new LockstepError(
      `XLIFF cannot hold the id ${quote(id)}, which has a control character.\nChange the id, or use --format json.`
    )
  const name = escape(id, /[&<>"\t\n\r]/g)
  const offer = previous && [
    '  <alt-trans alttranstype="previous-version">',
    `    ${element('source', previous.source ?? source)}`,
    `    ${element('target', previous.translation)}`,
    '  </alt-trans>'
  ]
  return [
    `<trans-unit id="${name}" resname="${name}" xml:space="preserve">`,
    `  ${element('source', source)}`,
    '  <target></target>',
    ...(description ? [`  ${element('note', descriptionText(description))}`] : []),
    ...(offer ?? []),
    '</trans-unit>'
  ]
}

export const xliff: CatalogFormat = {
  extensions: ['xlf', 'xliff'],
  isOnlyHandOff: true,
  parse: readXliff,

  declaredCharset(text) {
    const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(text)?.[1]
    // Programs that write from a string name UTF-16, which the bytes here are not.
    return label && !/^utf-?16/i.test(label) ? {label, offset: 0} : undefined
  },

  printHandOff: (items, {locale, sourceLocale}) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">',
      `  <file original="messages" datatype="plaintext" source-language="${sourceLocale}" target-language="${locale}">`,
      '    <body>',
      ...items.flatMap(unitLines).map(line => `      ${line}`),
      '    </body>',
      '  </file>',
      '</xliff>\n'
    ].join('\n')
}
