import {Command} from 'commander'
import {createPrinter} from '../../shared/catalog/formats/print-extraction'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {descriptorsOf} from '../../shared/scan/callbacks'
import {readSidecars} from '../../shared/sidecars/read-sidecars'
import {optionsFrom, type ScanFlags, withThrowsFlags} from '../flags'
import {type ExtractionFlags, openOutputs, withExtractionFlags} from '../outputs'
import {report} from '../terminal'

async function merge(given: string[], flags: ScanFlags & ExtractionFlags): Promise<void> {
  const options = optionsFrom(flags)
  const folders = given.length > 0 ? given : [options.messagesDir ?? []].flat()
  if (folders.length === 0)
    throw new LockstepError(
      'It is not known where the sidecars are.\nName their folder, or set `messagesDir`.'
    )
  const emit = openOutputs([flags.outFile], options, {kind: 'extraction', inputs: folders})
  const print = await createPrinter(flags.format, options)
  const result = readSidecars(folders, options)
  if (report(result.diagnostics, options.root)) return
  if (result.messages.length === 0) {
    throw new LockstepError(
      `There are no sidecars in ${folders.join(', ')}.\nBuild with \`messagesDir\` set, or run \`intl-lockstep extract\`, first.`
    )
  }
  emit(await print(descriptorsOf(result)))
}

export function mergeCommand(): Command {
  const command = new Command('merge')
    .description('Writes what extract writes, from the sidecars of a build.')
    .argument('[folders...]', 'folders of sidecars (default: `messagesDir`)')
  return withThrowsFlags(withExtractionFlags(command))
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep merge build/messages --out-file messages.json'
    )
    .action(merge)
}
