// Moves translations from the ids of another tool to ours, by their text and description.
import {type Diagnostic, quote} from '../../diagnostics/diagnostic'
import {type Description, isPlainObject} from '../../message/descriptor'
import {hashedDescription} from '../../message/ids/id'
import {type CatalogFile, readCatalogFile} from '../read/catalog-file'
import {FORMATS, formatOf} from '../formats/formats'
import {SHAPES} from '../formats/tree/shapes'
import {looseText} from '../icu-parts'
import {comparableText} from '../read/history'
import type {Inventory, InventoryIndex} from '../read/inventory'
import {fileOf} from '../read/read-translations'
import type {FileChange} from '../write/edit-files'
import {createHomeFinder, isWritable} from './homes'
import {refuseEmpty} from './returned-files'
import type {Step} from './take-back'

/** Some formats hold an object as its JSON. */
function comparableDescription(description: unknown): string {
  if (isPlainObject(description)) return hashedDescription(description as Description)
  if (typeof description !== 'string') return ''
  try {
    if (description.startsWith('{')) return comparableDescription(JSON.parse(description))
  } catch {
    // It only begins like JSON.
  }
  return looseText(description)
}

/** By id, for each entry of a shape that has room for one. */
function descriptionsIn(file: CatalogFile): Map<string, string> {
  const json: object =
    formatOf(file.path) === FORMATS.json && file.text.trim() ? JSON.parse(file.text) : {}
  const fields = [...SHAPES.values()].map(shape => shape.description)
  return new Map(
    Object.entries(json)
      .filter(([, entry]) => isPlainObject(entry))
      .map(([id, entry]) => [
        id,
        comparableDescription(fields.map(field => entry[field]).find(Boolean))
      ])
  )
}

/** Our ids for each old id that no source uses any more. */
function matchIds(
  file: CatalogFile,
  {sources, used, defaultLocale}: InventoryIndex
): Map<string, string[]> {
  const {entries} = file.content!.sections[0]!
  const descriptions = descriptionsIn(file)
  /** By text alone, and by text and description. */
  const idsByKey = new Map<string, string[]>()
  const keyOf = (text: string, description?: string): string => JSON.stringify([text, description])
  for (const [id, {descriptor}] of sources) {
    if (!used.has(id)) continue
    const text = comparableText(descriptor.defaultMessage, defaultLocale)
    for (const key of [keyOf(text), keyOf(text, comparableDescription(descriptor.description))])
      if (!idsByKey.get(key)?.push(id)) idsByKey.set(key, [id])
  }
  const oldIds = new Set(entries.map(entry => entry.id))

  function matchesOf(id: string, text: string): string[] {
    const description = descriptions.get(id)
    const same = idsByKey.get(keyOf(comparableText(text, defaultLocale), description)) ?? []
    if (description === undefined) return same.length === 1 ? same : []
    const fresh = same.filter(each => !oldIds.has(each))
    return fresh.length > 0 ? fresh : same
  }

  return new Map(
    entries.filter(({id}) => !used.has(id)).map(({id, text}) => [id, matchesOf(id, text)])
  )
}

function move(
  locales: string[],
  inventory: Inventory,
  old: CatalogFile,
  matches: Map<string, string[]>
): Step {
  const {used, sources} = inventory
  const homeOf = createHomeFinder(inventory)
  const changes: FileChange[] = []
  const diagnostics: Diagnostic[] = []

  for (const [locale, catalog] of inventory.catalogs) {
    if (!locales.includes(locale)) continue
    const moved = new Map<string, string>()
    const textOf = (id: string): string | undefined => {
      const entry = catalog.entries.get(id)
      return moved.get(id) ?? (entry?.text || entry?.draft)
    }
    for (const entry of catalog.entries.values()) {
      const {id, text} = entry
      const file = fileOf(entry, catalog)
      if (used.has(id) || !textOf(id) || !isWritable(file, inventory)) continue
      const targets = matches.get(id) ?? []
      const [first, ...others] = targets.filter(target => !textOf(target))
      if (first !== undefined) {
        if (catalog.entries.has(first))
          changes.push({kind: 'remove', locale, id: first, file: homeOf(locale, first)})
        changes.push({kind: 'rename', locale, id, to: first, file})
        for (const other of text ? others : [])
          changes.push({
            kind: 'set',
            locale,
            id: other,
            text,
            message: sources.get(other)!.descriptor,
            file: homeOf(locale, other)
          })
        for (const target of [first, ...others]) moved.set(target, textOf(id)!)
      } else if (text && targets.some(target => textOf(target) === text)) {
        changes.push({kind: 'remove', locale, id, file})
      } else {
        const cause = !matches.has(id)
          ? `${old.name} does not have it`
          : targets.length > 0
            ? `${quote(targets[0])} has another translation already`
            : 'no one message has its text and description'
        const message = `The ${locale} translation of ${quote(id)} stays under that id: ${cause}.\nMove it yourself, or remove it with --prune.`
        diagnostics.push({
          severity: 'warning',
          code: 'unmatched-id',
          message,
          ...file.placeAt(entry.offset),
          id,
          locale
        })
      }
    }
  }
  return {changes, diagnostics}
}

/** `path` is the other tool's extraction, and `diagnostics` are its own. */
export function createRekeyer(
  path: string,
  index: InventoryIndex
): {diagnostics: Diagnostic[]; move: (locales: string[], inventory: Inventory) => Step} {
  const context = {locale: index.defaultLocale, isKnownId: () => false}
  const old = readCatalogFile(path, index.options.root, context)
  refuseEmpty(old)
  const matches = old.content ? matchIds(old, index) : new Map<string, string[]>()
  return {
    diagnostics: old.diagnostics,
    move: (locales, inventory) => move(locales, inventory, old, matches)
  }
}
