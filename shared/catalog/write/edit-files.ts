// Applies changes to translation files in memory, and proves that nothing else changed.
import {isError} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {Change} from '../formats/content'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {encode} from '../formats/encoding'

export type FileChange = Change & {file: CatalogFile}

export interface EditedFile {
  file: CatalogFile
  bytes: Buffer
}

const countErrors = (file: CatalogFile): number => file.diagnostics.filter(isError).length

/** By locale, then by id. */
type Texts = Map<string, Map<string, string>>

function textsOfLocale(texts: Texts, locale: string): Map<string, string> {
  if (!texts.has(locale)) texts.set(locale, new Map())
  return texts.get(locale)!
}

function textsOf({content}: CatalogFile): Texts {
  const texts: Texts = new Map()
  for (const {locale, entries} of content?.sections ?? []) {
    const own = textsOfLocale(texts, locale)
    for (const {id, text} of entries) own.set(id, text)
  }
  return texts
}

function isAsExpected(old: CatalogFile, changes: Change[], edited: CatalogFile): boolean {
  const [expected, actual] = [textsOf(old), textsOf(edited)]
  for (const change of changes) {
    const own = textsOfLocale(expected, change.locale)
    if (change.kind === 'rename') own.set(change.to, own.get(change.id)!)
    if (change.kind === 'set') own.set(change.id, change.isDraft ? '' : change.text)
    else own.delete(change.id)
  }
  return [...new Set([...expected.keys(), ...actual.keys()])].every(locale => {
    const [wanted, found] = [textsOfLocale(expected, locale), textsOfLocale(actual, locale)]
    return wanted.size === found.size && [...wanted].every(([id, text]) => found.get(id) === text)
  })
}

function editFile(old: CatalogFile, changes: Change[], root: string): EditedFile {
  const bytes = encode(old.content!.edit(changes), old.encoding)
  const file = readCatalogFile(old.path, root, old.context, bytes)
  // The `checks` option may have let the old file's faults pass.
  if (isAsExpected(old, changes, file) && countErrors(file) <= countErrors(old))
    return {file, bytes}
  const fault =
    file.diagnostics.findLast(isError)?.message.split('\n')[0] ?? 'Other entries would change.'
  throw new LockstepError(
    `Cannot update ${old.name}, so no file was changed. In the result: ${fault}\n` +
      'Write its entries as plain keys and texts, without anchors or a group that has the name of an id.'
  )
}

export function editFiles(changes: FileChange[], root: string): EditedFile[] {
  const byFile = new Map<CatalogFile, Change[]>()
  for (const change of changes) {
    if (!byFile.has(change.file)) byFile.set(change.file, [])
    byFile.get(change.file)!.push(change)
  }
  return [...byFile].map(([file, own]) => editFile(file, own, root))
}
