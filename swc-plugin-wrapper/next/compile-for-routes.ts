// With route catalogs, a text leaves the code only where a catalog will stand in for it.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import type {Diagnostic} from '../../shared/diagnostics/diagnostic'
import type {JsonValue} from '../../shared/message/descriptor'
import type {PlanContext} from '../../shared/message/plan'
import {type CompiledSource, compileSource} from '../../shared/source/compile-source'

// Not in `.next`, which a build empties after the config has loaded, and not in node_modules,
// which bundlers do not watch.
export const FOLDER = '.intl-lockstep'
/** The texts that stay in the code, by id, since they are shown with no provider above them. */
export const KEPT_FILE = `${FOLDER}/kept.json`
/** The ids of the catalogs. No module depends on it, or each new message would rebuild them all. */
export const IDS_FILE = `${FOLDER}/ids.json`

const UNSEEN =
  'The scan has not seen this message, so it is in no catalog and keeps its text.\n' +
  'If a file holds it, add that to `include`, or take it out of `exclude` or .gitignore.'

const readFiles = new Map<string, {text: string; entries: Map<string, JsonValue>}>()

function entriesOf(path: string): Map<string, JsonValue> {
  const text = readFileSync(path, 'utf8')
  if (readFiles.get(path)?.text !== text)
    readFiles.set(path, {text, entries: new Map(Object.entries(JSON.parse(text)))})
  return readFiles.get(path)!.entries
}

export interface RouteSource extends CompiledSource {
  /** Set for a module with a message that no catalog has. */
  unseen?: Diagnostic
}

export function compileForRoutes(
  context: PlanContext,
  appFolder: string,
  dependOn: (path: string) => void
): RouteSource {
  let kept: Map<string, JsonValue> | undefined
  const translate = (id: string): JsonValue | undefined =>
    (kept ??= entriesOf(join(appFolder, KEPT_FILE))).get(id)
  const compiled = compileSource({...context, translate})
  if (!kept) return compiled
  dependOn(join(appFolder, KEPT_FILE))
  const ids = entriesOf(join(appFolder, IDS_FILE))
  const missed = compiled.found.messages.find(({descriptor}) => !ids.has(descriptor.id))
  if (!missed) return compiled
  const options = {...context.options, removeDefaultMessage: false}
  const unseen: Diagnostic = {
    severity: 'warning',
    code: 'not-scanned',
    message: UNSEEN,
    ...missed.place
  }
  return {...compileSource({...context, options}), unseen}
}
