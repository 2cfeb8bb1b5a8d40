// Every option. Its type, its check and its default all follow from its entry here.
import type {Descriptor} from '../message/descriptor'
import {DEFAULT_ID_PATTERN} from '../message/ids/id-pattern'
import type {OverrideIdFn} from '../message/message-options'
import {
  callback,
  flag,
  type Kind,
  locale,
  locales,
  names,
  oneOf,
  patterns,
  tableOf,
  text,
  texts,
  withDefault
} from './option-kinds'

export const OPTIONS = {
  /** How an id is made where none is written. Default: `[sha512:contenthash:base64:6]`. */
  idInterpolationPattern: withDefault(text, DEFAULT_ID_PATTERN),
  /** Has the last word on an id. An empty result leaves the id to the rule. */
  overrideIdFn: callback<OverrideIdFn>(' (a pattern goes in `idInterpolationPattern`)'),
  /** Parses `defaultMessage` at compile time. */
  ast: flag,
  /** Leaves the source text out of the bundle. */
  removeDefaultMessage: flag,
  /** Keeps white space in `defaultMessage` as it is written. */
  preserveWhitespace: flag,
  /** Moves plurals and selects to the outside of a text, so that each branch is a whole sentence. */
  flatten: flag,
  /** More functions that take a descriptor, as `formatMessage` does. */
  additionalFunctionNames: names,
  /** More components that take a descriptor, as `FormattedMessage` does. */
  additionalComponentNames: names,
  /** Adds `file`, `start` and `end` to each descriptor. */
  extractSourceLocation: flag,
  /** Marks comments whose `key:value` pairs become a file's `meta`. */
  pragma: text,
  /** `false` makes errors warnings. */
  throws: withDefault(flag, true),
  onMsgExtracted: callback<(filePath: string, descriptors: Descriptor[]) => void>(),
  onMetaExtracted: callback<(filePath: string, meta: Record<string, string>) => void>(),
  /** Called for each error that `throws: false` made a warning. */
  onMsgError: callback<(filePath: string, error: Error) => void>(),
  /** Where sidecars go, relative to `root`. Unset: none are written. */
  messagesDir: text,
  /** The base of all relative paths. Default: the config file's folder, else the host's root. */
  root: text,
  /** Globs, files or folders that a scan reads. Default: all sources that git does not ignore. */
  include: patterns,
  /** Globs, files or folders that a scan leaves out. */
  exclude: patterns,
  /** The language of `defaultMessage`. Default: `en`. */
  defaultLocale: withDefault(locale, 'en'),
  /** What compiles messages under `withLockstep`. Default: `loader`. */
  engine: withDefault(oneOf('loader', 'wasm'), 'loader'),
  /** Patterns of translation files, such as `lang/[locale].json`. */
  translations: patterns,
  /** The locales that fill a locale's gaps before the source text does, as in `{"ca": ["es"]}`. */
  fallbackLocales: tableOf(locales, 'locales'),
  /** Tags and arguments that any translation may use. */
  knownArguments: texts,
  /** Switches a check off or sets its severity, by its code. */
  checks: tableOf(oneOf('off', 'warning', 'error'), 'codes'),
  /** Inlines this locale's translations in place of the source text. */
  locale: locale,
  /** Emits one catalog for each chunk and locale. */
  split: flag,
  /** Ids, or prefixes that end in `*`, that count as used although no source names them. */
  alwaysInclude: texts,
  /** Drops the ICU parser from production bundles. Needs `ast`. */
  removeParser: flag
}

type Table = typeof OPTIONS
type Given = {
  [Name in keyof Table]?: Table[Name] extends Kind<infer Value, unknown> ? Value : never
}
type Settled = {[Name in keyof Table]: ReturnType<Table[Name]['settle']>}

// An interface, so that editors show its name and users can extend it.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Options extends Given {}

/** Checked options, with defaults filled in. `root` and `messagesDir` are absolute. */
export interface ResolvedOptions extends Settled {
  root: string
  configFile?: ConfigFile
}

export interface ConfigFile {
  path: string
  /** Changes with the file's content. */
  hash: string
}
