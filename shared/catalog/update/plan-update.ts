// Works out all that `update` is to write, so that it writes everything or nothing.
import {applyChecks} from '../../diagnostics/codes'
import {type Diagnostic, isError} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {ResolvedOptions} from '../../config/options'
import {isInside} from '../../files/paths'
import type {ScanResult} from '../../scan/scan'
import {folderOf} from '../read/find-files'
import {refuseOutside} from '../write/guard-output'
import {loadInventory, type Inventory} from '../read/inventory'
import {mergeFiles} from '../read/read-translations'
import {editFiles, type FileChange} from '../write/edit-files'
import {historyPath, type Offer, printHistory, readHistory} from './history'
import {createHomeFinder} from './homes'
import {rekey} from './rekey'
import {type Step, takeBack} from './take-back'
import {findTasks, printTodos} from './todo'

/** Paths are absolute. */
export interface UpdateSettings {
  /** A locale to start, and that of the files `from`. */
  locale?: string
  from?: string[]
  rekey?: string
  prune?: boolean
  todo?: string
  format?: string
}

export type Action = 'moved' | 'taken back' | 'added' | 'pruned' | 'to translate'

export interface UpdatePlan {
  /** The new content of each file. Empty where there is an error. */
  outputs: Map<string, string | Buffer>
  /** How many entries each action touches, by locale. */
  counts: Map<string, Map<Action, number>>
  diagnostics: Diagnostic[]
}

function additions(inventory: Inventory, newLocale?: string): FileChange[] {
  const homeOf = createHomeFinder(inventory)
  const locales = new Set([...inventory.locales, newLocale ?? inventory.defaultLocale])
  // The sources are the default locale's texts.
  locales.delete(inventory.defaultLocale)
  return [...locales].flatMap(locale =>
    [...inventory.used.keys()]
      .filter(id => !inventory.catalogs.get(locale)?.entries.has(id))
      .map(id => {
        const message = inventory.sources.get(id)?.descriptor
        return {kind: 'set' as const, locale, id, text: '', message, file: homeOf(locale, id)}
      })
  )
}

function removals({files, used}: Inventory): FileChange[] {
  return files.flatMap(file =>
    (file.content?.sections ?? []).flatMap(({locale, entries}) =>
      entries
        .filter(({id}) => !used.has(id))
        .map(({id}) => ({kind: 'remove' as const, locale, id, file}))
    )
  )
}

function refuseBlindPrune({files}: ScanResult, {used}: Inventory): void {
  const unread = [...files].find(([, found]) => found.unreadable)?.[0]
  if (!unread && used.size > 0) return
  const cause = unread ? `the messages of ${unread} are not known` : 'the sources hold no messages'
  throw new LockstepError(
    `Cannot prune, since ${cause}.\nMend that first, or check \`include\` and \`exclude\`.`
  )
}

export function planUpdate(
  scanned: ScanResult,
  options: ResolvedOptions,
  settings: UpdateSettings
): UpdatePlan {
  let inventory = loadInventory(scanned, options)
  const diagnostics = applyChecks(inventory.diagnostics, options.checks).filter(
    ({code}) => code !== 'no-files' || !settings.locale
  )
  const plan: UpdatePlan = {outputs: new Map(), counts: new Map(), diagnostics}
  const failed = (): UpdatePlan => ({...plan, outputs: new Map(), counts: new Map()})
  if (diagnostics.some(isError)) return failed()
  if (settings.prune) refuseBlindPrune(scanned, inventory)
  const bases = options.translations.map(pattern => folderOf(pattern, options.root))

  function count(locale: string, action: Action, amount = 1): void {
    const own = plan.counts.get(locale) ?? new Map<Action, number>()
    plan.counts.set(locale, own.set(action, (own.get(action) ?? 0) + amount))
  }

  function apply(action: Action, changes: FileChange[]): void {
    if (changes.length === 0) return
    for (const {locale, kind} of changes)
      if (kind !== 'remove' || action === 'pruned') count(locale, action)
    const files = new Map(inventory.files.map(file => [file.path, file]))
    for (const {file, bytes} of editFiles(changes, options.root)) {
      refuseOutside(file.path, bases.find(base => isInside(file.path, base)) ?? bases[0]!)
      files.set(file.path, file)
      plan.outputs.set(file.path, bytes)
    }
    inventory = loadInventory(scanned, options, () => mergeFiles([...files.values()]))
  }

  function applyStep(action: Action, step: Step): void {
    for (const diagnostic of applyChecks(step.diagnostics, options.checks))
      diagnostics.push(diagnostic)
    apply(action, step.changes)
  }

  if (settings.rekey) applyStep('moved', rekey(settings.rekey, inventory))
  for (const path of settings.from ?? [])
    applyStep('taken back', takeBack(path, settings.locale, inventory))
  if (diagnostics.some(isError)) return failed()
  apply('added', additions(inventory, settings.locale))

  const pastPath = historyPath(bases[0]!)
  const history = readHistory(pastPath)
  const tasks = findTasks(inventory, history)
  if (settings.todo) {
    for (const [path, text] of printTodos(tasks, inventory, settings.todo, settings.format))
      plan.outputs.set(path, text)
    for (const [locale, {length}] of tasks) if (length > 0) count(locale, 'to translate', length)
  }
  if (settings.prune) apply('pruned', removals(inventory))

  const offers = [...tasks].flatMap(([locale, own]) =>
    own.flatMap(({offer}): [string, Offer][] => (offer ? [[locale, offer]] : []))
  )
  const past = printHistory(inventory, history, offers)
  if (past === undefined) return plan
  refuseOutside(pastPath, bases[0]!)
  // It is written first, since it may be all that keeps a pruned translation.
  return {...plan, outputs: new Map([[pastPath, past], ...plan.outputs])}
}
