// The functions for scripts: `require('intl-lockstep')`.
import {resolve} from 'node:path'
import {type Diagnostic, quote} from './shared/diagnostics/diagnostic'
import {LockstepError} from './shared/diagnostics/lockstep-error'
import type {Description, Descriptor} from './shared/message/descriptor'
import {deriveId} from './shared/message/ids/id'
import {FILE_PLACEHOLDER} from './shared/message/ids/id-pattern'
import {prepareText} from './shared/message/text'
import {descriptorsOf, runCallbacks} from './shared/scan/callbacks'
import type {Options} from './shared/config/options'
import {sourceName} from './shared/files/paths'
import {readSidecars} from './shared/sidecars/read-sidecars'
import {resolveOptions} from './shared/config/resolve-options'
import {scan} from './shared/scan/scan'
import {compileSource} from './shared/source/compile-source'
import {withoutQuery} from './shared/source/kinds'
import type {SourceMap} from './shared/source/mappings'

/** The Babel plugin, for `module:intl-lockstep`. */
export {default} from './babel-plugin/index'
export type {Descriptor, Diagnostic, Options}

export interface Extraction {
  descriptors: Descriptor[]
  diagnostics: Diagnostic[]
}

export interface TransformResult extends Extraction {
  code: string
  /** Null where the code is unchanged. */
  map: SourceMap | null
}

/** Compiles the messages in one file's text. It writes nothing, and returns errors as diagnostics. */
export function transform(code: string, filename: string, options?: Options): TransformResult {
  if (typeof code !== 'string' || typeof filename !== 'string') {
    throw new LockstepError(
      'transform(code, filename, options) needs the code and the file name as strings.'
    )
  }
  const resolved = resolveOptions(options)
  const file = sourceName(withoutQuery(filename), resolved.root)
  const {
    code: compiled,
    found,
    createMap
  } = compileSource({code, file, options: resolved, compilesOnly: true})
  runCallbacks(file, found, resolved)
  return {
    code: compiled,
    map: createMap?.(filename) ?? null,
    descriptors: descriptorsOf(found),
    diagnostics: found.diagnostics
  }
}

/** The id that a message gets. `filename` is needed where the id depends on the file. */
export function messageId(
  message: {id?: string; defaultMessage: string; description?: Description; ignoreTag?: boolean},
  options?: Options,
  filename?: string
): string {
  const resolved = resolveOptions(options)
  const {id, defaultMessage, description, ignoreTag = false} = message
  const text =
    typeof defaultMessage === 'string'
      ? prepareText(defaultMessage, {ignoreTag, hasId: Boolean(id)}, resolved).text
      : ''
  if (!text && id) return id
  if (!text)
    throw new LockstepError(
      `messageId needs a defaultMessage with text, not ${quote(defaultMessage)}.`
    )
  if (!id && !filename && FILE_PLACEHOLDER.test(resolved.idInterpolationPattern)) {
    throw new LockstepError(
      'This idInterpolationPattern depends on the file.\nPass its name as the third argument of messageId.'
    )
  }
  return deriveId(
    {id, text, description: description || undefined},
    sourceName(withoutQuery(filename ?? ''), resolved.root),
    resolved
  )
}

/** The messages of the sources, sorted by id. With `messagesDir`, it brings the sidecars up to date. */
export async function extract(options?: Options): Promise<Extraction> {
  const result = scan(resolveOptions(options))
  return {descriptors: descriptorsOf(result), diagnostics: result.diagnostics}
}

/** The messages of the sidecars in one folder or several, sorted by id. Default: `messagesDir`. */
export async function readDescriptors(
  folders?: string | string[],
  options?: Options
): Promise<Extraction> {
  const resolved = resolveOptions(options)
  const given = [folders ?? resolved.messagesDir ?? []].flat()
  if (given.length === 0)
    throw new LockstepError('readDescriptors needs a folder, or `messagesDir` in the options.')
  const base = options?.root ? resolved.root : ''
  const result = readSidecars(
    given.map(folder => resolve(base, folder)),
    resolved
  )
  return {descriptors: descriptorsOf(result), diagnostics: result.diagnostics}
}
