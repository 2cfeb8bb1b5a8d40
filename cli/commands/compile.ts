import {join, relative, resolve} from 'node:path'
import {Command, Option} from 'commander'
import {sumUpWarnings} from '../../shared/catalog/audit/sum-up'
import {compileInventory} from '../../shared/catalog/compile/compile-inventory'
import {shippedLocales} from '../../shared/catalog/gaps/resolve-messages'
import {type InventoryIndex, openInventory} from '../../shared/catalog/read/inventory'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {compileEach, type CompileFlags, reportCompilation} from '../compile-files'
import {
  followLinksFlag,
  optionsFrom,
  parseLocale,
  requireTranslations,
  type ScanFlags,
  translationsFlag,
  withScanFlags
} from '../flags'
import {listFiles, scanForTranslations} from '../inputs'
import {openOutputs, withCompileFlags} from '../outputs'
import {counted, progress} from '../terminal'
import {tuneV8ForLocales} from '../tune-v8'

interface Flags extends CompileFlags, ScanFlags {
  outFile?: string
  outDir?: string
}

const DEFAULT_OUT_DIR = 'compiled-lang'

function localesFor({locale, pseudoLocale, outFile}: Flags, index: InventoryIndex): string[] {
  const locales = shippedLocales(index)
  if (locale && !locales.includes(locale) && index.fallbacksOf(locale).length === 0)
    throw new LockstepError(
      `There are no translations for ${locale}.\nUse one of ${locales.join(', ')}.`
    )
  if (locale || pseudoLocale) return [locale ?? index.defaultLocale]
  if (outFile)
    throw new LockstepError(
      '--out-file holds one locale.\nName it with --locale, or use --out-dir.'
    )
  return locales
}

function compileFromSources(flags: Flags): void {
  if (flags.ignoreTag || flags.format)
    throw new LockstepError(
      '--ignore-tag and --format apply only to files that are named.\nName the files, or leave the flag out.'
    )
  const options = optionsFrom(flags)
  if (!flags.pseudoLocale) requireTranslations(options)
  const scanned = scanForTranslations(options, flags)
  const inventory = openInventory(scanned, options, {cache: flags.cache !== false})
  if (inventory.used.size === 0 && scanned.diagnostics.length === 0)
    throw new LockstepError(
      'The sources hold no messages, so each catalog would be empty.\nCheck `include`, or name the files to compile.'
    )
  const locales = localesFor(flags, inventory)
  tuneV8ForLocales(inventory.used.size)
  const form = {...flags, ast: flags.ast ?? options.ast}
  const {diagnostics, unlisted, unused, outputs} = compileInventory(
    inventory,
    locales,
    form,
    progress('Compiling')
  )
  const all = sumUpWarnings([...scanned.diagnostics, ...diagnostics], unlisted)
  if (reportCompilation(all, options.root, flags)) return

  const folder = flags.outDir ? resolve(flags.outDir) : join(options.root, DEFAULT_OUT_DIR)
  const paths = locales.map(locale =>
    resolve(flags.outFile ?? join(folder, `${flags.pseudoLocale ?? locale}.json`))
  )
  const emit = openOutputs(paths, options, {folder: flags.outFile ? undefined : folder})
  outputs.forEach((output, index) => emit(output(), index))
  const target = flags.outFile ?? (relative('', folder) || '.')
  const leftOut =
    unused > 0 ? ` Left out ${counted(unused, 'translation')} that no source uses.` : ''
  console.error(`Compiled ${counted(locales.length, 'locale')} to ${target}.${leftOut}`)
}

async function compile(patterns: string[], flags: Flags): Promise<void> {
  if (patterns.length === 0) return compileFromSources(flags)
  if (flags.outDir || flags.translations)
    throw new LockstepError(
      'Files that are named are compiled as they are, into one.\nUse --out-file or compile-folder, or name no files.'
    )
  await compileEach(
    [{inputs: listFiles(patterns, flags.ignore), outFile: flags.outFile && resolve(flags.outFile)}],
    flags
  )
}

export function compileCommand(): Command {
  const command = new Command('compile')
    .description('Writes what react-intl loads: a complete catalog for each locale.')
    .argument('[files...]', 'compile only these files, as they are, without reading code')
    .addOption(translationsFlag())
    .option('--out-dir <folder>', `where <locale>.json goes (default: ${DEFAULT_OUT_DIR})`)
    .addOption(
      new Option(
        '--out-file <path>',
        'the output for one locale, or for the named files'
      ).conflicts('outDir')
    )
    .option('--locale <tag>', 'compile only this locale; with files, their locale', parseLocale)
  return withScanFlags(
    withCompileFlags(command).option('--no-ast', 'write strings, although the config sets `ast`')
  )
    .addOption(followLinksFlag())
    .addHelpText('after', '\nExample:\n  intl-lockstep compile --ast --out-dir src/compiled-lang')
    .action(compile)
}
