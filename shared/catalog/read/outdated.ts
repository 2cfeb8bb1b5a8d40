// Finds the translations that were made for another source text than today's.
import {existsSync, readFileSync} from 'node:fs'
import type {ResolvedOptions} from '../../config/options'
import {type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {messageOf} from '../../diagnostics/lockstep-error'
import {checksum} from '../../files/cache-file'
import {sourceName} from '../../files/paths'
import type {Entry} from '../formats/content'
import {formerSource, type History, historyPath, readHistory} from './history'

export interface OutdatedCheck {
  /** Changes with the history. */
  key: string
  /** The message of `outdated-translation`, or undefined for a translation that is up to date. */
  faultOf: (entry: Entry, locale: string, source: string) => string | undefined
  /** Tells of a history that `faultOf` could not read. */
  diagnostics: Diagnostic[]
}

export function openOutdatedCheck(options: ResolvedOptions): OutdatedCheck {
  const path = historyPath(options)
  const diagnostics: Diagnostic[] = []
  let history: History | undefined

  function read(): History {
    try {
      return readHistory(options)
    } catch (error) {
      const place = {file: sourceName(path, options.root), line: 1, column: 1}
      diagnostics.push({
        severity: 'warning',
        code: 'invalid-catalog',
        message: messageOf(error),
        ...place
      })
      return new Map()
    }
  }

  function faultOf(entry: Entry, locale: string, source: string): string | undefined {
    const former = formerSource(entry, locale, source, (history ??= read()).get(entry.id))
    return (
      former &&
      `The ${locale} text of ${quote(entry.id)} was made for ${quote(former)}, and the source is now ${quote(source)}.\n` +
        'Edit it, or have it confirmed: `intl-lockstep update --todo DIR` hands it off.'
    )
  }

  return {key: existsSync(path) ? checksum(readFileSync(path)) : '', faultOf, diagnostics}
}
