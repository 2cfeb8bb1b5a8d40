// The life cycle of a build in every host: `refresh`, `compile` for each module, then `finish`.
import {existsSync} from 'node:fs'
import {sep} from 'node:path'
import {localeOfOption, parentLocales} from '../catalog/locale'
import {type ShippedCatalogs, shipCatalogs} from '../catalog/compile/ship'
import {applyChecks} from '../diagnostics/codes'
import {type Diagnostic, quote} from '../diagnostics/diagnostic'
import {LockstepError} from '../diagnostics/lockstep-error'
import type {JsonValue} from '../message/descriptor'
import {needsParsing} from '../message/sites/names'
import {checksum} from '../files/cache-file'
import type {ResolvedOptions} from '../config/options'
import {IN_NODE_MODULES} from '../files/packages'
import {isInside, sourceName} from '../files/paths'
import {fingerprint, resolveOptions} from '../config/resolve-options'
import {type CompiledSource, compileSource} from '../source/compile-source'
import {lateMessages, moduleProblems, otherProblems} from './build-diagnostics'
import {compareWithDisk, type Handed, withoutSourceTexts} from './handed'
import {foreignOptions, isSource, reachesPackages, usesReactIntl} from './modules'
import {parserProblems} from './remove-parser'
import {type HostScan, openSources, type Sources, textOf} from './sources'

type Translate = (id: string) => JsonValue | undefined

export interface CompiledModule extends CompiledSource {
  /** Set where the module's messages are not those of its file. */
  handed?: Handed
}

interface Finish {
  dropsParser: boolean
  /** A build that is part of another leaves all but the problems of its own modules to that one. */
  isPart?: boolean
  /** What `compile` said of the bundled modules. */
  handed?: Iterable<Handed>
}

export class Build {
  options: ResolvedOptions
  host: HostScan = {}
  #sources?: Sources
  #catalogs?: ShippedCatalogs
  #inlinedKey?: string

  constructor(
    readonly given: unknown,
    readonly hostRoot: string | undefined,
    /** Applied on top of the config file, even where they are undefined. */
    readonly overrides: Partial<ResolvedOptions> = {}
  ) {
    this.options = this.#readOptions()
  }

  get sources(): Sources {
    return (this.#sources ??= openSources(this.options, this.host))
  }

  /** Whether translations go into the output. */
  get ships(): boolean {
    return this.options.split || this.options.locale !== undefined
  }

  get catalogs(): ShippedCatalogs {
    return (this.#catalogs ??= shipCatalogs(this.sources.scanned, this.options))
  }

  /** The locale that is inlined, spelled as the catalogs spell it. */
  get locale(): string | undefined {
    if (!this.options.locale) return undefined
    const locale = localeOfOption(this.options.locale)
    const {locales} = this.catalogs
    if (locales.includes(locale) || parentLocales(locale, locales).length > 0) return locale
    throw new LockstepError(
      `Option \`locale\` is ${quote(locale)}, which has no translations.\n` +
        `Choose one of ${locales.join(', ')}, or check the option \`translations\`.`
    )
  }

  /** Changes with the options, and not with the place of the checkout. */
  get optionsKey(): string {
    const places = {root: undefined, messagesDir: undefined, configFile: undefined}
    return fingerprint({...this.options, ...places}, this.options.configFile?.hash)
  }

  /** Changes whenever the same code could compile to something else. */
  get compileKey(): string {
    const translate = this.#translator()
    this.#inlinedKey ??= translate
      ? checksum(JSON.stringify(this.catalogs.ids.map(id => [id, translate(id)])))
      : ''
    return this.optionsKey + this.#inlinedKey
  }

  /** What the output depends on, besides the modules. */
  get watched(): {files: string[]; folders: string[]} {
    const {configFile, root} = this.options
    const {files, folders} = this.ships ? this.catalogs : {files: [], folders: []}
    // Hosts watch a folder in depth. In the root they would see their own output, and never rest.
    const isWorthIt = (folder: string): boolean =>
      !isInside(root, folder) &&
      (files.length === 0 || files.some(file => file.startsWith(folder + sep)))
    return {
      files: configFile ? [configFile.path, ...files] : files,
      folders: folders.filter(isWorthIt)
    }
  }

  #readOptions(): ResolvedOptions {
    return {...resolveOptions(this.given, {root: this.hostRoot}), ...this.overrides}
  }

  #translator(): Translate | undefined {
    const {locale} = this
    return locale === undefined ? undefined : this.catalogs.messageFor.bind(this.catalogs, locale)
  }

