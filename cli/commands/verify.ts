import {Command, Option} from 'commander'
import {indexOfFiles} from '../../shared/catalog/read/inventory-of-files'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import type {ResolvedOptions} from '../../shared/config/options'
import {type ReportFlags, reportCheck, withReportFlags} from '../check-report'
import {followLinksFlag, optionsFrom} from '../flags'
import {listFiles} from '../inputs'

const BROKEN = ['invalid-icu', 'quoted-argument', 'unknown-argument', 'wrong-argument-type']
const CODES_OF_FLAGS = {
  missingKeys: ['missing-translation'],
  extraKeys: ['unused-translation'],
  structuralEquality: [...BROKEN, 'dropped-argument', 'changed-argument-type']
} satisfies Record<string, string[]>

type CheckFlag = keyof typeof CODES_OF_FLAGS

interface Flags extends ReportFlags, Partial<Record<CheckFlag, boolean>> {
  sourceLocale?: string
  ignore?: string[]
}

/** Where flags pick checks, those decide the exit code, as in @formatjs/cli. */
function checksFrom(
  flags: Flags,
  configured: ResolvedOptions['checks']
): ResolvedOptions['checks'] {
  const picked = (Object.keys(CODES_OF_FLAGS) as CheckFlag[]).filter(flag => flags[flag])
  if (picked.length === 0) return configured
  const raised = picked.flatMap(flag => CODES_OF_FLAGS[flag]).map(code => [code, 'error'])
  return {
    ...Object.fromEntries(BROKEN.map(code => [code, 'warning'])),
    ...configured,
    ...Object.fromEntries(raised)
  }
}

function verify(patterns: string[], flags: Flags): void {
  const options = optionsFrom({})
  const paths =
    patterns.length > 0
      ? listFiles(patterns, flags.ignore)
      : listFiles(options.translations, flags.ignore, options.root)
  if (paths.length === 0)
    throw new LockstepError('There are no files to verify.\nName them, or set `translations`.')
  const checks = checksFrom(flags, options.checks)
  const index = indexOfFiles(paths, flags.sourceLocale ?? options.defaultLocale, {
    ...options,
    checks
  })
  // Gaps are filled only where there are sources.
  reportCheck(index, {skipped: ['fallback-plural'], isStrict: flags.structuralEquality}, flags)
}

export function verifyCommand(): Command {
  const command = new Command('verify')
    .description("Checks translation files against the source locale's file, without reading code.")
    .argument('[files...]', 'files or globs, each named by its locale (default: `translations`)')
    .option('--source-locale <name>', 'the file to compare with (default: `defaultLocale`)')
    .option('--ignore <globs...>', 'files to leave out')
    .option('--missing-keys', 'fail on a missing translation')
    .option('--extra-keys', 'fail on a translation that the source file lacks')
    .option('--structural-equality', 'fail on invalid ICU, and on arguments or tags that differ')
    .addOption(new Option('--message-syntax <syntax>', 'only ICU is supported').choices(['icu']))
    .addOption(followLinksFlag())
  return withReportFlags(command)
    .addHelpText(
      'after',
      '\nExample:\n  intl-lockstep verify "lang/*.json" --source-locale en --missing-keys'
    )
    .action(verify)
}
