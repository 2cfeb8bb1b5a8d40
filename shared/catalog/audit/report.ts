// What checking locales comes to.
import {applyChecks} from '../../diagnostics/codes'
import type {Diagnostic, Place} from '../../diagnostics/diagnostic'
import type {InventoryIndex} from '../read/inventory'
import type {Unlisted} from './sum-up'

export interface Coverage {
  locale: string
  total: number
  missing: number
  broken: number
  unused: number
}

export interface Report {
  coverage: Coverage[]
  diagnostics: Diagnostic[]
  unlisted: Unlisted[]
}

/** A place in the sources is only named, so that a finding holds while lines move there. */
export type Anchor = Place | 'use' | 'source'

export interface LocaleFindings {
  coverage: Coverage
  findings: (Omit<Diagnostic, keyof Place> & {at: Anchor})[]
  unlisted: Unlisted[]
}

export function placeFindings(
  {coverage, findings, unlisted}: LocaleFindings,
  {sources, used}: InventoryIndex
): Report {
  const diagnostics = findings.map(({severity, code, message, at, id, locale}) => {
    const {file, line, column} =
      at === 'use' ? used.get(id!)! : at === 'source' ? sources.get(id!)!.place : at
    return {severity, code, message, file, line, column, id, locale}
  })
  return {coverage: [coverage], diagnostics, unlisted}
}

/** The problems that belong to no locale, such as a pattern that matches nothing. */
export function listProblems({diagnostics, options}: InventoryIndex): Diagnostic[] {
  return applyChecks(
    diagnostics.filter(({locale}) => !locale),
    options.checks
  )
}

export function joinReports(reports: Report[]): Report {
  return {
    coverage: reports.flatMap(each => each.coverage),
    diagnostics: reports.flatMap(each => each.diagnostics),
    unlisted: reports.flatMap(each => each.unlisted)
  }
}
