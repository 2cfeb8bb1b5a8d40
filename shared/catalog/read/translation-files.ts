// Knows which files hold each locale, and reads only those that are asked for. All the locales of
// a large project do not fit into memory at once.
import {readFileSync} from 'node:fs'
import {type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {messageOf} from '../../diagnostics/lockstep-error'
import {checksum} from '../../files/cache-file'
import {sourceName} from '../../files/paths'
import {resemblesLocale} from '../locale'
import {type CatalogFile, readCatalogFile} from './catalog-file'
import {findFiles, localeOfMatch} from './find-files'
import {mergeFiles, type Translations} from './read-translations'

export interface FileList {
  /** The locale of each file by its path. One that holds several under locale keys has none. */
  files: Map<string, string | undefined>
  /** The folders where files were looked for. */
  folders: string[]
  diagnostics: Diagnostic[]
}

export interface TranslationFiles {
  /** Sorted. */
  locales: string[]
  /** The problems of the list, and of the files that hold several locales. */
  diagnostics: Diagnostic[]
  /** `edited` holds files, by path, that stand in for those on the disk or are new. */
  read: (locales: string[], edited?: Map<string, CatalogFile>) => Translations
  /** Changes with the name or the content of any file that holds one of the locales. */
  checksumOf: (locales: string[]) => string
}

function unmatchedPattern(pattern: string): Diagnostic {
  const message = `The pattern ${quote(pattern)} matches no translation file.\nCheck its spelling (the placeholder is [locale]), or start a locale with \`intl-lockstep update --locale de\`.`
  return {severity: 'error', code: 'no-files', message, file: pattern, line: 1, column: 1}
}

export function oddLocale(label: string, file: string): Diagnostic {
  const message = `${quote(label)} is not a known language tag, so this file is passed over.\nIf it holds translations, name it by a tag such as "de", "pt-BR" or "sr-Latn".`
  return {severity: 'warning', code: 'unknown-locale', message, file, line: 1, column: 1}
}

export function listTranslationFiles(patterns: string[], root: string): FileList {
  const files: FileList['files'] = new Map()
  const passedOver = new Map<string, Diagnostic>()
  const unmatched: Diagnostic[] = []
  const folders = new Set<string>()
  for (const pattern of patterns) {
    const listing = findFiles(pattern, root)
    let isMatched = false
    for (const folder of listing.folders) folders.add(folder)
    for (const {path, label} of listing.matches) {
      const locale = localeOfMatch({path, label})
      if (locale || label === undefined) {
        isMatched = true
        if (!files.has(path)) files.set(path, locale)
      } else if (resemblesLocale(label))
        passedOver.set(path, oddLocale(label, sourceName(path, root)))
    }
    if (!isMatched) unmatched.push(unmatchedPattern(pattern))
  }
  const odd = [...passedOver].filter(([path]) => !files.has(path)).map(([, warning]) => warning)
  return {files, folders: [...folders], diagnostics: [...unmatched, ...odd]}
}

function checksumOfFile(path: string): string {
  try {
    return checksum(readFileSync(path))
  } catch (error) {
    return messageOf(error)
  }
}

export function openTranslationFiles(
  list: FileList,
  root: string,
  isKnownId: (id: string) => boolean
): TranslationFiles {
  const open = (path: string): CatalogFile =>
    readCatalogFile(path, root, {locale: list.files.get(path), isKnownId})
  const pathsOf = (locales: (string | undefined)[]): string[] =>
    [...list.files.keys()].filter(path => locales.includes(list.files.get(path)))
  // Only their content tells the locales of these, so they are read at once, and kept.
  const mixed = new Map(pathsOf([undefined]).map(path => [path, open(path)]))
  const inMixed = [...mixed.values()].flatMap(file => file.content?.sections ?? [])
  const named = [...list.files.values()].filter(locale => locale !== undefined)
  let mixedSum: string | undefined
  // The next locale often needs the same parent.
  let recent = new Map<string, CatalogFile>()

  return {
    locales: [...new Set([...named, ...inMixed.map(section => section.locale)])].sort(),
    diagnostics: list.diagnostics.concat([...mixed.values()].flatMap(file => file.diagnostics)),
    read(locales, edited = new Map()) {
      const files = new Map<string, CatalogFile>()
      const paths = pathsOf([undefined, ...locales])
      recent = new Map([...recent].filter(([path]) => locales.includes(list.files.get(path)!)))
      for (const path of paths.filter(path => !edited.has(path) && !mixed.has(path)))
        if (!recent.has(path)) recent.set(path, open(path))
      for (const path of paths) files.set(path, (mixed.get(path) ?? recent.get(path))!)
      for (const [path, file] of edited) {
        const {locale} = file.context
        if (!locale || locales.includes(locale)) files.set(path, file)
      }
      return mergeFiles([...files.values()], new Set(locales))
    },
    checksumOf(locales) {
      mixedSum ??= checksum(
        [...mixed.values()].map(file => file.path + file.isDecoded + checksum(file.text)).join()
      )
      const own = pathsOf(locales).map(path => [path, list.files.get(path), checksumOfFile(path)])
      return checksum(JSON.stringify([mixedSum, own]))
    }
  }
}
