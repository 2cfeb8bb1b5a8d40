// Checks a file that came back from a translator, and turns it into changes.
import {type Diagnostic, isError, quote} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {Entry} from '../formats/content'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {checkInventory} from '../checks/check-inventory'
import {localeOfPath} from '../read/find-files'
import {looseText} from '../icu-parts'
import type {Inventory} from '../read/inventory'
import {mergeFiles} from '../read/read-translations'
import {createResolver} from '../checks/resolve-messages'
import type {FileChange} from '../write/edit-files'
import {createHomeFinder} from './homes'

export interface Step {
  changes: FileChange[]
  diagnostics: Diagnostic[]
}

export function refuseEmpty({name, text, isDecoded}: CatalogFile): void {
  if (isDecoded && !text.trim())
    throw new LockstepError(`${name} is empty, so no file was changed.\nExport it again.`)
}

/** Why a translation is not taken, valid or not. */
function refusalOf(
  {id, text, source}: Entry,
  {sources, used}: Inventory
): Pick<Diagnostic, 'code' | 'message'> | undefined {
  const outdated = (cause: string): Pick<Diagnostic, 'code' | 'message'> => ({
    code: 'outdated-translation',
    message: `${cause}, so this translation is not taken.\nHand off the current texts with --todo.`
  })
  const current = sources.get(id)?.descriptor.defaultMessage
  if (!used.has(id)) return outdated(`No source uses ${quote(id)}`)
  if (source && current && looseText(source) !== looseText(current))
    return outdated(`The source of ${quote(id)} has changed`)
  if (text) return undefined
  return {
    code: 'missing-translation',
    message: `The translation of ${quote(id)} is still marked as fuzzy, so it is not taken.\nReview it, and remove the mark.`
  }
}

export function takeBack(
  path: string,
  givenLocale: string | undefined,
  inventory: Inventory
): Step {
  const {used, sources, options} = inventory
  // A name such as `de-done.json` must not start a locale.
  const named = [localeOfPath(path)].find(locale => inventory.locales.includes(locale!))
  const file = readCatalogFile(path, options.root, {
    locale: givenLocale ?? named,
    isKnownId: id => used.has(id)
  })
  refuseEmpty(file)
  const returned = mergeFiles([file])
  const locales = [...returned.catalogs.keys()]
  const isUnclear =
    locales.length === 0 ||
    locales.some(each => each !== givenLocale && !inventory.locales.includes(each))
  if (isUnclear && !file.diagnostics.some(isError))
    throw new LockstepError(
      `Cannot tell which of the project's locales ${path} is for.\nName it with --locale.`
    )

  const alone = {...inventory, ...returned, parents: new Map()}
  const resolve = createResolver(alone)
  const skipped = ['missing-translation', 'unused-translation', 'fallback-plural']
  const {diagnostics} = checkInventory(alone, {
    resolve,
    locales,
    runs: code => !skipped.includes(code)
  })
  const homeOf = createHomeFinder(inventory)
  const changes: FileChange[] = []
  for (const [locale, {entries}] of returned.catalogs) {
    for (const entry of entries.values()) {
      const {id, text, draft, offset} = entry
      const current = inventory.catalogs.get(locale)?.entries.get(id)?.text
      if (text ? text === current : !draft) continue
      const refusal = refusalOf(entry, inventory)
      if (refusal)
        diagnostics.push({severity: 'warning', ...refusal, ...file.placeAt(offset), id, locale})
      else if (resolve(locale).verdictOf(id)?.message) {
        const message = sources.get(id)?.descriptor
        changes.push({kind: 'set', locale, id, text, message, file: homeOf(locale, id)})
      }
    }
  }
  return {changes, diagnostics}
}
