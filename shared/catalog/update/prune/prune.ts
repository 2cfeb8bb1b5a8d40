// Decides which entries may go, and brings back those whose ids have returned.
import {quote} from '../../../diagnostics/diagnostic'
import {LockstepError} from '../../../diagnostics/lockstep-error'
import type {ScanResult} from '../../../scan/scan'
import {FORMATS, formatOf} from '../../formats/formats'
import {SHELVES} from '../../read/history'
import type {Inventory, InventoryIndex} from '../../read/inventory'
import type {FileChange} from '../../write/edit-files'
import {createDoubts, type Doubts} from './doubts'
import {createHomeFinder, isWritable} from '../homes'
import type {NextHistory} from '../next-history'

export interface PruneReport {
  /** The locales that lose each id. */
  pruned: Map<string, Set<string>>
  /** Why each of the other unused ids stays. */
  kept: Map<string, string>
  /** Why nothing may be written without --force. */
  refusals: string[]
}

export interface Pruner {
  /** Fills up as locales are pruned. */
  report: PruneReport
  refuseBlindness: (force?: boolean) => void
  removals: (locales: string[], inventory: Inventory, force?: boolean) => FileChange[]
  restorations: (locales: string[], inventory: Inventory) => FileChange[]
}

function refuseBlindPrune({files, messages}: ScanResult, force = false): void {
  const unread = [...files].find(([, found]) => found.unreadable)?.[0]
  if (unread)
    throw new LockstepError(
      `Cannot prune, since the messages of ${unread} are not known.\nMend that first, or leave it out with \`exclude\`.`
    )
  if (
    force ||
    messages.length > 0 ||
    [...files.values()].some(found => found.references.length > 0)
  )
    return
  throw new LockstepError(
    'Cannot prune, since the sources hold no messages.\n' +
      'Check `include` and `exclude`. If a function of your own defines the messages, list it in `additionalFunctionNames`. --force prunes all the same.'
  )
}

function likelyCause(ids: string[], {diagnostics}: ScanResult, untranslated: number): string {
  const unmarked = diagnostics.find(({code}) => code === 'unmarked-descriptor')
  if (unmarked)
    return `Messages such as that in ${unmarked.file} are defined through a function that we do not know: list it in \`additionalFunctionNames\`.`
  const isHash = (id: string): boolean => /^[\w+/=-]{5,}$/.test(id) && id.length === ids[0]!.length
  if (untranslated * 2 >= ids.length && ids.every(isHash))
    return 'The ids may have changed: check `idInterpolationPattern`, or move the translations with --rekey.'
  return 'Sources may be missing from `include`, a function of your own from `additionalFunctionNames`, or computed ids from `alwaysInclude`.'
}

/** Why these translations are too many to go without --force. A handful never are. */
function refusalOfPrune(
  ids: string[],
  locale: string,
  {catalogs, used}: Inventory,
  scanned: ScanResult
): string | undefined {
  const {entries, translated} = catalogs.get(locale)!
  const total = [...entries.values()].filter(({text, draft}) => text || draft).length
  const share = ids.length / total
  if (!(ids.length > 5 && share > 1 / 2) && !(ids.length >= 20 && share > 1 / 4)) return undefined
  const untranslated = [...used.keys()].filter(id => !translated.has(id)).length
  return (
    `Cannot prune, since that would delete ${ids.length} of the ${total} ${locale} translations, such as ${ids
      .slice(0, 3)
      .map(id => quote(id))
      .join(', ')}.\n` +
    `${likelyCause(ids, scanned, untranslated)} If they are really gone, pass --force.`
  )
}

/** The changes that put a locale's pruned translations back, for ids that are in use again. */
function restorations(
  locale: string,
  inventory: Inventory,
  history: NextHistory,
  doubts: Doubts
): FileChange[] {
  const {catalogs, sources, used} = inventory
  const homeOf = createHomeFinder(inventory)
  const changes: FileChange[] = []
  for (const [id, past] of history.old) {
    for (const shelf of past.translations || past.drafts ? SHELVES : []) {
      const text = past[shelf]?.[locale]
      const sign = text && (used.get(id) ?? doubts.signOf(id))
      if (!sign) continue
      const entry = catalogs.get(locale)?.entries.get(id)
      const message = sources.get(id)?.descriptor
      const isDraft = shelf === 'drafts'
      const present = entry?.text || entry?.draft || (isDraft && past.translations?.[locale])
      if (present && present !== text) history.keepReplaced(id, locale, text)
      else if (!present) {
        const file = homeOf(locale, id, sign.file)
        if (isDraft && formatOf(file.path) !== FORMATS.po) continue
        changes.push({kind: 'set', locale, id, text, message, file, ...(isDraft && {isDraft})})
      }
      history.release(id, locale, shelf)
    }
  }
  return changes
}

export function createPruner(
  scanned: ScanResult,
  index: InventoryIndex,
  history: NextHistory
): Pruner {
  const doubts = createDoubts(scanned, index, history.old)
  const report: PruneReport = {pruned: new Map(), kept: new Map(), refusals: []}

  function removals(locale: string, inventory: Inventory, force?: boolean): FileChange[] {
    const changes: FileChange[] = []
    const lost = new Set<string>()
    for (const file of inventory.catalogs.get(locale)?.files ?? []) {
      const sections = isWritable(file, index) ? (file.content?.sections ?? []) : []
      for (const entry of sections.flatMap(each => (each.locale === locale ? each.entries : []))) {
        const {id} = entry
        if (index.used.has(id)) continue
        const reason = doubts.reasonToKeep(entry)
        if (reason) {
          report.kept.set(id, reason)
          continue
        }
        history.keepPruned(entry, locale)
        changes.push({kind: 'remove', locale, id, file})
        report.pruned.set(id, (report.pruned.get(id) ?? new Set<string>()).add(locale))
        if (entry.text || entry.draft) lost.add(id)
      }
    }
    const refusal = !force && lost.size > 0 && refusalOfPrune([...lost], locale, inventory, scanned)
    if (refusal) report.refusals.push(refusal)
    return changes
  }

  return {
    report,
    refuseBlindness: force => refuseBlindPrune(scanned, force),
    removals: (locales, ...rest) => locales.flatMap(locale => removals(locale, ...rest)),
    restorations: (locales, inventory) =>
      locales.flatMap(locale => restorations(locale, inventory, history, doubts))
  }
}
