// `intl-lockstep/rollup`
import type {Options} from '../../shared/config/options'
import {CATALOG_FOLDER} from '../split/chunk-catalogs'
import {Build} from '../../shared/build/build'
import {rollupPlugin} from './plugin'

export default function lockstep(options?: Options): {name: string} {
  const build = new Build(options, undefined)
  return rollupPlugin(() => ({build, folder: CATALOG_FOLDER, isServer: () => false}))
}
