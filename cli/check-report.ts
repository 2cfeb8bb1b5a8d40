// The result of `check` and `verify`, for people or for programs.
import {type Command, Option} from 'commander'
import {createLocaleChecker} from '../shared/catalog/audit/cached-check'
import type {CheckSettings} from '../shared/catalog/audit/check-locale'
import {type Coverage, joinReports, listProblems, type Report} from '../shared/catalog/audit/report'
import {countOf, sumUpWarnings} from '../shared/catalog/audit/sum-up'
import type {InventoryIndex} from '../shared/catalog/read/inventory'
import {applyChecks} from '../shared/diagnostics/codes'
import {type Diagnostic, isError} from '../shared/diagnostics/diagnostic'
import {counted, progress, report} from './terminal'
import {tuneV8ForLocales} from './tune-v8'

export interface ReportFlags {
  reporter: 'text' | 'json'
  strict?: boolean
}

export function withReportFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--reporter <name>', 'json prints only an array of diagnostics')
        .choices(['text', 'json'])
        .default('text')
    )
    .option('--strict', 'fail on warnings too')
}

function coverageLine(coverage: Coverage, width: number): string {
  const {locale, total, missing, broken} = coverage
  const covered = total - missing - broken
  const percent = `${total > 0 ? Math.floor((100 * covered) / total) : 100}%`
  const share = `${String(covered).padStart(String(total).length)}/${total}`
  const details = (['missing', 'broken', 'unused'] as const)
    .filter(kind => coverage[kind] > 0)
    .map(kind => `${coverage[kind]} ${kind}`)
  return `${locale.padEnd(width)}  ${percent.padStart(4)}  ${share}  ${details.join(', ')}`.trimEnd()
}

/** Prints one array in parts, as a large project's diagnostics do not fit into one string. */
function createArrayPrinter(): {add: (items: unknown[]) => void; end: () => void} {
  let isEmpty = true
  return {
    add(items) {
      if (items.length === 0) return
      process.stdout.write((isEmpty ? '[' : ',') + JSON.stringify(items, null, 2).slice(1, -2))
      isEmpty = false
    },
    end: () => process.stdout.write(isEmpty ? '[]\n' : '\n]\n')
  }
}

function printText({coverage, diagnostics, unlisted}: Report, root: string): void {
  const width = Math.max(...coverage.map(({locale}) => locale.length))
  process.stdout.write(`${coverage.map(each => coverageLine(each, width)).join('\n')}\n\n`)
  report(sumUpWarnings(diagnostics, unlisted), root, process.stdout)
  const errors = diagnostics.filter(isError).length
  const warnings = diagnostics.length - errors + countOf(unlisted)
  process.stdout.write(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}\n`)
}

/** Checks one locale at a time, and reports the findings after those `ofSources`. */
export function reportCheck(
  index: InventoryIndex,
  {ofSources = [], ...settings}: CheckSettings & {ofSources?: Diagnostic[]},
  {reporter, strict}: ReportFlags
): void {
  tuneV8ForLocales(index.used.size)
  const json = reporter === 'json' ? createArrayPrinter() : undefined
  const parts: Report[] = []

  function add(part: Report): void {
    if (part.diagnostics.some(each => strict || isError(each))) process.exitCode = 1
    if (json) json.add(part.diagnostics)
    else parts.push(part)
  }

  add({coverage: [], unlisted: [], diagnostics: [...ofSources, ...listProblems(index)]})
  const [check, onProgress] = [
    createLocaleChecker(index, {...settings, judgesSources: true, isBrief: !json}),
    progress('Checking locales')
  ]
  index.locales.forEach((locale, done) => {
    add(check(locale))
    // The array may be going to the same terminal.
    if (!json || !process.stdout.isTTY) onProgress?.(done + 1, index.locales.length)
  })
  add({
    coverage: [],
    unlisted: [],
    diagnostics: applyChecks(settings.outdated?.diagnostics ?? [], index.options.checks)
  })
  if (json) json.end()
  else printText(joinReports(parts), index.options.root)
}
