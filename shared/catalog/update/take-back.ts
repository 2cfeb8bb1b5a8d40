// Checks a file that came back from a translator, and turns it into changes.
import {type Diagnostic, isError, quote} from '../../diagnostic'
import {LockstepError} from '../../lockstep-error'
import {readCatalogFile} from '../catalog-file'
import {checkProject} from '../checks/check-project'
import {localeOfPath} from '../find-files'
import type {Project} from '../project'
import {mergeFiles} from '../read-translations'
import {createResolver} from '../resolve-messages'
import type {FileChange} from './edit-files'
import {createHomeFinder} from './homes'

export interface Step {
  changes: FileChange[]
  diagnostics: Diagnostic[]
}

export function takeBack(path: string, givenLocale: string | undefined, project: Project): Step {
  const {used, sources, options} = project
  // A name such as `de-done.json` must not start a locale.
  const named = [localeOfPath(path)].find(locale => project.locales.includes(locale!))
  const file = readCatalogFile(path, options.root, {
    locale: givenLocale ?? named,
    isKnownId: id => used.has(id)
  })
  const returned = mergeFiles([file])
  const locales = [...returned.catalogs.keys()]
  const isUnclear =
    locales.length === 0 ||
    locales.some(each => each !== givenLocale && !project.locales.includes(each))
  if (isUnclear && !file.diagnostics.some(isError))
    throw new LockstepError(
      `Cannot tell which of the project's locales ${path} is for.\nName it with --locale.`
    )

  const alone = {...project, ...returned, parents: new Map()}
  const resolve = createResolver(alone)
  const skipped = ['missing-translation', 'unused-translation', 'fallback-plural']
  const {diagnostics} = checkProject(alone, {
    resolve,
    locales,
    runs: code => !skipped.includes(code)
  })
  const homeOf = createHomeFinder(project)
  const changes: FileChange[] = []
  for (const [locale, {entries}] of returned.catalogs) {
    for (const {id, text, source, offset} of entries.values()) {
      if (!text || text === project.catalogs.get(locale)?.entries.get(id)?.text) continue
      const message = sources.get(id)?.descriptor
      const isEdited = source && message && source !== message.defaultMessage
      if (isEdited || !used.has(id)) {
        const cause = isEdited
          ? `The source of ${quote(id)} has changed`
          : `No source uses ${quote(id)}`
        const warning = `${cause}, so this translation is not taken.\nHand off the current texts with --todo.`
        diagnostics.push({
          severity: 'warning',
          code: 'outdated-translation',
          message: warning,
          ...file.placeAt(offset),
          id,
          locale
        })
      } else if (resolve(locale).verdictOf(id)?.message) {
        changes.push({kind: 'set', locale, id, text, message, file: homeOf(locale, id)})
      }
    }
  }
  return {changes, diagnostics}
}
