// What a translation file holds, whatever its format.
import type {Descriptor} from '../../message/descriptor'

export interface Entry {
  id: string
  /** Empty where there is no translation to use. */
  text: string
  /** Where the entry starts in the file's text. */
  offset: number
  /** A translation that awaits review, such as a fuzzy one. */
  draft?: string
  /** The text that it was translated from, where the file says so. */
  source?: string
  /** Set where an extracted file says that tags in it are text. */
  ignoreTag?: true
}

/** One locale's part of a file. */
export interface Section {
  locale: string
  entries: Entry[]
  /** Those that are not empty, from a reader that has found each id only once. */
  translated?: Entry[]
}

export type Change = {locale: string; id: string} & (
  | {kind: 'set'; text: string; message?: Descriptor}
  | {kind: 'rename'; to: string}
  | {kind: 'remove'}
)

export interface Content {
  sections: Section[]
  /** Faults that spoil one entry, and leave the others readable. */
  faults: Fault[]
  /** The file's text after the changes, with all else as it was. */
  edit: (changes: Change[]) => string
}

export interface ReadContext {
  /** Unset for a file that holds several locales under locale keys. */
  locale?: string
  /** Settles what a key means where the file's shape leaves it open. */
  isKnownId: (id: string) => boolean
  /** The name of a JSON shape, where the user has given one. */
  shape?: string
}

export const FAULT_SEVERITIES = {
  'invalid-catalog': 'error',
  'duplicate-key': 'error',
  'too-large': 'error',
  'unknown-locale': 'warning',
  'unescaped-character': 'warning'
} as const

/** Something wrong at an offset of a file's text. It is thrown where nothing more can be read. */
export class Fault extends Error {
  constructor(
    readonly offset: number,
    message: string,
    readonly code: keyof typeof FAULT_SEVERITIES = 'invalid-catalog'
  ) {
    super(message)
  }
}
