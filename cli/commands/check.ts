import {Command} from 'commander'
import {CHECK_CODES} from '../../shared/catalog/checks/severity'
import {applyChecks} from '../../shared/diagnostics/codes'
import {openInventory} from '../../shared/catalog/read/inventory'
import {type ReportFlags, reportCheck, withReportFlags} from '../check-report'
import {optionsFrom, type ScanFlags, translationsFlag, withScanFlags} from '../flags'
import {scanForTranslations} from '../inputs'

const NOTES_TO_SHOW = ['joined-messages', 'lost-no-break-space']

function check(globs: string[], flags: ScanFlags & ReportFlags): void {
  const options = optionsFrom(flags, globs)
  const scanned = scanForTranslations(options, flags)
  const notes = [...scanned.files.values()].flatMap(found =>
    found.notes.filter(note => NOTES_TO_SHOW.includes(note.code))
  )
  const ofSources = [...scanned.diagnostics, ...applyChecks(notes, options.checks)]
  const hasTranslations = options.translations.length > 0
  if (!hasTranslations)
    console.error(
      'Only the sources are checked. To check translations, set `translations` or --translations.'
    )
  // Where sources are missing, advice to prune would cost translations that are in use.
  const lacksSources =
    scanned.diagnostics.some(({code}) => code === 'no-files') ||
    [...scanned.files.values()].some(found => found.unreadable)
  const unsure: string[] = lacksSources ? ['unused-translation'] : []
  const index = openInventory(scanned, options, {cache: flags.cache !== false})
  reportCheck(index, {ofSources, skipped: hasTranslations ? unsure : CHECK_CODES}, flags)
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description(
      'Checks the sources and their translations, and shows the coverage of each locale.'
    )
    .argument('[globs...]', 'the sources (default: `include`, or all that git does not ignore)')
    .addOption(translationsFlag())
  return withScanFlags(withReportFlags(command))
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep check --translations "lang/[locale].json" --strict'
    )
    .action(check)
}
