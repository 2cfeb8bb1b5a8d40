// What a translation file holds, whatever its format.
import {LockstepError} from '../../diagnostics/lockstep-error'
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
  /** The old translation that a hand-off offered. */
  previous?: string
  /** Set where the file may as well mean other ids by it, so that it must not be pruned. */
  isAmbiguous?: boolean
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
  | {
      kind: 'set'
      text: string
      message?: Descriptor
      /** Only PO can mark one. */ isDraft?: boolean
    }
  | {kind: 'rename'; to: string}
  | {kind: 'remove'}
)

export interface Content {
  sections: Section[]
  /** The locale that the file's own header names. */
  declaredLocale?: string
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

/** The locale of a file that can name its own. `header` says where, for the way out. */
export function localeOfFile(
  {locale}: ReadContext,
  declared: string | undefined,
  header: string
): string {
  if (locale ?? declared) return (locale ?? declared)!
  const message = `Neither the name nor the header of this file gives its locale, so it is passed over.\nPut [locale] in the pattern, or add ${header}.`
  throw new Fault(0, message, 'unknown-locale')
}

/** The `edit` of a format that only goes to translators and back. */
export function refuseEditing(): never {
  throw new LockstepError(
    'XLIFF and CSV files are hand-offs, which `update` does not edit, so no file was changed.\n' +
      'Let `translations` name JSON, YAML, PO or ARB files, and take these back with --from.'
  )
}
