// The table of formats.
import {extname} from 'node:path'
import {csv} from './csv/csv'
import type {CatalogFormat} from './format'
import {arb} from './json/arb'
import {json} from './json/json'
import {po} from './po/po'
import {xliff} from './xliff/xliff'
import {yaml} from './yaml/yaml'

export const FORMATS: Record<string, CatalogFormat> = {json, po, yaml, arb, xliff, csv}

function formatsWith<Member extends keyof CatalogFormat>(
  member: Member
): Record<string, CatalogFormat & Required<Pick<CatalogFormat, Member>>> {
  return Object.fromEntries(Object.entries(FORMATS).filter(([, format]) => format[member])) as never
}

export const HAND_OFF_FORMATS = formatsWith('printHandOff')
export const TEXT_EXTRACTIONS = formatsWith('printExtraction')

function namesOf(formats: CatalogFormat[]): RegExp {
  // A gettext template holds no translations.
  const extensions = formats.flatMap(format => format.extensions).filter(each => each !== 'pot')
  return new RegExp(`\\.(${extensions.join('|')})$`)
}

/** The files that count in a folder of catalogs, and in one that translators return. */
export const CATALOG_FILE = namesOf(Object.values(FORMATS).filter(each => !each.isOnlyHandOff))
export const TRANSLATION_FILE = namesOf(Object.values(FORMATS))

/** A file with any other extension is taken for JSON, as FormatJS takes it. */
export function formatOf(path: string): CatalogFormat {
  const extension = extname(path).slice(1).toLowerCase()
  return Object.values(FORMATS).find(format => format.extensions.includes(extension)) ?? json
}
