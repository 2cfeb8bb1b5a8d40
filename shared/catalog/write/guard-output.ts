// Checks, before anything is written, that an output harms no other file.
import {existsSync} from 'node:fs'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {ResolvedOptions} from '../../config/options'
import {isInside, realPath} from '../../files/paths'
import {findFiles, localeOfMatch} from '../read/find-files'
import {localeOfOption} from '../locale'

export function refuseOutside(path: string, folder: string): void {
  // A folder that is yet to be made holds no link.
  if (existsSync(folder) ? isInside(realPath(path), realPath(folder)) : isInside(path, folder))
    return
  throw new LockstepError(
    `Cannot write ${path}: a link leads it out of ${folder}.\nRemove the link.`
  )
}

export function refuseOverwritingInput(outputs: string[], inputs: string[]): void {
  const existing = outputs.filter(path => existsSync(path))
  const read = new Set(existing.length > 0 ? inputs.map(realPath) : [])
  const clash = existing.find(path => read.has(realPath(path)))
  if (clash)
    throw new LockstepError(
      `Cannot write ${clash}: it is one of the translation files.\nChoose another place for the output.`
    )
}

/** Source texts may replace the default locale's file, and no other locale's. */
export function refuseOverwritingTranslations(
  output: string,
  {translations, root, defaultLocale}: ResolvedOptions
): void {
  if (!existsSync(output)) return
  const target = realPath(output)
  for (const match of translations.flatMap(pattern => findFiles(pattern, root).matches)) {
    const locale = localeOfMatch(match)
    if (!locale || locale === localeOfOption(defaultLocale) || realPath(match.path) !== target)
      continue
    throw new LockstepError(
      `Cannot write ${output}: it holds the ${locale} translations.\n` +
        `Choose another file. If your sources are in ${locale}, set \`defaultLocale\`.`
    )
  }
}
