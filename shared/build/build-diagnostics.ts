// Which of a project's problems matter to a build, and how much.
import {asWarning} from '../catalog/checks/severity'
import {applyChecks} from '../diagnostics/codes'
import {type Diagnostic, errorSeverity, isError, quote} from '../diagnostics/diagnostic'
import type {JsonValue} from '../message/descriptor'
import type {ResolvedOptions} from '../config/options'
import {sourceName} from '../files/paths'
import {parserProblems} from './remove-parser'
import type {Sources} from './sources'

/** These make the catalogs wrong, whichever file they are found in. */
const ABOUT_THE_PROJECT = ['id-conflict', 'no-files']

const isUntraced = (note: Diagnostic): boolean => note.code === 'computed-id'

function inFiles(paths: string[], root: string): (diagnostic: Diagnostic) => boolean {
  const names = new Set(paths.map(path => sourceName(path, root)))
  return ({file}) => names.has(file)
}

/** The problems of the bundled files. */
export function moduleProblems(
  sources: Sources,
  bundled: string[],
  options: ResolvedOptions,
  dropsParser: boolean
): Diagnostic[] {
  const ofScan = sources.scanned.diagnostics.filter(inFiles(bundled, options.root))
  const ofFiles = bundled.flatMap(path => {
    const found = sources.messagesOf(path)
    if (!found) return []
    const throws = options.throws && dropsParser && sources.isOwn(path)
    return [
      ...(options.split || options.locale ? found.notes.filter(isUntraced) : []),
      ...(options.locale ? found.notInlined : []),
      ...(options.removeParser ? parserProblems([found], {throws}) : [])
    ]
  })
  return [...ofScan, ...applyChecks(ofFiles, options.checks)]
}

/** The problems of the files that are scanned and not bundled. */
export function otherProblems(
  sources: Sources,
  bundled: string[],
  {root}: ResolvedOptions
): Diagnostic[] {
  const isBundled = inFiles(bundled, root)
  return sources.scanned.diagnostics.flatMap((each): Diagnostic[] => {
    if (isBundled(each)) return []
    if (ABOUT_THE_PROJECT.includes(each.code)) return [each]
    // A mistake in a test or a story costs its sidecar, and must not stop a release.
    return isError(each) ? [asWarning(each)] : []
  })
}

/** The messages that were inlined wrongly, as the bundler reached their file after they were needed. */
export function lateMessages(
  sources: Sources,
  bundled: string[],
  options: ResolvedOptions,
  translators: ((id: string) => JsonValue | undefined)[]
): Diagnostic[] {
  const referenced = new Set(bundled.flatMap(path => sources.messagesOf(path)?.references ?? []))
  return sources.scanned.messages.flatMap(({descriptor: {id, ignoreTag}, place}) => {
    const [before, after] = translators.map(translate => JSON.stringify(translate(id)))
    if (before === after || !(referenced.has(id) || (ignoreTag && before))) return []
    const message =
      `${quote(id)} is inlined, but its file lies outside what is read before the build.\n` +
      'Add its folder to `include`.'
    return [{severity: errorSeverity(options), code: 'not-scanned', message, ...place, id}]
  })
}

/** The files with messages among `skipped`: bundled ones that the host never handed to us. */
export function skippedFiles(
  sources: Sources,
  skipped: string[],
  {root, checks}: ResolvedOptions
): Diagnostic[] {
  const message =
    'Another plugin loaded this file first, so its messages were not compiled.\n' +
    'Pass that plugin to this one, as in lockstep(options, [plugin]). If it runs intl-lockstep/babel, switch this warning off in `checks`.'
  const diagnostics = skipped.flatMap((path): Diagnostic[] => {
    const first = sources.scanned.files.get(sourceName(path, root))?.messages[0]
    return first ? [{severity: 'warning', code: 'not-compiled', message, ...first.place}] : []
  })
  return applyChecks(diagnostics, checks)
}
