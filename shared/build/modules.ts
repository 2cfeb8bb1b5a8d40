// Tells a bundler's modules apart: sources, installed packages and the rest.
import {isAbsolute} from 'node:path'
import type {ResolvedOptions} from '../config/options'
import {SOURCE_FILE} from '../source/kinds'

export const PLUGIN_NAME = 'intl-lockstep'

/** These hand descriptors on, and have none of their own. */
const FORMATJS = /[\\/]node_modules[\\/](?:react-intl|intl-messageformat|@formatjs)[\\/]/

/** Whether a module's file may hold messages. Each host turns its own ids into files. */
export function isSource(file: string): boolean {
  return SOURCE_FILE.test(file) && isAbsolute(file) && !FORMATJS.test(file)
}

/** Whether the options change what an installed package's messages need. */
export function reachesPackages({split, locale, removeParser}: ResolvedOptions): boolean {
  return split || removeParser || locale !== undefined
}

/** Other libraries have a `formatMessage` or a `$t` too. */
export function usesReactIntl(code: string): boolean {
  return /react-intl|defaultMessage/.test(code)
}

/** Code that is not the app's own keeps its ids and its text, and cannot fail the build. */
export function foreignOptions(options: ResolvedOptions): ResolvedOptions {
  return {...options, overrideIdFn: undefined, removeDefaultMessage: false, throws: false}
}
