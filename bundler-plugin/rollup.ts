// `intl-lockstep/rollup`
import type {Options} from '../shared/project/options'
import {CATALOG_FOLDER} from './chunk-catalogs'
import {Project} from './project'
import {rollupPlugin} from './rollup-plugin'

export default function lockstep(options?: Options): {name: string} {
  const project = new Project(options, undefined)
  return rollupPlugin(() => ({project, folder: CATALOG_FOLDER, isServer: () => false}))
}
