// Works out all that `update` is to write, so that it writes everything or nothing.
import {readFileSync, statSync} from 'node:fs'
import {dirname} from 'node:path'
import type {ResolvedOptions} from '../../config/options'
import {applyChecks} from '../../diagnostics/codes'
import {type Diagnostic, isError} from '../../diagnostics/diagnostic'
import {isInside} from '../../files/paths'
import type {ScanResult} from '../../scan/scan'
import {createSpool} from '../compile/spool'
import {languageOf} from '../locale'
import type {CatalogFile} from '../read/catalog-file'
import {folderOf, PLACEHOLDER} from '../read/find-files'
import {historyPath, readHistory} from '../read/history'
import {type Inventory, type InventoryIndex, openInventory} from '../read/inventory'
import type {Output} from '../write/commit'
import {editFiles, type FileChange} from '../write/edit-files'
import {guardOutputs} from '../write/guard-outputs'
import {additions, emptyFile, isWritable} from './homes'
import {openNextHistory} from './next-history'
import {createOfferFinder} from './offers'
import {createPruner, type PruneReport} from './prune/prune'
import {createRekeyer} from './rekey'
import {identifyReturned, readReturned} from './returned-files'
import {type Replacement, type Step, takeBack} from './take-back'
import {findTasks, printTodo} from './todo'

/** Paths are absolute. */
export interface UpdateSettings {
  /** The locales to start. With `from`, the one that its files are for. */
  locales?: string[]
  from?: string[]
  keepExisting?: boolean
  rekey?: string
  prune?: boolean
  force?: boolean
  /** `false` adds no empty entries. */
  empty?: boolean
  todo?: string
  format?: string
  onProgress?: (done: number, total: number) => void
}

export type Action = 'restored' | 'moved' | 'taken back' | 'added' | 'pruned' | 'to translate'

export interface UpdatePlan extends PruneReport {
  /** The files that change, in the order to write them. Not to be written where there is an error. */
  outputs: Output[]
  /** False where no more would change than the history's notes for a later run. */
  isOutOfStep: boolean
  /** How many entries each action touches, by locale. */
  counts: Map<string, Map<Action, number>>
  differing: Replacement[]
  diagnostics: Diagnostic[]
}

/** Locales that are updated together: those of one language, or all where they share files. */
function batchesOf(started: string[], index: InventoryIndex): string[][] {
  const locales = [...new Set([...index.locales, ...started])].sort()
  const mayStartShared =
    started.length > 0 && index.options.translations.some(each => !each.includes(PLACEHOLDER))
  if (mayStartShared || [...index.listed.values()].includes(undefined)) return [locales]
  const languages = [...new Set(locales.map(languageOf))]
  return languages.map(language => locales.filter(locale => languageOf(locale) === language))
}

function isOnDisk(path: string, bytes: Buffer): boolean {
  const stats = statSync(path, {throwIfNoEntry: false})
  return Boolean(stats?.isFile() && stats.size === bytes.length && readFileSync(path).equals(bytes))
}

function guardPlan(
  edits: Output[],
  handOffs: Output[],
  options: ResolvedOptions,
  todo?: string
): void {
  const bases = options.translations.map(pattern => folderOf(pattern, options.root))
  for (const {path} of edits) {
    const folder = bases.find(base => isInside(path, base)) ?? dirname(historyPath(options))
    guardOutputs([path], options, {kind: 'edit', folder})
  }
  guardOutputs(
    handOffs.map(({path}) => path),
    options,
    {folder: todo}
  )
}

