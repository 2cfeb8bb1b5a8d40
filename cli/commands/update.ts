import {resolve} from 'node:path'
import {Command, Option} from 'commander'
import {HAND_OFF_FORMATS} from '../../shared/catalog/formats/formats'
import {planUpdate, type UpdateSettings} from '../../shared/catalog/update/plan-update'
import {sumUpWarnings} from '../../shared/catalog/checks/sum-up'
import {writeAtomically} from '../../shared/files/write-atomically'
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
import {counted, report} from '../terminal'

function update(globs: string[], flags: ScanFlags & UpdateSettings): void {
  const options = optionsFrom(flags, globs)
  requireTranslations(options)
  const from = listFiles(flags.from ?? [])
  const scanned = scanForTranslations(options, flags)
  if (report(sumUpWarnings(scanned.diagnostics), options.root)) return
  const {outputs, counts, diagnostics} = planUpdate(scanned, options, {...flags, from})
  if (report(diagnostics, options.root)) return console.error('No file was changed.')

  const written = [...outputs].filter(([path, content]) => writeAtomically(path, content))
  for (const locale of [...counts.keys()].sort()) {
    const actions = [...counts.get(locale)!].map(([action, count]) => `${count} ${action}`)
    console.log(`${locale}: ${actions.join(', ')}`)
  }
  if (flags.rekey && ![...counts.values()].some(actions => actions.has('moved')))
    console.log('No translation was moved to another id.')
  console.log(
    written.length > 0 ? `Wrote ${counted(written.length, 'file')}.` : 'All files are up to date.'
  )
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
      'start this locale; with --from, the locale of that file',
      parseLocale
    )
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
    .option(
      '--rekey <file>',
      "move translations from the ids in another tool's extraction to ours",
      toPath
    )
    .option('--prune', 'delete the entries that no source uses')
  return withScanFlags(command)
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep update --locale de --todo todo\n  intl-lockstep update --from todo/de.json'
    )
    .action(update)
}
