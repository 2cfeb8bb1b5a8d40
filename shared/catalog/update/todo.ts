// The files that go to translators: what each locale lacks.
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {isError} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {Descriptor} from '../../message/descriptor'
import {readCatalogFile} from '../read/catalog-file'
import {inherits} from '../checks/check-inventory'
import type {HandOffItem} from '../formats/format'
import {formatOf, HAND_OFF_FORMATS} from '../formats/formats'
import {refuseOutside, refuseOverwritingInput} from '../write/guard-output'
import type {Inventory} from '../read/inventory'
import {createResolver} from '../checks/resolve-messages'
import {createOfferFinder, type History, type Offer} from './history'

export interface Task {
  message: Descriptor
  /** The locale's own translation, which is broken or fuzzy. */
  draft?: string
  offer?: Offer
}

/** By locale. */
export function findTasks(inventory: Inventory, history: History): Map<string, Task[]> {
  const [resolve, offerFor] = [createResolver(inventory), createOfferFinder(inventory, history)]
  const tasksOf = (locale: string): Task[] =>
    [...inventory.used.keys()].flatMap(id => {
      const message = inventory.sources.get(id)?.descriptor
      const entry = inventory.catalogs.get(locale)?.entries.get(id)
      const isDone = entry?.text
        ? resolve(locale).verdictOf(id)?.message
        : inherits(id, locale, inventory, resolve(locale))
      if (!message || isDone) return []
      const draft = entry?.text || entry?.draft
      return draft ? {message, draft} : {message, offer: offerFor(locale, id)}
    })
  const locales = inventory.locales.filter(locale => locale !== inventory.defaultLocale)
  return new Map(locales.map(locale => [locale, tasksOf(locale)]))
}

function itemOf({message, draft, offer}: Task): HandOffItem {
  const {id, defaultMessage: source, description} = message
  return {id, source, description, previous: draft ? {translation: draft} : offer}
}

function refuseLosingWork(path: string, locale: string, inventory: Inventory): void {
  const file = readCatalogFile(path, inventory.options.root, {
    locale,
    isKnownId: id => inventory.used.has(id)
  })
  const taken = inventory.catalogs.get(locale)?.entries
  const isSpent = file.content?.sections[0]!.entries.every(
    ({id, text}) => !text || text === taken?.get(id)?.text
  )
  if (isSpent && !file.diagnostics.some(isError)) return
  throw new LockstepError(
    `${path} may hold translations that were not taken back, so no file was changed.\nTake them with --from, or move the file away.`
  )
}

/** The text of each file by its path. A locale that lacks nothing gets no new file. */
export function printTodos(
  tasks: Map<string, Task[]>,
  inventory: Inventory,
  folder: string,
  format?: string
): Map<string, string> {
  const outputs = new Map<string, string>()
  for (const [locale, own] of tasks) {
    const usual = formatOf(inventory.catalogs.get(locale)?.files[0]?.path ?? '').extensions[0]!
    const {extensions, printHandOff} = HAND_OFF_FORMATS[format ?? usual] ?? HAND_OFF_FORMATS.json!
    const path = join(folder, `${locale}.${extensions[0]}`)
    if (own.length === 0 && !existsSync(path)) continue
    refuseOutside(path, folder)
    refuseOverwritingInput(
      [path],
      inventory.files.map(file => file.path)
    )
    if (existsSync(path)) refuseLosingWork(path, locale, inventory)
    outputs.set(
      path,
      printHandOff(own.map(itemOf), {locale, sourceLocale: inventory.defaultLocale})
    )
  }
  return outputs
}
