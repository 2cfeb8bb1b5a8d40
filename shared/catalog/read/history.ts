// What `update` remembers between runs, in a file beside the translations.
import {existsSync} from 'node:fs'
import {join} from 'node:path'
import type {ResolvedOptions} from '../../config/options'
import {LockstepError, messageOf} from '../../diagnostics/lockstep-error'
import {readText} from '../../files/read-text'
import {isPlainObject} from '../../message/descriptor'
import {flattenIcu} from '../../message/icu'
import type {Entry} from '../formats/content'
import {looseText} from '../icu-parts'
import {folderOf, isInstalled} from './find-files'

export const HISTORY_NAME = '.source-texts.json'

/** Where pruned texts are kept. */
export const SHELVES = ['translations', 'drafts'] as const
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*/gm

export interface PastMessage {
  /** The source text at the last run. Empty where it was never known. */
  defaultMessage: string
  /** The translations at the last run, as `de:1x9k fr:b77q`. They tell which were edited since. */
  checksums?: string
  /** By locale: the source text that a translation was made for, where that is another. */
  madeFor?: Record<string, string>
  /** By locale: translations that were pruned. */
  translations?: Record<string, string>
  /** By locale: fuzzy translations that were pruned. */
  drafts?: Record<string, string>
  /** By locale: translations that gave way to others, oldest first. */
  replaced?: Record<string, string[]>
}

export type History = Map<string, PastMessage>

/** In the folder of the first pattern that is the project's own. */
export function historyPath({translations, root}: ResolvedOptions): string {
  const folders = translations.map(pattern => folderOf(pattern, root))
  return join(folders.find(folder => !isInstalled(folder, root)) ?? root, HISTORY_NAME)
}

const isText = (value: unknown): boolean => typeof value === 'string'
const isTable = (value: unknown, accepts = isText): boolean =>
  value === undefined || (isPlainObject(value) && Object.values(value).every(accepts))

function isPastMessage(past: unknown): past is PastMessage {
  return (
    isPlainObject(past) &&
    isText(past.defaultMessage) &&
    isText(past.checksums ?? '') &&
    isTable(past.madeFor) &&
    isTable(past.translations) &&
    isTable(past.drafts) &&
    isTable(past.replaced, texts => Array.isArray(texts) && texts.every(isText))
  )
}

function parseHistory(text: string): History {
  const json = JSON.parse(text) as Record<string, unknown>
  const history: History = new Map()
  for (const id of Object.keys(json)) {
    const past = json[id]
    if (!isPastMessage(past)) throw new Error(`the entry ${JSON.stringify(id)} has another shape`)
    history.set(id, past)
  }
  return history
}

/** No one should have to settle a merge conflict here by hand, and pick which translations to lose. */
function parseBothSides(text: string): History {
  const ours = parseHistory(text.replace(CONFLICT, '$1'))
  for (const [id, their] of parseHistory(text.replace(CONFLICT, '$2'))) {
    const own = ours.get(id) ?? their
    const merged: PastMessage = {...own, replaced: {...own.replaced}}
    const keep = (locale: string, texts: string[]): string[] =>
      (merged.replaced![locale] = [...new Set([...(merged.replaced![locale] ?? []), ...texts])])
    for (const [locale, texts] of Object.entries(their.replaced ?? {})) keep(locale, texts)
    for (const shelf of SHELVES) {
      merged[shelf] = {...their[shelf], ...own[shelf]}
      for (const [locale, text] of Object.entries(their[shelf] ?? {}))
        if (merged[shelf][locale] !== text) keep(locale, [text])
    }
    ours.set(id, merged)
  }
  return ours
}

export function readHistory(options: ResolvedOptions): History {
  const path = historyPath(options)
  if (!existsSync(path)) return new Map()
  try {
    const text = readText(path)
    return text.includes('\n<<<<<<<') ? parseBothSides(text) : parseHistory(text)
  } catch (cause) {
    throw new LockstepError(
      `Cannot read ${path}: ${messageOf(cause)}.\nMend it, or restore it from version control. Deleting it forgets the translations that were pruned, and which are outdated.`
    )
  }
}

/** FNV-1a, cut short: there is one for each translation, and a clash only keeps a mark. */
export function checksumOf(text: string): number {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return (hash >>> 0) % 36 ** 4
}

/** Tools and options differ in how they treat white space, and in whether they flatten. */
export function comparableText(text: string, locale: string): string {
  const collapsed = looseText(text)
  const flat = collapsed.includes('{') && flattenIcu(collapsed, {locale})
  return flat && flat.ok ? looseText(flat.text) : collapsed
}

export function isSameText(a: string, b: string): boolean {
  return a === b || comparableText(a, 'en') === comparableText(b, 'en')
}

/** The text that a translation was made for, if that is not `source` and no one has edited it since. */
export function formerSource(
  entry: Entry,
  locale: string,
  source: string,
  past: PastMessage | undefined
): string | undefined {
  const recorded = past?.madeFor?.[locale] ?? past?.defaultMessage
  if ((recorded ?? source) === source && (entry.source ?? source) === source) return undefined
  const seen = past?.checksums?.split(' ').find(each => each.startsWith(`${locale}:`))
  if (seen && seen !== `${locale}:${checksumOf(entry.text).toString(36)}`) return undefined
  // A PO file names the text itself, but keeps naming it after the translation is edited.
  const former = (!seen && entry.source !== entry.id && entry.source) || recorded
  return former && !isSameText(former, source) ? former : undefined
}
