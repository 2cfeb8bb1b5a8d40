// One translation file in memory, for the tests of the formats.
import {formatOf} from '../../shared/catalog/formats/formats'
import {readCatalogFile} from '../../shared/catalog/read/catalog-file'
import {editFiles} from '../../shared/catalog/write/edit-files'

/** Reads `content` as the German file `name` of an app that uses `ids`. */
export function openCatalog(name, content, ids = [], context = {locale: 'de'}) {
  const isRaw = typeof content === 'string' || content instanceof Uint8Array
  const bytes = Buffer.from(isRaw ? content : JSON.stringify(content, null, 2))
  const file = readCatalogFile(
    name,
    process.cwd(),
    {...context, isKnownId: id => ids.includes(id)},
    bytes
  )
  const entries = file.content?.sections[0].entries ?? []
  return {
    entries,
    declaredLocale: file.content?.declaredLocale,
    texts: Object.fromEntries(entries.map(({id, text}) => [id, text])),
    problems: file.diagnostics.map(({line, message}) => `${line}: ${message}`),
    edit: (...changes) =>
      editFiles(
        changes.map(change => ({...change, locale: 'de', file})),
        process.cwd()
      )[0].bytes.toString()
  }
}

export function handOff(name, items) {
  return formatOf(name).printHandOff(items, {locale: 'de', sourceLocale: 'en'})
}
