import {Command} from 'commander'
import {applyChecks} from '../../shared/diagnostics/codes'
import {openInventory} from '../../shared/catalog/read/inventory'
import {openOutdatedCheck} from '../../shared/catalog/read/outdated'
import {FACT_READER} from '../../shared/graph/facts-of-text'
import {callChecksOf, checkCalls} from '../../shared/graph/findings/check-calls'
import {createGraph} from '../../shared/graph/graph'
import {type ReportFlags, reportCheck, withReportFlags} from '../check-report'
import {optionsFrom, type ScanFlags, translationsFlag, withScanFlags} from '../flags'
import {scanForTranslations} from '../inputs'

const NOTES_TO_SHOW = ['joined-messages', 'lost-no-break-space']

function check(globs: string[], flags: ScanFlags & ReportFlags & {unused?: boolean}): void {
  const options = optionsFrom(flags, globs)
  const checksCalls = callChecksOf(options, flags).length > 0
  const scanned = scanForTranslations(options, flags, checksCalls ? FACT_READER : undefined)
  const graph = createGraph({options, scanned, cache: flags.cache})
  const notes = [...scanned.files.values()].flatMap(found =>
    found.notes.filter(note => NOTES_TO_SHOW.includes(note.code))
  )
  const ofSources = [
    ...scanned.diagnostics,
    ...applyChecks(notes, options.checks),
    ...checkCalls(graph, flags)
  ]
  const hasTranslations = options.translations.length > 0
  if (!hasTranslations)
    console.error(
      'Only the sources are checked. To check translations, set `translations` or --translations.'
    )
  // Where sources are missing, advice to prune would cost translations that are in use.
  const lacksSources =
    scanned.diagnostics.some(({code}) => code === 'no-files') ||
    [...scanned.files.values()].some(found => found.unreadable)
  const skipped = !hasTranslations
    ? ['missing-translation']
    : lacksSources
      ? ['unused-translation']
      : []
  const index = openInventory(scanned, options, {cache: flags.cache !== false, graph})
  reportCheck(index, {ofSources, skipped, outdated: openOutdatedCheck(options)}, flags)
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description(
      'Checks the sources, their calls and their translations, and shows the coverage of each locale.'
    )
    .argument('[globs...]', 'the sources (default: `include`, or all that git does not ignore)')
    .addOption(translationsFlag())
    .option('--unused', 'also report the messages that no code uses')
  return withScanFlags(withReportFlags(command))
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep check --translations "lang/[locale].json" --strict'
    )
    .action(check)
}
