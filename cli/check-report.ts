// The result of `check` and `verify`, for people or for programs.
import {type Command, Option} from 'commander'
import type {Coverage} from '../shared/catalog/audit/check-inventory'
import {sumUpWarnings} from '../shared/catalog/audit/sum-up'
import {type Diagnostic, isError} from '../shared/diagnostics/diagnostic'
import {counted, report} from './terminal'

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

export function reportCheck(
  {diagnostics, coverage}: {diagnostics: Diagnostic[]; coverage: Coverage[]},
  root: string,
  {reporter, strict}: ReportFlags
): void {
  const errors = diagnostics.filter(isError).length
  if (errors > 0 || (strict && diagnostics.length > 0)) process.exitCode = 1
  if (reporter === 'json') {
    process.stdout.write(`${JSON.stringify(diagnostics, null, 2)}\n`)
    return
  }
  const width = Math.max(...coverage.map(({locale}) => locale.length))
  process.stdout.write(`${coverage.map(each => coverageLine(each, width)).join('\n')}\n\n`)
  report(sumUpWarnings(diagnostics), root, process.stdout)
  process.stdout.write(
    `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}\n`
  )
}
