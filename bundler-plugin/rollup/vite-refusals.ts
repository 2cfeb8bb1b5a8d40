// The outputs of Vite whose catalogs no page would load.
import type {ResolvedConfig} from 'vite'
import type {Build} from '../../shared/build/build'
import {isSource} from '../../shared/build/modules'
import {LockstepError} from '../../shared/diagnostics/lockstep-error'
import {type Modules, RUNTIME_ID} from './describe-bundle'
import {fileOf} from './module-files'

export function refuseUnloadable(config: ResolvedConfig, build: Build, {imports}: Modules): void {
  const {options, sources} = build
  const losesTexts = (file: string): boolean =>
    isSource(file) && sources.isOwn(file) && Boolean(sources.messagesOf(file)?.messages.length)
  if (!options.split || !options.removeDefaultMessage || !config.build.lib) return
  if (imports.has(fileOf(RUNTIME_ID, options.root)) || ![...imports.keys()].some(losesTexts)) return
  throw new LockstepError(
    'With `build.lib`, `split` and `removeDefaultMessage` would leave only ids: no app loads the catalogs of a library.\n' +
      "Turn both off, and add the library's translations to `translations` in the app. " +
      'Or give the library a provider of its own, from intl-lockstep/runtime.'
  )
}
