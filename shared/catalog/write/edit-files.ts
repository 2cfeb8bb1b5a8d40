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

const keyOf = (locale: string, id: string): string => `${locale} ${id}`

const countErrors = (file: CatalogFile): number => file.diagnostics.filter(isError).length

function textsOf({content}: CatalogFile): Map<string, string> {
  const sections = content?.sections ?? []
  return new Map(
    sections.flatMap(({locale, entries}) =>
      entries.map(each => [keyOf(locale, each.id), each.text])
    )
  )
}

function expectedTexts(file: CatalogFile, changes: Change[]): Map<string, string> {
  const texts = textsOf(file)
  for (const change of changes) {
    const key = keyOf(change.locale, change.id)
    if (change.kind === 'rename') texts.set(keyOf(change.locale, change.to), texts.get(key)!)
    if (change.kind === 'set') texts.set(key, change.text)
    else texts.delete(key)
  }
  return texts
}

function editFile(old: CatalogFile, changes: Change[], root: string): EditedFile {
  const bytes = encode(old.content!.edit(changes), old.encoding)
  const file = readCatalogFile(old.path, root, old.context, bytes)
  const [expected, actual] = [expectedTexts(old, changes), textsOf(file)]
  const isExact =
    expected.size === actual.size && [...expected].every(([key, text]) => actual.get(key) === text)
  // The `checks` option may have let the old file's faults pass.
  if (isExact && countErrors(file) <= countErrors(old)) return {file, bytes}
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
