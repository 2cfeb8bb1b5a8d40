import type {Descriptor} from '../message/descriptor'
import type {MessageOptions, OverrideIdFn} from '../message/message-options'

export interface Options {
  /** How an id is made where none is written. Default: `[sha512:contenthash:base64:6]`. */
  idInterpolationPattern?: string
  /** Has the last word on an id. An empty result leaves the id to the rule. */
  overrideIdFn?: OverrideIdFn
  /** Parses `defaultMessage` at compile time. */
  ast?: boolean
  /** Leaves the source text out of the bundle. */
  removeDefaultMessage?: boolean
  /** Keeps white space in `defaultMessage` as it is written. */
  preserveWhitespace?: boolean
  /** Moves plurals and selects to the outside of a text, so that each branch is a whole sentence. */
  flatten?: boolean
  /** More functions that take a descriptor, as `formatMessage` does. */
  additionalFunctionNames?: string[]
  /** More components that take a descriptor, as `FormattedMessage` does. */
  additionalComponentNames?: string[]
  /** Adds `file`, `start` and `end` to each descriptor. */
  extractSourceLocation?: boolean
  /** Marks comments whose `key:value` pairs become a file's `meta`. */
  pragma?: string
  /** `false` makes errors warnings. */
  throws?: boolean
  onMsgExtracted?: (filePath: string, descriptors: Descriptor[]) => void
  onMetaExtracted?: (filePath: string, meta: Record<string, string>) => void
  /** Called for each error that `throws: false` made a warning. */
  onMsgError?: (filePath: string, error: Error) => void
  /** Where sidecars go, relative to `root`. Unset: none are written. */
  messagesDir?: string
  /** The base of all relative paths. Default: the config file's folder, else the host's root. */
  root?: string
  /** Globs, files or folders that a scan reads. Default: all sources that git does not ignore. */
  include?: string | string[]
  /** Globs, files or folders that a scan leaves out. */
  exclude?: string | string[]
  /** The language of `defaultMessage`. Default: `en`. */
  defaultLocale?: string
  /** What compiles messages under `withLockstep`. Default: `loader`. */
  engine?: 'loader' | 'wasm'
  /** Patterns of translation files, such as `lang/[locale].json`. */
  translations?: string | string[]
  /** Tags and arguments that any translation may use. */
  knownArguments?: string[]
  /** Switches a check off or sets its severity, by its code. */
  checks?: Record<string, 'off' | 'warning' | 'error'>
  /** Inlines this locale's translations in place of the source text. */
  locale?: string
  /** Emits one catalog for each chunk and locale. */
  split?: boolean
  /** Ids, or prefixes that end in `*`, that count as used although no source names them. */
  alwaysInclude?: string[]
  /** Drops the ICU parser from production bundles. Needs `ast`. */
  removeParser?: boolean
}

/** Checked options, with defaults filled in. `root` and `messagesDir` are absolute. */
export interface ResolvedOptions
  extends
    MessageOptions,
    Pick<Options, 'onMsgExtracted' | 'onMetaExtracted' | 'onMsgError' | 'messagesDir' | 'locale'>,
    Required<
      Pick<Options, 'engine' | 'knownArguments' | 'split' | 'alwaysInclude' | 'removeParser'>
    > {
  /** Empty: the default set of sources. */
  include: string[]
  exclude: string[]
  translations: string[]
  configFile?: ConfigFile
}

export interface ConfigFile {
  path: string
  /** Changes with the file's content. */
  hash: string
}
