import {existsSync} from 'node:fs'
import {Command} from 'commander'
import {createPrinter} from '../../shared/catalog/formats/print-extraction'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {descriptorsOf} from '../../shared/scan/callbacks'
import {readText} from '../../shared/files/read-text'
import {createScanner, type ScanResult} from '../../shared/scan/scan'
import {watchSources} from '../../shared/scan/watch'
import {fileError} from '../../shared/files/write-atomically'
import {followLinksFlag, optionsFrom, type ScanFlags, withScanFlags} from '../flags'
import {type ExtractionFlags, openOutputs, withExtractionFlags} from '../outputs'
import {counted, printFailure, progress, report} from '../terminal'

interface Flags extends ScanFlags, ExtractionFlags {
  inFile?: string
  watch?: boolean
}

function readList(path: string): string[] {
  let lines: string[]
  try {
    lines = readText(path)
      .split('\n')
      .map(line => line.trim())
  } catch (error) {
    throw fileError('read', path, error)
  }
  // @formatjs/cli splits at spaces too.
  const names = lines.flatMap(line => (existsSync(line) ? line : line.split(/\s+/))).filter(Boolean)
  if (names.length > 0) return names
  throw new LockstepError(`${path} names no file.\nList one source on each line.`)
}

async function extract(globs: string[], flags: Flags): Promise<void> {
  const options = optionsFrom(flags, flags.inFile ? [...globs, ...readList(flags.inFile)] : globs)
  const emit = openOutputs([flags.outFile], options, {kind: 'extraction'})
  const print = await createPrinter(flags.format, options)
  const scan = createScanner(options, {cache: flags.cache, onProgress: progress('Reading sources')})

  async function finish(result: ScanResult): Promise<void> {
    if (report(result.diagnostics, options.root)) return
    emit(await print(descriptorsOf(result)))
    if (flags.watch)
      console.error(
        `Extracted ${counted(result.messages.length, 'message')}. Watching for changes.`
      )
  }

  const initial = scan()
  const onResult = (result: ScanResult): void => void finish(result).catch(printFailure)
  if (flags.watch) watchSources({initial, scan, onResult, onError: printFailure, persistent: true})
  onResult(initial)
}

export function extractCommand(): Command {
  const command = new Command('extract')
    .description("Writes the sources' messages, and brings the sidecars up to date.")
    .argument('[globs...]', 'the sources (default: `include`, or all that git does not ignore)')
  return withScanFlags(withExtractionFlags(command))
    .option('--in-file <path>', 'a file that lists more sources, one on each line')
    .option('--extract-source-location', 'add file, start, end, line and col to each message')
    .option('--pragma <name>', 'add the key:value pairs of comments with this mark as meta')
    .option('--watch', 'extract again whenever a source changes')
    .addOption(followLinksFlag())
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep extract "src/**/*.tsx" --out-file messages.json'
    )
    .action(extract)
}
