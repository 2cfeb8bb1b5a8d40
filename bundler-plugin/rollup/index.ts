// `intl-lockstep/rollup`
import type {Options} from '../../shared/config/options'
import {CATALOG_FOLDER} from '../split/chunk-catalogs'
import {Project} from '../../shared/build/build'
import {rollupPlugin} from './plugin'

export default function lockstep(options?: Options): {name: string} {
  const project = new Project(options, undefined)
  return rollupPlugin(() => ({project, folder: CATALOG_FOLDER, isServer: () => false}))
}