  /** Reads the sources and the translations again, and updates the sidecars. */
  rescan(): void {
    this.#catalogs = this.#inlinedKey = undefined
    this.sources.rescan()
  }

  /** Reads the config file again, and then all else. */
  refresh(host = this.host): void {
    const options = this.#readOptions()
    if (fingerprint(options, host) !== fingerprint(this.options, this.host))
      [this.options, this.host, this.#sources] = [options, host, undefined]
    this.rescan()
  }

  /**
   * Undefined for a module that is none of our business. Its problems come from `finish`.
   * `isCopy` marks a host's copy of installed packages, wherever it lies.
   */
  compile(
    code: string,
    path: string,
    {isCopy = false, isScript = false} = {}
  ): CompiledModule | undefined {
    if (!isSource(path) || !needsParsing(code, this.options)) return undefined
    const translate = this.#translator()
    let {options} = this
    if (isCopy || !this.sources.isOwn(path)) {
      if (!usesReactIntl(code)) return undefined
      if (!reachesPackages(options) && (isCopy || IN_NODE_MODULES.test(path))) return undefined
      options = foreignOptions(options)
    } else if (translate) {
      // There is no catalog to stand in for a text.
      options = {...options, removeDefaultMessage: false}
    }
    const context = {code, file: sourceName(path, options.root), options, translate, isScript}
    const compiled = compileSource(context)
    const onDisk = isCopy ? code : textOf(path)
    const handed =
      onDisk !== code &&
      compareWithDisk(compiled.found, {...context, code: onDisk, isScript: false})
    if (!handed) return compiled
    // A text leaves the code only where a catalog has it.
    const {locale} = this
    const kept = compileSource({
      ...context,
      options: {...options, removeDefaultMessage: false},
      translate: locale
        ? withoutSourceTexts(handed.changed, this.catalogs, options).bind(undefined, locale)
        : undefined
    })
    return {...kept, handed}
  }

  /** Takes in the files that the bundler has reached, and returns the problems of the build. */
  finish(files: Iterable<string>, {dropsParser, isPart, handed = []}: Finish): Diagnostic[] {
    const {sources, options} = this
    const bundled = [...new Set(files)].filter(isSource).sort()
    const inlined = this.#translator()
    let late: Diagnostic[] = []
    if (sources.adopt(bundled)) {
      this.rescan()
      if (inlined) late = lateMessages(sources, bundled, options, [inlined, this.#translator()!])
    }
    const ofModules = moduleProblems(sources, bundled, options, dropsParser).concat(
      applyChecks([...late, ...[...handed].flatMap(each => each.diagnostics)], options.checks)
    )
    if (isPart) return ofModules
    const ofTranslations = this.ships ? this.catalogs.diagnostics : []
    return [...ofModules, ...otherProblems(sources, bundled, options), ...ofTranslations]
  }

  /** A host may empty the folder that holds `messagesDir`. Call this once it has written its output. */
  restoreSidecars(): void {
    const {messagesDir} = this.options
    if (!messagesDir || !this.#sources) return
    const isAtRisk = this.host.outputs?.some(output => isInside(messagesDir, output))
    if (isAtRisk || !existsSync(messagesDir)) this.#sources.rescan()
  }

  /** In place of `finish`, for a host that never names its modules: every source counts as bundled. */
  finishAhead(): Diagnostic[] {
    const {options} = this
    const {diagnostics, files} = this.sources.scanned
    const ofParser = options.removeParser ? parserProblems(files.values(), options) : []
    const ofTranslations = options.split ? this.catalogs.diagnostics : []
    return [...diagnostics, ...applyChecks(ofParser, options.checks), ...ofTranslations]
  }
}
