// Plans and writes. Where another run was faster, it plans again from what that one wrote.
import {readdirSync} from 'node:fs'
import {dirname, join} from 'node:path'
import type {ResolvedOptions} from '../../config/options'
import {LockstepError} from '../../diagnostics/lockstep-error'
import type {ScanResult} from '../../scan/scan'
import {isFolder} from '../read/find-files'
import {historyPath} from '../read/history'
import {listTranslationFiles} from '../read/translation-files'
import {commit, stampOf} from '../write/commit'
import {planUpdate, type UpdatePlan, type UpdateSettings} from './plan-update'

const MAX_ATTEMPTS = 20

/** Of all that a run may replace. */
function stampOfFiles(options: ResolvedOptions, todo?: string): string {
  const {files} = listTranslationFiles(options.translations, options.root)
  const names = todo && isFolder(todo) ? readdirSync(todo).filter(name => name[0] !== '.') : []
  return stampOf([historyPath(options), ...files.keys(), ...names.map(name => join(todo!, name))])
}

/** Writes nothing where the plan has an error or a refusal. */
export function runUpdate(
  scanned: ScanResult,
  options: ResolvedOptions,
  settings: UpdateSettings
): UpdatePlan {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const stamp = stampOfFiles(options, settings.todo)
    const plan = planUpdate(scanned, options, settings)
    const isCurrent = (): boolean => stampOfFiles(options, settings.todo) === stamp
    const outputs = plan.refusals.length > 0 ? [] : plan.outputs
    if (commit(outputs, dirname(historyPath(options)), isCurrent)) return plan
  }
  throw new LockstepError(
    'Another program keeps changing the translation files, so this run gave up.\nRun it again when that has ended.'
  )
}
