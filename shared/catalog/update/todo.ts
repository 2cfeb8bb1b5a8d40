// The files that go to translators: what each locale lacks.
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {isError, quote} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {Entry} from '../formats/content'
import type {HandOffItem} from '../formats/format'
import {formatOf, HAND_OFF_FORMATS} from '../formats/formats'
import {createResolver} from '../gaps/resolve-messages'
import {isSameText} from '../read/history'
import type {Inventory} from '../read/inventory'
import type {NextHistory} from './next-history'
import type {OfferFinder} from './offers'
import {readReturned} from './returned-files'
import {isCopyOfSource} from './take-back'

/** The messages that are missing, fuzzy, broken or outdated. */
export function findTasks(
  locale: string,
  inventory: Inventory,
  history: NextHistory,
  offersFor: OfferFinder
): HandOffItem[] {
  const catalog = inventory.catalogs.get(locale)
  const [messages, offerFor] = [createResolver(inventory)(locale), offersFor(locale, catalog)]
  const tasks: HandOffItem[] = []
  for (const id of inventory.used.keys()) {
    const message = inventory.sources.get(id)?.descriptor
    if (!message) continue
    const {defaultMessage: source, description} = message
    const add = (previous: HandOffItem['previous']): number =>
      tasks.push({id, source, description, previous})
    const entry = catalog?.entries.get(id)
    if (entry?.text) {
      const former = history.madeFor(entry, locale)
      if (former) add({translation: entry.text, source: former, isOutdated: true})
      else if (!messages.verdictOf(id)?.message) add({translation: entry.text})
    } else if (!messages.isInherited(id)) {
      const draft = entry?.draft || history.old.get(id)?.drafts?.[locale]
      add(draft ? {translation: draft} : offerFor(source))
    }
  }
  return tasks
}

function refuseLosingWork(
  path: string,
  locale: string,
  tasks: HandOffItem[],
  inventory: Inventory,
  history: NextHistory
): void {
  const file = readReturned({path, locale}, inventory)
  const own = inventory.catalogs.get(locale)?.entries
  const offered = new Map(tasks.map(({id, previous}) => [id, previous?.translation]))

  function textsOf(id: string): (string | undefined)[] {
    const {translations, drafts, replaced} = history.old.get(id) ?? {}
    const past = [translations?.[locale], drafts?.[locale], ...(replaced?.[locale] ?? [])]
    return [own?.get(id)?.text, own?.get(id)?.draft, ...past]
  }

  /** The project's texts, since an offer comes from another id. */
  function heldBy(picks: (id: string) => boolean): (text: string) => boolean {
    let held: Set<string | undefined> | undefined
    const ids = (): string[] => [...(own?.keys() ?? []), ...history.old.keys()].filter(picks)
    return text => (held ??= new Set(ids().flatMap(textsOf))).has(text)
  }

  const [isHeld, isOfFormerId] = [heldBy(() => true), heldBy(id => !inventory.used.has(id))]

  function isNewTranslation(entry: Entry): boolean {
    const {id, text, source} = entry
    const [current, now] = [own?.get(id), inventory.sources.get(id)?.descriptor.defaultMessage]
    const isForToday = Boolean(source && now && isSameText(source, now))
    if (text === current?.text) return isForToday && Boolean(history.madeFor(current, locale))
    if (current?.text && isCopyOfSource(entry, locale, inventory, history)) return false
    if (isForToday && offered.has(id)) return true
    return !textsOf(id).includes(text) && !history.wasReplaced(id, locale, text)
  }

  function holdsWork(entry: Entry): boolean {
    const {id, text, draft, previous} = entry
    if (text) return isNewTranslation(entry)
    // The first release did not mark its offers in PO.
    if (draft && draft !== previous)
      return !textsOf(id).includes(draft) && (Boolean(previous) || !isOfFormerId(draft))
    // A translator may have written into the offer.
    return Boolean(previous && offered.get(id) && !isHeld(previous))
  }

  const work = file.content?.sections.flatMap(section => section.entries).find(holdsWork)
  if (file.content && !work && !file.diagnostics.some(isError)) return
  const state = work
    ? `holds work that was not taken back, such as that on ${quote(work.id)}`
    : 'cannot be read, and may hold translations that were not taken back'
  throw new LockstepError(
    `${path} ${state}, so no file was changed.\nTake it with --from, or move the file away.`
  )
}

/** A locale that lacks nothing gets no new file. */
export function printTodo(
  tasks: HandOffItem[],
  locale: string,
  inventory: Inventory,
  history: NextHistory,
  {todo, format}: {todo: string; format?: string}
): [path: string, text: string] | undefined {
  const usual = formatOf(inventory.catalogs.get(locale)?.files[0]?.path ?? '').extensions[0]!
  const {extensions, printHandOff} = HAND_OFF_FORMATS[format ?? usual] ?? HAND_OFF_FORMATS.json!
  const path = join(todo, `${locale}.${extensions[0]}`)
  if (existsSync(path)) refuseLosingWork(path, locale, tasks, inventory, history)
  else if (tasks.length === 0) return undefined
  return [path, printHandOff(tasks, {locale, sourceLocale: inventory.defaultLocale})]
}
