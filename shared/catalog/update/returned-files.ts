// Settles which locale a returned file is for. All that speaks of one must agree.
import {readdirSync} from 'node:fs'
import {basename, dirname, extname, join} from 'node:path'
import {isError, quote} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import {foldersUpFrom, isInside} from '../../files/paths'
import {TRANSLATION_FILE} from '../formats/formats'
import {canonicalLocale, languageOf} from '../locale'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {isFolder} from '../read/find-files'
import {isSameText} from '../read/history'
import type {InventoryIndex} from '../read/inventory'

export interface ReturnedFile {
  path: string
  locales: string[]
  /** Unset for a file that holds its locales under locale keys. */
  locale?: string
}

interface Clue {
  locale: string
  origin: string
}

/** Stands in until the file has been read. */
const UNDETERMINED = 'und'

/** The files in a folder, and in the folders in it that are named for a locale. */
export function returnedFilesIn(folder: string, isOfLocale = false): string[] {
  // Office programs keep a lock file, `~$de.csv`, beside one that is open.
  const names = readdirSync(folder).filter(name => !/^(\.|~\$)/.test(name))
  return names.sort().flatMap(name => {
    const path = join(folder, name)
    if (!isFolder(path)) return TRANSLATION_FILE.test(name.toLowerCase()) ? path : []
    const locale = canonicalLocale(name)
    const enters = isOfLocale ? name === 'LC_MESSAGES' : locale && isLikelyLocale(locale, [])
    return enters ? returnedFilesIn(path, true) : []
  })
}

export function refuseEmpty({name, text, isDecoded}: CatalogFile): void {
  if (isDecoded && !text.trim())
    throw new LockstepError(`${name} is empty, so no file was changed.\nExport it again.`)
}

export function readReturned(
  {path, locale}: Omit<ReturnedFile, 'locales'>,
  {options, isKnownId}: InventoryIndex
): CatalogFile {
  return readCatalogFile(path, options.root, {locale, isKnownId})
}

function hasLanguage(locales: string[], tag: string): boolean {
  return locales.some(each => languageOf(each) === languageOf(tag))
}

/** Many short words are the tag of some language, so a foreign one counts only if it is a common one. */
function isLikelyLocale(tag: string, known: string[]): boolean {
  const language = languageOf(tag)
  return hasLanguage(known, tag) || Intl.PluralRules.supportedLocalesOf(language)[0] === language
}

/** Such as `german` and `deutsch`. */
function localeOfWord(word: string, known: string[]): string | undefined {
  const isNamed = (language: string): boolean =>
    ['en', language].some(
      each => new Intl.DisplayNames(each, {type: 'language'}).of(language)?.toLowerCase() === word
    )
  return word.length > 3 ? [...new Set(known.map(languageOf))].find(isNamed) : undefined
}

/** `en-de` is a pair of languages and `de-ui` is German, but `de-at` is one tag. */
function tagOfWords(words: string[], known: string[]): string | undefined {
  const tag = canonicalLocale(words.join('-'))
  if (!tag || known.includes(tag)) return tag
  const isSubtag = (word: string): boolean =>
    /^([A-Z]{2}|\d{3}|Latn|Cyrl|Arab|Han[st])$/.test(word) ||
    ((word === words[0] || !known.includes(word)) &&
      new Intl.NumberFormat(tag).resolvedOptions().locale === tag)
  return isLikelyLocale(tag, known) && words.slice(1).every(isSubtag) ? tag : undefined
}

/** The locales in a name such as `pt_BR`, `messages.de`, `app-en-fr (1)` or `Polish`. */
function localesInName(name: string, known: string[]): string[] {
  const whole = canonicalLocale(name)
  if (whole && known.includes(whole)) return [whole]
  const words = name.normalize().split(/[^\p{L}\p{M}\d]+/u)
  const found: string[] = []
  while (words.length > 0) {
    const length = [3, 2].find(
      count => words[count - 1] && tagOfWords(words.slice(0, count), known)
    )
    const run = words.splice(0, length ?? 1)
    const locale = tagOfWords(run, known) ?? localeOfWord(run[0]!.toLowerCase(), known)
    // Elsewhere, a foreign tag is more likely a word, as in `my-texts`.
    if (locale && (hasLanguage(known, locale) || words.length === 0)) found.push(locale)
  }
  return found
}

function cluesOfName(path: string, known: string[], index: InventoryIndex): Clue[] {
  return cluesIn(basename(path, extname(path)), 'its name', known, index)
}

function cluesIn(name: string, origin: string, known: string[], index: InventoryIndex): Clue[] {
  const locales = localesInName(name, known)
  // The name of a pair gives the source language too.
  const isPair = locales.length > 1 && fits(locales[0]!, index.defaultLocale, [])
  return locales.slice(isPair ? 1 : 0).map(locale => ({locale, origin}))
}

/** With `looksUp`, a folder further up counts too, as in `de/src/lang/en.json`. */
function cluesOfFolder(
  path: string,
  known: string[],
  index: InventoryIndex,
  looksUp: boolean
): Clue[] {
  // The name of the project's own folder says nothing about one file.
  const [name = '', ...above] = [...foldersUpFrom(dirname(path).replace(/[/\\]LC_MESSAGES$/, ''))]
    .filter(folder => !isInside(index.options.root, folder))
    .map(folder => basename(folder))
  const clues = cluesIn(name, 'its folder', known, index).filter(
    ({locale}) => hasLanguage(known, locale) || locale === canonicalLocale(name)
  )
  // A folder such as `de-fr-pl` holds a batch.
  if (clues.length > 0 || !looksUp) return clues.length > 1 ? [] : clues
  const locale = above.map(canonicalLocale).find(tag => tag && hasLanguage(known, tag))
  return locale ? [{locale, origin: 'its folder'}] : []
}

