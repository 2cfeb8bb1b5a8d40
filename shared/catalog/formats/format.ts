// What a format of translation files can do. Each is one module, and one row of formats.ts.
import type {Description, Descriptor} from '../../message/descriptor'
import type {Content, ReadContext} from './content'

/** One text for a translator. */
export interface HandOffItem {
  id: string
  source: string
  description?: Description
  /**
   * A translation to start from, and the source text that it was made for, if that was another.
   * One that `isOutdated` still ships under this id.
   */
  previous?: {translation: string; source?: string; isOutdated?: boolean}
}

export interface CatalogFormat {
  /** The first is the one that is written. */
  extensions: string[]
  /** Set where files are read, and never edited. */
  isOnlyHandOff?: boolean
  /** The charset that a file names, from its bytes read as Latin-1. */
  declaredCharset?: (text: string) => {label: string; offset: number} | undefined
  /** Throws a `Fault` where nothing can be read. */
  parse: (text: string, context: ReadContext, charset: string) => Content
  /** A new locale's file, where that is not an empty one. */
  printEmpty?: (locale: string) => string
  /** Takes descriptors that are sorted by id. */
  printExtraction?: (descriptors: Descriptor[], locale: string) => string
  printHandOff?: (items: HandOffItem[], locales: {locale: string; sourceLocale: string}) => string
}