export function planUpdate(
  scanned: ScanResult,
  options: ResolvedOptions,
  settings: UpdateSettings
): UpdatePlan {
  const {locales: started = [], todo} = settings
  const index = openInventory(scanned, options)
  const history = openNextHistory(readHistory(options), index)
  const pruner = createPruner(scanned, index, history)
  const [catalogs, handOffs] = [[] as Output[], [] as Output[]]
  const plan: UpdatePlan = {
    ...pruner.report,
    outputs: [],
    isOutOfStep: false,
    counts: new Map(),
    differing: [],
    diagnostics: []
  }
  const reported = new Set(index.diagnostics)
  const spool = createSpool()
  let hasFailed = false

  function changed(path: string, content: string | Buffer): Output[] {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content
    return isOnDisk(path, bytes) ? [] : [{path, bytes: spool(bytes)}]
  }

  /** Tells whether one of them is an error. */
  function report(diagnostics: Diagnostic[]): boolean {
    const applied = applyChecks(diagnostics, options.checks)
    for (const each of applied) plan.diagnostics.push(each)
    hasFailed ||= applied.some(isError)
    return applied.some(isError)
  }

  if (report(index.diagnostics.filter(({code}) => code !== 'no-files' || started.length === 0)))
    return plan
  if (settings.prune) pruner.refuseBlindness(settings.force)
  const rekeyer = settings.rekey ? createRekeyer(settings.rekey, index) : undefined
  if (report(rekeyer?.diagnostics ?? [])) return plan
  const returned = identifyReturned(settings.from ?? [], started[0], index)
  const offersFor = createOfferFinder(index, history.old)

  function count(locale: string, action: Action, amount: number): void {
    const own = plan.counts.get(locale) ?? new Map<Action, number>()
    if (amount > 0) plan.counts.set(locale, own.set(action, (own.get(action) ?? 0) + amount))
  }

  function updateBatch(batch: string[]): void {
    const edited = new Map<string, CatalogFile>()
    const contents = new Map<string, string | Buffer>()
    let inventory: Inventory = index.load(batch)
    // Those of fallbacks in another language belong to another batch.
    const isOfBatch = (each: Diagnostic): boolean =>
      !reported.has(each) && batch.includes(each.locale!)
    if (report(inventory.diagnostics.filter(isOfBatch))) return

    function apply(action: Action, changes: FileChange[]): void {
      if (changes.length === 0 || hasFailed) return
      for (const {locale, kind} of changes)
        if (kind !== 'remove' || action === 'pruned') count(locale, action, 1)
      for (const {file, bytes} of editFiles(changes, options.root)) {
        edited.set(file.path, file)
        contents.set(file.path, bytes)
      }
      inventory = index.load(batch, edited)
    }

    function applyStep(action: Action, step: Step): void {
      report(step.diagnostics)
      apply(action, step.changes)
    }

    // A locale that only an installed library has is not one of the app's.
    const isOwn = (locale: string): boolean =>
      started.includes(locale) ||
      Boolean(inventory.catalogs.get(locale)?.files.some(file => isWritable(file, index)))
    apply('restored', pruner.restorations(batch.filter(isOwn), inventory))
    if (rekeyer) applyStep('moved', rekeyer.move(batch, inventory))
    for (const each of returned) {
      const locales = each.locales.filter(locale => batch.includes(locale))
      if (locales.length === 0) continue
      const file = readReturned(each, index)
      const step = takeBack(file, locales, inventory, history, settings.keepExisting)
      for (const replacement of step.differing) plan.differing.push(replacement)
      applyStep('taken back', step)
    }
    if (hasFailed) return
    // The sources are the default locale's texts.
    const targets = batch.filter(locale => locale !== index.defaultLocale && isOwn(locale))
    if (settings.empty !== false) apply('added', additions(targets, inventory))
    for (const locale of targets) {
      const file = !inventory.catalogs.has(locale) && emptyFile(locale, index)
      if (file) contents.set(...file)
      if (!todo) continue
      const tasks = findTasks(locale, inventory, history, offersFor)
      const output = printTodo(tasks, locale, inventory, history, {...settings, todo})
      if (output) handOffs.push(...changed(...output))
      count(locale, 'to translate', tasks.length)
    }
    if (settings.prune) apply('pruned', pruner.removals(batch, inventory, settings.force))
    for (const locale of batch.filter(isOwn))
      history.note(locale, inventory.catalogs.get(locale)?.translated.values() ?? [])
    for (const output of contents) catalogs.push(...changed(...output))
  }

  const batches = batchesOf(started, index)
  batches.forEach((batch, done) => {
    updateBatch(batch)
    settings.onProgress?.(done + 1, batches.length)
  })
  if (hasFailed) return plan

  const path = historyPath(options)
  const {before, after} = history.print()
  const first = before ? changed(path, before) : []
  const edits = [...first, ...catalogs, ...(after ? [{path, bytes: () => Buffer.from(after)}] : [])]
  guardPlan(edits, handOffs, options, todo)
  // A hand-off is replaced only once its work is in the translation files.
  plan.outputs = [...edits, ...handOffs]
  plan.isOutOfStep = catalogs.length + handOffs.length > 0 || history.hasNewMarks()
  return plan
}
