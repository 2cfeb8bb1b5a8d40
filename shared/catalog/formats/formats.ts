// The table of formats.
import {extname} from 'node:path'
import type {CatalogFormat} from './format'
import {json} from './json/json'
import {po} from './po/po'
import {yaml} from './yaml/yaml'

export const FORMATS: Record<string, CatalogFormat> = {json, po, yaml}

function formatsWith<Member extends keyof CatalogFormat>(
  member: Member
): Record<string, CatalogFormat & Required<Pick<CatalogFormat, Member>>> {
  return Object.fromEntries(Object.entries(FORMATS).filter(([, format]) => format[member])) as never
}

export const HAND_OFF_FORMATS = formatsWith('printHandOff')
export const TEXT_EXTRACTIONS = formatsWith('printExtraction')

const EXTENSIONS = Object.values(FORMATS).flatMap(format => format.extensions)
/** The files that count as translations in a folder. A gettext template holds none. */
export const CATALOG_FILE = new RegExp(
  `\\.(${EXTENSIONS.filter(each => each !== 'pot').join('|')})$`
)

/** A file with any other extension is taken for JSON, as FormatJS takes it. */
export function formatOf(path: string): CatalogFormat {
  const extension = extname(path).slice(1).toLowerCase()
  return Object.values(FORMATS).find(format => format.extensions.includes(extension)) ?? json
}
