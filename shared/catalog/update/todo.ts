// The files that go to translators: what each locale lacks.
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {isError} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {Descriptor} from '../../message/descriptor'
import {readCatalogFile, syntaxOf} from '../read/catalog-file'
import {inherits} from '../checks/check-inventory'
import {printPo} from '../formats/po/print-po'
import {refuseOutside, refuseOverwritingInput} from '../write/guard-output'
import type {Project} from '../read/inventory'
import {createResolver} from '../checks/resolve-messages'
import {createOfferFinder, type History, type Offer} from './history'

export interface Task {
  message: Descriptor
  /** The locale's own translation, which is broken or fuzzy. */
  draft?: string
  offer?: Offer
}

/** By locale. */
export function findTasks(project: Project, history: History): Map<string, Task[]> {
  const [resolve, offerFor] = [createResolver(project), createOfferFinder(project, history)]
  const tasksOf = (locale: string): Task[] =>
    [...project.used.keys()].flatMap(id => {
      const message = project.sources.get(id)?.descriptor
      const entry = project.catalogs.get(locale)?.entries.get(id)
      const isDone = entry?.text
        ? resolve(locale).verdictOf(id)?.message
        : inherits(id, locale, project, resolve(locale))
      if (!message || isDone) return []
      const draft = entry?.text || entry?.draft
      return draft ? {message, draft} : {message, offer: offerFor(locale, id)}
    })
  const locales = project.locales.filter(locale => locale !== project.defaultLocale)
  return new Map(locales.map(locale => [locale, tasksOf(locale)]))
}

function printAsJson(tasks: Task[]): string {
  const entries = tasks.map(
    ({message: {id, defaultMessage: source, description}, draft, offer}) => {
      const previous = draft
        ? {source, translation: draft}
        : offer && {source: offer.source, translation: offer.translation}
      return [id, {source, description, previous, translation: ''}]
    }
  )
  return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`
}

function printAsPo(tasks: Task[], locale: string): string {
  const messages = tasks.map(({message, draft, offer}) => ({
    context: message.id,
    id: message.defaultMessage,
    text: draft ?? offer?.translation ?? '',
    comments: [message.description],
    previous: draft ? '' : offer?.source
  }))
  return printPo(locale, messages)
}

function refuseLosingWork(path: string, locale: string, project: Project): void {
  const file = readCatalogFile(path, project.options.root, {
    locale,
    isKnownId: id => project.used.has(id)
  })
  const taken = project.catalogs.get(locale)?.entries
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
  project: Project,
  folder: string,
  format?: 'json' | 'po'
): Map<string, string> {
  const outputs = new Map<string, string>()
  for (const [locale, own] of tasks) {
    const isPo = (format ?? syntaxOf(project.catalogs.get(locale)?.files[0]?.path ?? '')) === 'po'
    const path = join(folder, `${locale}.${isPo ? 'po' : 'json'}`)
    if (own.length === 0 && !existsSync(path)) continue
    refuseOutside(path, folder)
    refuseOverwritingInput(
      [path],
      project.files.map(file => file.path)
    )
    if (existsSync(path)) refuseLosingWork(path, locale, project)
    outputs.set(path, isPo ? printAsPo(own, locale) : printAsJson(own))
  }
  return outputs
}
