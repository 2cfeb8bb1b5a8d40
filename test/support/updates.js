// Runs `update` in this process, for the tests that need many runs.
import {planUpdate} from '../../shared/catalog/update/plan-update.ts'
import {runUpdate} from '../../shared/catalog/update/run-update.ts'
import {resolveOptions} from '../../shared/config/resolve-options.ts'
import {scan} from '../../shared/scan/scan.ts'

function run(work, {root, path}, {from = [], todo, ...settings} = {}) {
  const options = resolveOptions({root})
  const paths = {from: from.map(name => path(name)), todo: todo && path(todo)}
  return work(scan(options, {cache: false}), options, {...settings, ...paths})
}

/** Takes the settings of `planUpdate`, with paths relative to the project, and gives the plan. */
export const update = (app, settings) => run(runUpdate, app, settings)
export const plan = (app, settings) => run(planUpdate, app, settings)
