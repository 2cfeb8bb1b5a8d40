import {resolveOptions} from '../../shared/config/resolve-options'
import {FACT_READER} from '../../shared/graph/facts-of-text'
import {createGraph} from '../../shared/graph/graph'
import {scan} from '../../shared/scan/scan'
import {createProject} from './project.js'

export const lines = (...all) => all.join('\n')

/** `defineMessages` of one plain message for each key, which is its id too. */
export const setOf = (...keys) =>
  `defineMessages({${keys.map(key => `${key}: {id: '${key}', defaultMessage: 'Text'}`).join(',\n')}})`

/** A project, and the graph of its scan. */
export function graphOf(files, given = {}, settings = {}) {
  const project = createProject({'package.json': {private: true}, ...files})
  const options = resolveOptions({root: project.root, ...given})
  const scanned = scan(options, {cache: false, facts: FACT_READER})
  return {...project, graph: createGraph({options, scanned, cache: false, ...settings})}
}
