// The one check before a command writes: no output harms a translation or an installed package.
import {existsSync, readdirSync} from 'node:fs'
import {basename, dirname, join, resolve} from 'node:path'
import {CONFIG_NAMES, loadConfig} from '../../config/config-file'
import type {ResolvedOptions} from '../../config/options'
import {resolveOptions} from '../../config/resolve-options'
import {isError} from '../../diagnostics/diagnostic'
import {LockstepError} from '../../diagnostics/lockstep-error'
import {splitGlob} from '../../files/globs'
import {isInside, realPath} from '../../files/paths'
import {localeOfOption} from '../locale'
import {readCatalogFile} from '../read/catalog-file'
import {findFiles, isFolder, isInstalled, localeOfMatch} from '../read/find-files'
import {HISTORY_NAME} from '../read/history'

export interface OutputRules {
  /** An extraction may replace the default locale's file. An edit keeps what a file holds. */
  kind?: 'extraction' | 'edit'
  /** What the outputs are made from. */
  inputs?: string[]
  /** The folder that no link may lead an output out of. */
  folder?: string
}

function refuse(path: string, cause: string, wayOut = 'Choose another place for it.'): never {
  throw new LockstepError(`Cannot write ${path}: ${cause}.\n${wayOut}`)
}

function leavesFolder(path: string, folder: string): boolean {
  // A folder that is yet to be made holds no link.
  return existsSync(folder) ? !isInside(realPath(path), realPath(folder)) : !isInside(path, folder)
}

/** The options of each config file in these places or above them. */
function projectsAround(paths: string[]): ResolvedOptions[] {
  const folders = new Set(paths.map(path => (isFolder(path) ? path : dirname(path))))
  const projects = new Map<string, ResolvedOptions>()
  for (const folder of folders) {
    const path = loadConfig(folder)?.path
    if (!path || projects.has(path)) continue
    projects.set(path, resolveOptions({}, {root: folder}))
    folders.add(dirname(dirname(path)))
  }
  return [...projects.values()]
}

/** Such as those of a monorepo's apps, which may name files outside their own folders. */
function projectsBelow(folder: string, depth: number): ResolvedOptions[] {
  try {
    const entries = readdirSync(folder, {withFileTypes: true})
    if (entries.some(({name}) => CONFIG_NAMES.includes(name))) return projectsAround([folder])
    return entries
      .filter(each => depth > 0 && each.isDirectory() && !/^(\.|node_modules$)/.test(each.name))
      .flatMap(({name}) => projectsBelow(join(folder, name), depth - 1))
  } catch {
    // A fault in a project that has no part in this command must not stop it.
    return []
  }
}

/** For a file whose name tells no locale. An extraction has none, even with an id such as "ok". */
function localesIn(path: string, root: string): string[] {
  const {content, diagnostics} = readCatalogFile(path, root, {isKnownId: () => false})
  if (!content && diagnostics.some(isError)) refuse(path, 'it may hold translations')
  return (content?.sections ?? [])
    .filter(({entries}) => entries.some(({id}) => !/^(defaultMessage|description)$/.test(id)))
    .map(({locale}) => locale)
}

function refuseTranslations(
  targets: Map<string, string>,
  {translations, root, defaultLocale, configFile}: ResolvedOptions,
  {kind}: OutputRules
): void {
  for (const match of translations.flatMap(pattern => findFiles(pattern, root).matches)) {
    const output = targets.get(realPath(match.path))
    if (!output) continue
    const named = localeOfMatch(match)
    const locales = named ? [named] : match.label ? [] : localesIn(match.path, root)
    const locale = locales.find(each => each !== localeOfOption(defaultLocale))
    if (kind === 'extraction' && locale)
      refuse(
        output,
        `it holds the ${locale} translations`,
        `Choose another file. If your sources are in ${locale}, set \`defaultLocale\`.`
      )
    if (kind !== 'extraction' && locales.length > 0)
      refuse(
        output,
        `it is one of the translation files${configFile ? ` of ${configFile.path}` : ''}`
      )
  }
}

/** Throws unless all of the paths may be written. */
export function guardOutputs(
  outputs: string[],
  options: ResolvedOptions,
  rules: OutputRules = {}
): void {
  const {kind, folder} = rules
  const paths = outputs.map(path => resolve(path))
  for (const path of paths) {
    if (isInstalled(path, options.root))
      refuse(path, 'it is in node_modules, which belongs to your package manager')
    if (folder && leavesFolder(path, resolve(folder)))
      refuse(path, `a link leads it out of ${folder}`, 'Remove the link.')
  }
  const targets = new Map(paths.filter(existsSync).map(path => [realPath(path), path]))
  if (kind === 'edit' || targets.size === 0) return

  const inputs = (rules.inputs ?? []).map(path => resolve(path))
  const read = new Set(inputs.map(realPath))
  for (const [target, path] of targets) {
    if (read.has(target)) refuse(path, 'it is one of the translation files')
    if (basename(target) === HISTORY_NAME)
      refuse(path, 'it keeps the translations that were pruned')
  }
  // The command may run outside the project whose files it would write, or override its patterns.
  const sources = options.include.map(pattern => splitGlob(pattern, options.root).base)
  const places = [process.cwd(), ...[...targets].flat(), ...inputs, ...sources]
  const below = options.configFile ? [] : projectsBelow(process.cwd(), 2)
  for (const project of [options, ...projectsAround(places), ...below])
    refuseTranslations(targets, project, rules)
}
