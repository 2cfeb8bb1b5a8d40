import {existsSync} from 'node:fs'
import {Command} from 'commander'
import {createPrinter} from '../../shared/catalog/formats/print-extraction'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import type {MergedMessages} from '../../shared/message/merge-messages'
import {descriptorsOf} from '../../shared/scan/callbacks'
import {readText} from '../../shared/files/read-text'
import {createScanner} from '../../shared/scan/scan'
import {watchSources} from '../../shared/scan/watch'
import {fileError} from '../../shared/files/write-atomically'
import {optionsFrom, type ScanFlags, withScanFlags} from '../flags'
import {type ExtractionFlags, openOutputs, withExtractionFlags} from '../outputs'
import {readInput, sourceIfPiped, withPipedSource} from '../piped-source'
import {counted, printFailure, progress, report} from '../terminal'
import {tuneV8ForScans} from '../tune-v8'

interface Flags extends ScanFlags, ExtractionFlags {
  inFile?: string
  followLinks?: boolean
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

async function extract(named: string[], flags: Flags): Promise<void> {
  tuneV8ForScans()
  const globs = named.filter(name => name !== '-')
  const options = optionsFrom(flags, flags.inFile ? [...globs, ...readList(flags.inFile)] : globs)
  const emit = openOutputs([flags.outFile], options, {kind: 'extraction'})
  const print = await createPrinter(flags.format, options)

  async function finish(result: MergedMessages): Promise<void> {
    if (report(result.diagnostics, options.root)) return
    emit(await print(descriptorsOf(result)))
    if (flags.watch)
      console.error(
        `Extracted ${counted(result.messages.length, 'message')}. Watching for changes.`
      )
  }

  const namesNothing = options.include.length === 0 && !flags.watch
  const piped = named.includes('-')
    ? await readInput()
    : namesNothing
      ? await sourceIfPiped(options)
      : undefined
  if (piped !== undefined && globs.length === 0 && !flags.inFile)
    return finish(withPipedSource(piped, options))

  const {cache, followLinks} = flags
  const scan = createScanner(options, {cache, followLinks, onProgress: progress('Reading sources')})
  const initial = scan()
  const onResult = (result: MergedMessages): void =>
    void finish(piped === undefined ? result : withPipedSource(piped, options, result)).catch(
      printFailure
    )
  if (flags.watch) watchSources({initial, scan, onResult, onError: printFailure, persistent: true})
  onResult(initial)
}

export function extractCommand(): Command {
  const command = new Command('extract')
    .description("Writes the sources' messages, and brings the sidecars up to date.")
    .argument(
      '[globs...]',
      'the sources, or - for standard input (default: `include`, or all that git does not ignore)'
    )
  return withScanFlags(withExtractionFlags(command))
    .option('--in-file <path>', 'a file that lists more sources, one on each line')
    .option('--extract-source-location', 'add file, start, end, line and col to each message')
    .option('--pragma <name>', 'add the key:value pairs of comments with this mark as meta')
    .option('--watch', 'extract again whenever a source changes')
    .option('--follow-links', 'read folders that are links (the default)')
    .option('--no-follow-links', 'pass over folders that are links')
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep extract "src/**/*.tsx" --out-file messages.json'
    )
    .action(extract)
}
