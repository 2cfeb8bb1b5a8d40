// Why an id that no message has may be shown all the same.
import type {ScanResult} from '../../../scan/scan'
import type {Entry} from '../../formats/content'
import {readCatalogFile} from '../../read/catalog-file'
import {isInstalled} from '../../read/find-files'
import type {History} from '../../read/history'
import {alwaysIncluded, type InventoryIndex} from '../../read/inventory'
import {mentionsInLibraries, mentionsInProject} from './mentions'

export interface Doubts {
  /** A sign that the app asks for the id, and the file that gives it. */
  signOf: (id: string) => {reason: string; file?: string} | undefined
  /** That, or any lesser reason to keep the entry. */
  reasonToKeep: (entry: Entry) => string | undefined
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= make())
}

export function createDoubts(scanned: ScanResult, index: InventoryIndex, history: History): Doubts {
  const {options, sources, used, listed: files} = index
  const mentions = once(() => mentionsInProject(scanned, options, [...files.keys()]))
  const inLibraries = once(() => mentionsInLibraries(options.root))
  const prefixes = [...scanned.files.values()].flatMap(found => found.prefixes)
  const alwaysInclude = [...options.alwaysInclude, ...new Set(prefixes.map(each => `${each}*`))]
  const currentTexts = once(
    () => new Set([...used.keys()].map(id => sources.get(id)?.descriptor.defaultMessage))
  )
  const installedIds = once(() => {
    const ids = new Map<string, string>()
    for (const [path, locale] of files) {
      if (!isInstalled(path, options.root)) continue
      const {content, name} = readCatalogFile(path, options.root, {locale, isKnownId: () => false})
      for (const {entries} of content?.sections ?? []) for (const {id} of entries) ids.set(id, name)
    }
    return ids
  })

  const signOf: Doubts['signOf'] = id => {
    if (alwaysIncluded([id], {...options, alwaysInclude}).length > 0)
      return {reason: 'its id is computed'}
    const file = mentions().fileWith(id)
    if (file) return {reason: `${file} has it as a string`, file}
    const builder = mentions().fileWithStartOf(id)
    return builder
      ? {reason: `${builder} builds strings that start like it`, file: builder}
      : undefined
  }

  /** A hashed id is in no source. Its text is, if the message is defined in a way we do not see. */
  function unseenText(id: string): string | undefined {
    const {defaultMessage: text, checksums: isWritten} = history.get(id) ?? {}
    const file = text && !isWritten && !currentTexts().has(text) && mentions().fileWith(text)
    return file && scanned.sources.has(file) ? `${file} has its text as a string` : undefined
  }

  function reasonToKeep({id, text, draft, isAmbiguous}: Entry): string | undefined {
    if (isAmbiguous) return 'its keys can be read in two ways'
    if (installedIds().has(id)) return `${installedIds().get(id)} has it too`
    const reason = signOf(id)?.reason
    if (reason) return reason
    const library = inLibraries().fileWith(id)
    if (library) return `${library} has it as a string`
    return text || draft ? unseenText(id) : undefined
  }

  return {signOf, reasonToKeep}
}
