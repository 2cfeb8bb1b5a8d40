import {resolve} from 'node:path'
import {Command, Option} from 'commander'
import {sumUpWarnings} from '../../shared/catalog/audit/sum-up'
import {HAND_OFF_FORMATS} from '../../shared/catalog/formats/formats'
import {isFolder} from '../../shared/catalog/read/find-files'
import {planUpdate, type UpdateSettings} from '../../shared/catalog/update/plan-update'
import {returnedFilesIn} from '../../shared/catalog/update/returned-files'
import {runUpdate} from '../../shared/catalog/update/run-update'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {
  collect,
  optionsFrom,
  parseLocale,
  requireTranslations,
  type ScanFlags,
  translationsFlag,
  withScanFlags
} from '../flags'
import {listFiles, scanForTranslations} from '../inputs'
import {progress, report} from '../terminal'
import {describeUpdate, type UpdateMode} from '../update-report'

interface Flags extends ScanFlags, UpdateMode, Omit<UpdateSettings, 'locales'> {
  locale?: string[]
}

function listReturned(pattern: string): string[] {
  const inFolder = isFolder(pattern) ? returnedFilesIn(resolve(pattern)) : []
  return inFolder.length > 0 ? inFolder : [pattern]
}

function update(globs: string[], flags: Flags): void {
  const options = optionsFrom(flags, globs)
  requireTranslations(options)
  const locales = [...new Set(flags.locale)]
  if (flags.from && locales.length > 1)
    throw new LockstepError(
      'With --from, --locale says which one language the files are in.\nName one, or none if the files tell their own.'
    )
  const from = listFiles((flags.from ?? []).flatMap(listReturned))
  const scanned = scanForTranslations(options, flags)
  if (report(sumUpWarnings(scanned.diagnostics), options.root)) return
  const settings = {...flags, locales, from, onProgress: progress('Updating locales')}
  const isPreview = flags.dryRun || flags.check
  const plan = (isPreview ? planUpdate : runUpdate)(scanned, options, settings)
  if (report(plan.diagnostics, options.root)) return console.error('No file was changed.')
  const [refusal] = plan.refusals
  if (isPreview || !refusal) console.log(describeUpdate(plan, flags))
  if (refusal) throw new LockstepError(refusal)
  if (flags.check && plan.isOutOfStep) process.exitCode = 1
}

const toPath = (value: string): string => resolve(value)

export function updateCommand(): Command {
  const command = new Command('update')
    .description(
      "Brings each locale's file in step with the sources, and hands texts to translators and back."
    )
    .argument('[globs...]', 'the sources (default: `include`, or all that git does not ignore)')
    .addOption(translationsFlag())
    .option(
      '--locale <tag>',
      'start this locale (repeatable); with --from, the locale of those files',
      (value, earlier?: string[]) => collect(parseLocale(value), earlier)
    )
    .option('--no-empty', 'add no empty entries for new ids')
    .option('--todo <folder>', 'write what each locale lacks, for translators', toPath)
    .addOption(
      new Option(
        '--format <name>',
        'the format of --todo (default: po for PO files, else json)'
      ).choices(Object.keys(HAND_OFF_FORMATS))
    )
    .option(
      '--from <path>',
      'check a translated file, or a folder of them, and take it back (repeatable)',
      collect
    )
    .option('--keep-existing', 'let --from replace no translation')
    .option(
      '--rekey <file>',
      "move translations from the ids in another tool's extraction to ours",
      toPath
    )
    .option('--prune', 'delete the entries that no source uses; they return with their ids')
    .option('--force', 'let --prune delete a large part of a locale')
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--check', 'change nothing, and fail if the files are out of step')
  return withScanFlags(command)
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep update --locale de --todo todo\n  intl-lockstep update --from todo/de.json'
    )
    .action(update)
}
