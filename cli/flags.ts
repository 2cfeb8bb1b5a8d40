// The flags that several commands share, and the options that they stand for.
import {relative} from 'node:path'
import {type Command, InvalidArgumentError, Option} from 'commander'
import {canonicalLocale} from '../shared/catalog/locale'
import {LockstepError} from '../shared/diagnostics/lockstep-error'
import type {Options, ResolvedOptions} from '../shared/config/options'
import {withSlashes} from '../shared/files/paths'
import {resolveOptions} from '../shared/config/resolve-options'

const OPTION_FLAGS = [
  'idInterpolationPattern',
  'additionalComponentNames',
  'additionalFunctionNames',
  'preserveWhitespace',
  'flatten',
  'extractSourceLocation',
  'pragma',
  'throws'
] as const

export interface ScanFlags extends Pick<Options, (typeof OPTION_FLAGS)[number]> {
  ignore?: string[]
  translations?: string[]
  cache?: boolean
}

const splitNames = (value: string): string[] =>
  value
    .split(',')
    .map(name => name.trim())
    .filter(Boolean)

/** Parses a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

export function parseLocale(value: string): string {
  const locale = canonicalLocale(value)
  if (locale) return locale
  throw new InvalidArgumentError('Use a language tag such as de or pt-BR.')
}

export function withThrowsFlags(command: Command): Command {
  return command
    .option('--throws', 'fail on an error in the sources (the default)')
    .option('--no-throws', 'make errors in the sources warnings')
}

/** The flags that decide which messages a scan finds, and their ids. */
export function withScanFlags(command: Command): Command {
  return withThrowsFlags(command)
    .option('--ignore <globs...>', 'sources to leave out')
    .option('--id-interpolation-pattern <pattern>', 'how an id is made where none is written')
    .option(
      '--additional-component-names <a,b>',
      'more components like FormattedMessage',
      splitNames
    )
    .option('--additional-function-names <a,b>', 'more functions like formatMessage', splitNames)
    .option('--preserve-whitespace', 'keep white space in texts as it is written')
    .option('--flatten', 'make each branch of a plural or select a whole sentence')
    .option('--no-cache', "neither read nor write the scan's cache")
}

export function translationsFlag(): Option {
  return new Option(
    '--translations <pattern>',
    'translation files, such as "lang/[locale].json" (repeatable)'
  ).argParser(collect)
}

/** Scripts written for @formatjs/cli may pass it. */
export function followLinksFlag(): Option {
  return new Option('--follow-links', 'has no effect: links are followed')
}

/** A pattern on the command line is relative to the working folder, and one in the options to `root`. */
function rebase(pattern: string, root: string): string {
  const route = withSlashes(relative(root, process.cwd()))
  if (/^![^(]/.test(pattern)) return `!${rebase(pattern.slice(1), root)}`
  return !route || /^([a-z]:)?[/\\]/i.test(pattern) ? pattern : `${route}/${pattern}`
}

export function optionsFrom(flags: ScanFlags, globs: string[] = []): ResolvedOptions {
  const options = resolveOptions(Object.fromEntries(OPTION_FLAGS.map(name => [name, flags[name]])))
  const rebased = (patterns: string[] = []): string[] =>
    patterns.map(each => rebase(each, options.root))
  return {
    ...options,
    include: globs.length > 0 ? rebased(globs) : options.include,
    exclude: [...options.exclude, ...rebased(flags.ignore)],
    translations: flags.translations ? rebased(flags.translations) : options.translations
  }
}

export function requireTranslations({translations}: ResolvedOptions): void {
  if (translations.length > 0) return
  throw new LockstepError(
    'It is not known where the translations are.\nSet `translations` in intl-lockstep.config.json, or pass --translations "lang/[locale].json".'
  )
}
