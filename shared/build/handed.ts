// Catalogs are made from the files on the disk, and a host may hand us other code than that.
import type {ShippedCatalogs} from '../catalog/compile/ship'
import {localeOfOption} from '../catalog/locale'
import type {ResolvedOptions} from '../config/options'
import type {Diagnostic} from '../diagnostics/diagnostic'
import type {FileMessages} from '../message/analyze'
import {analyzeSource, type SourceContext} from '../source/analyze-source'

/** The messages of a virtual module, or of one that another plugin changed. Plain data. */
export interface Handed {
  /** All that it defines or refers to. */
  ids: string[]
  prefixes: string[]
  /** Those whose text the disk does not have. They keep it in the code. */
  changed: string[]
  diagnostics: Diagnostic[]
}

const NOT_ON_DISK =
  'No source file has this text as the bundler hands it over, so it is not extracted, and stays in the code.\n' +
  'Write it in a source file. Pass what a plugin would replace as a value.'

/** Undefined where the host's code has no message that the file's own text lacks. */
export function compareWithDisk(found: FileMessages, disk: SourceContext): Handed | undefined {
  const onDisk = analyzeSource(disk).found
  const texts = new Map(onDisk.messages.map(({descriptor}) => [descriptor.id, descriptor]))
  const changed = found.messages.filter(
    ({descriptor: {id, defaultMessage}}) => texts.get(id)?.defaultMessage !== defaultMessage
  )
  const {references, prefixes} = found
  const problems = found.diagnostics.filter(({message}) =>
    onDisk.diagnostics.every(each => each.message !== message)
  )
  const isSame =
    changed.length + problems.length === 0 &&
    references.every(id => onDisk.references.includes(id)) &&
    prefixes.every(prefix => onDisk.prefixes.includes(prefix))
  if (isSame) return undefined

  const notice = changed.slice(0, 1).map(({place, descriptor: {id}}) => {
    return {code: 'not-scanned', message: NOT_ON_DISK, ...place, id}
  })
  return {
    ids: found.messages.map(each => each.descriptor.id).concat(references),
    prefixes,
    changed: changed.map(each => each.descriptor.id),
    diagnostics: [...notice, ...problems].map(each => ({...each, severity: 'warning'}))
  }
}

/** The source text on the disk must not hide the one that a plugin has put in its place. */
export function withoutSourceTexts(
  changed: string[],
  {messageFor}: ShippedCatalogs,
  options: ResolvedOptions
): ShippedCatalogs['messageFor'] {
  const ids = new Set(changed)
  const defaultLocale = localeOfOption(options.defaultLocale)
  const isSourceText = (locale: string, id: string): boolean =>
    JSON.stringify(messageFor(locale, id)) === JSON.stringify(messageFor(defaultLocale, id))
  return (locale, id) =>
    ids.has(id) && isSourceText(locale, id) ? undefined : messageFor(locale, id)
}