/** Tools write `de-DE` for `de`, `pt` for `pt-PT`, `no` for `nb`: no clash, unless the project has both. */
function fits(said: string, locale: string, known: string[]): boolean {
  if (said === locale || known.includes(said)) return said === locale
  const [full, other] = [said, locale].map(
    tag => new Intl.Locale(tag.replace(/^no\b/, 'nb')).maximize().baseName
  )
  return full === other || locale.startsWith(`${said}-`)
}

/** Whether the ids stand under locale keys, as in `{"de": {…}, "fr": {…}}`. */
function hasLocaleKeys({content}: CatalogFile, {used}: InventoryIndex): boolean {
  const ids = content?.sections[0]?.entries.map(entry => entry.id) ?? []
  const isKeyed = (id: string): boolean => {
    const dot = id.indexOf('.')
    return dot > 0 && used.has(id.slice(dot + 1)) && Boolean(canonicalLocale(id.slice(0, dot)))
  }
  return !ids.some(id => used.has(id)) && ids.some(isKeyed)
}

/** Whether any text differs from its source. */
function isTranslated({content}: CatalogFile, {sources}: InventoryIndex): boolean {
  return (content?.sections[0]?.entries ?? []).some(({id, text}) => {
    const source = sources.get(id)?.descriptor.defaultMessage
    return text && source && !isSameText(text, source)
  })
}

function settle(path: string, clues: Clue[], known: string[]): string {
  const fitting = known.filter(locale => clues.every(clue => fits(clue.locale, locale, known)))
  if (fitting.length === 1) return fitting[0]!
  if (fitting.length > 1 || new Set(clues.map(clue => clue.locale)).size < 2)
    throw new LockstepError(
      `Cannot tell which of the project's locales ${path} is for.\nName it with --locale.`
    )
  const said = clues.map(({locale, origin}) => `${origin} says ${locale}`).join(', and ')
  throw new LockstepError(
    `Cannot take ${path}, so no file was changed: ${said}.\nSee which language it is in, and correct the other. --locale is for one language at a time.`
  )
}

/** `given` is the value of --locale. */
export function identifyReturned(
  paths: string[],
  given: string | undefined,
  index: InventoryIndex
): ReturnedFile[] {
  const known = [...new Set([...index.locales, given ?? index.defaultLocale])]
  const seen = new Map<string, {text: string; path: string; isGuess: boolean}>()

  /** Files that differ on one id may be two languages, whose names we cannot read. */
  function refusePouring({content, path}: CatalogFile, isGuess: boolean): void {
    for (const {id, text} of content?.sections[0]?.entries.filter(entry => entry.text) ?? []) {
      const other = seen.get(id)
      if (other && other.text !== text && (isGuess || other.isGuess))
        throw new LockstepError(
          `${other.path} and ${path} translate ${quote(id)} differently, and may be in different languages. No file was changed.\nTake them one at a time, each with its --locale.`
        )
      seen.set(id, {text, path, isGuess})
    }
  }

  const namesTarget = (path: string): boolean =>
    cluesOfName(path, known, index).some(({locale}) => !fits(locale, index.defaultLocale, known))
  const foldersOfLanguages = new Set(paths.filter(namesTarget).map(path => dirname(path)))

  /** Platforms keep the name of the file that they were given: `de/en.json`. */
  function cluesOfPath(file: CatalogFile): Clue[] {
    const {path} = file
    const ofName = cluesOfName(path, known, index)
    const namesSource = ofName.length > 0 && !namesTarget(path)
    const looksUp = namesSource || Boolean(given && ofName.length === 0)
    const around = cluesOfFolder(path, known, index, looksUp)
    // Beside `de.json`, or among several that only --locale speaks for, `en.json` is what it says.
    const isSourceFile =
      index.listed.get(path) === index.defaultLocale ||
      (around.length === 0 ? paths.length > 1 : foldersOfLanguages.has(dirname(path)))
    if (given) around.push({locale: given, origin: '--locale'})
    const isKeptName =
      namesSource && around.length > 0 && !isSourceFile && isTranslated(file, index)
    return isKeptName ? around : [...ofName, ...around]
  }

  return paths.map(path => {
    const file = readReturned({path, locale: UNDETERMINED}, index)
    refuseEmpty(file)
    const clues = cluesOfPath(file)
    if (hasLocaleKeys(file, index)) {
      const sections = readReturned({path}, index).content!.sections
      const locales = sections.map(({locale}) =>
        settle(path, [...clues, {locale, origin: 'a key in it'}], known)
      )
      const isAsKeyed = sections.every(({locale}, at) => locale === locales[at])
      if (isAsKeyed) return {path, locales}
      if (locales.length > 1) settle(path, [], [])
      return {path, locales, locale: locales[0]}
    }
    const declared = file.content?.declaredLocale
    if (declared) clues.push({locale: declared, origin: 'its header'})
    // Its own error says more than that its locale is not known.
    if (clues.length === 0 && file.diagnostics.some(isError))
      return {path, locales: [index.defaultLocale], locale: index.defaultLocale}
    const locale = settle(path, clues, clues.length > 0 ? known : [])
    if (given && paths.length > 1) refusePouring(file, clues.length === 1)
    return {path, locales: [locale], locale}
  })
}
