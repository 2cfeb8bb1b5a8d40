// Checks a file that came back from a translator, and turns it into changes.
import {type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {checkInventory} from '../audit/check-inventory'
import type {Entry} from '../formats/content'
import {createResolver} from '../gaps/resolve-messages'
import type {CatalogFile} from '../read/catalog-file'
import {isSameText} from '../read/history'
import type {Inventory} from '../read/inventory'
import {mergeFiles} from '../read/read-translations'
import type {FileChange} from '../write/edit-files'
import {createHolderFinder, createHomeFinder, isWritable} from './homes'
import type {NextHistory} from './next-history'

export interface Step {
  changes: FileChange[]
  diagnostics: Diagnostic[]
}

/** A returned translation that differs from the one in the project. */
export interface Replacement {
  locale: string
  id: string
  old: string
  text: string
}

type Refusal = Pick<Diagnostic, 'code' | 'message'>

const SKIPPED_CHECKS = [
  'missing-translation',
  'unused-translation',
  'fallback-plural',
  'outdated-translation'
]

/** Why a translation is not taken, valid or not. */
function refusalOf({id, text, source}: Entry, {sources, used}: Inventory): Refusal | undefined {
  const outdated = (cause: string): Refusal => ({
    code: 'outdated-translation',
    message: `${cause}, so this translation is not taken.\nHand off the current texts with --todo.`
  })
  const current = sources.get(id)?.descriptor.defaultMessage
  if (!used.has(id)) return outdated(`No source uses ${quote(id)}`)
  if (source && current && !isSameText(source, current))
    return outdated(`The source of ${quote(id)} has changed`)
  if (text) return undefined
  return {
    code: 'missing-translation',
    message: `The translation of ${quote(id)} is still marked as fuzzy, so it is not taken.\nReview it, and remove the mark.`
  }
}

/** Many tools export the source text, today's or an earlier one, where they have no translation. */
export function isCopyOfSource(
  {id, text}: Entry,
  locale: string,
  {sources, defaultLocale}: Inventory,
  {old}: NextHistory
): boolean {
  const past = old.get(id)
  const texts = [
    sources.get(id)?.descriptor.defaultMessage,
    past?.defaultMessage,
    past?.madeFor?.[locale]
  ]
  return locale !== defaultLocale && texts.some(each => each && isSameText(each, text))
}

export function takeBack(
  file: CatalogFile,
  locales: string[],
  inventory: Inventory,
  history: NextHistory,
  keepsExisting = false
): Step & {differing: Replacement[]} {
  const returned = mergeFiles([file])
  const alone = {...inventory, ...returned, fallbacksOf: () => []}
  const resolve = createResolver(alone)
  const runs = (code: string): boolean => !SKIPPED_CHECKS.includes(code)
  const found = checkInventory(alone, {resolve, locales, runs}).diagnostics
  const [homeOf, holdersOf] = [createHomeFinder(inventory), createHolderFinder(inventory)]
  const changes: FileChange[] = []
  const differing: Replacement[] = []
  const refusals = new Map<string, Diagnostic>()

  function refusalToReplace(entry: Entry, locale: string, old: string): Refusal | undefined {
    const {id, text} = entry
    if (text !== old && isCopyOfSource(entry, locale, inventory, history))
      return {
        code: 'same-as-source',
        message: `This is the source text of ${quote(id)}, so it does not replace ${quote(old)}.\nIf it is the right ${locale} text, write it into the translation file yourself.`
      }
    const installed = holdersOf(locale, id).find(each => !isWritable(each, inventory))
    if (!installed || text === old) return undefined
    return {
      code: 'duplicate-key',
      message: `${installed.name} translates ${quote(id)}, and an installed file is never written, so this translation is not taken.\nCopy that file into the project, and name the copy in \`translations\`.`
    }
  }

  function take(entry: Entry, locale: string): void {
    const {id, text, draft, offset} = entry
    const current = inventory.catalogs.get(locale)?.entries.get(id)
    // A whole export has the old text too. Only one that names today's source confirms it.
    const confirms = entry.source && current?.text && history.madeFor(current, locale)
    if (text ? text === current?.text && !confirms : !draft) return
    const old = current?.text || current?.draft
    const refusal = refusalOf(entry, inventory) ?? (old && refusalToReplace(entry, locale, old))
    if (refusal) {
      const place = file.placeAt(offset)
      refusals.set(`${locale} ${id}`, {severity: 'warning', ...refusal, ...place, id, locale})
      return
    }
    if (!resolve(locale).verdictOf(id)?.message) return
    if (old && old !== text) {
      const isKept = keepsExisting && current.text
      if (isKept || !keepsExisting) differing.push({locale, id, old, text})
      if (isKept) return
      history.keepReplaced(id, locale, old)
    }
    history.confirm(id, locale)
    const message = inventory.sources.get(id)?.descriptor
    const homes = current?.text ? holdersOf(locale, id) : [homeOf(locale, id)]
    for (const home of homes.filter(each => isWritable(each, inventory)))
      changes.push({kind: 'set', locale, id, text, message, file: home})
  }

  for (const locale of locales)
    for (const entry of returned.catalogs.get(locale)?.entries.values() ?? []) take(entry, locale)
  const isRepeat = ({locale, id, code}: Diagnostic): boolean =>
    refusals.get(`${locale} ${id}`)?.code === code
  const diagnostics = [...found.filter(each => !isRepeat(each)), ...refusals.values()]
  return {changes, differing, diagnostics}
}
