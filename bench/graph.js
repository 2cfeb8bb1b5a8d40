import assert from 'node:assert'
import {cpSync} from 'node:fs'
import {join} from 'node:path'
import {cachedFolder, volto} from '../test/support/downloads.js'
import {readTree, writeFiles} from '../test/support/files.js'
import {CLI} from './commands.js'
import {voltoCopies} from './inputs.js'
import {describe, inTurn, timeInside, timeProcess} from './measure.js'

const FINDINGS = 2
const LINT_TARGET_MS = 20
const verdict = isMet => (isMet ? 'met' : 'MISSED')

/** Copies of Volto, each of which imports itself, with the JSON locales where there is only one. */
function project(copies, config) {
  const checks = config.checks ? 'without' : 'with'
  return cachedFolder(
    `bench-graph-${copies}-${config.translations ? 'locales' : 'sources'}-${checks}`,
    folder => {
      const sources = config.translations ? volto() : voltoCopies(copies)
      cpSync(join(sources, 'src'), join(folder, 'src'), {recursive: true})
      const homes = config.translations
        ? ['src']
        : Array.from({length: copies}, (_, at) => `src/copy${at}`)
      const tsconfig = {compilerOptions: {paths: {'@plone/volto/*': ['./*']}}}
      writeFiles(folder, {
        'package.json': {private: true},
        'intl-lockstep.config.json': {include: 'src', ...config},
        ...Object.fromEntries(homes.map(home => [`${home}/tsconfig.json`, tsconfig]))
      })
      if (!config.translations) return
      const locales = Object.entries(readTree(join(volto(), 'locales')))
      writeFiles(
        join(folder, 'lang'),
        Object.fromEntries(locales.filter(([name]) => /^[^/]+\.json$/.test(name)))
      )
    }
  )
}

/** A cold `check` with the checks of calls, and with them switched off. */
function timeChecks(copies, config = {}) {
  const off = {checks: {'missing-value': 'off', 'unknown-message': 'off'}}
  const run = cwd => () => timeProcess([CLI, 'check', '--no-cache'], {cwd, statuses: [1]})
  const times = inTurn({
    on: run(project(copies, config)),
    off: run(project(copies, {...config, ...off}))
  })
  assert.equal(times.on.stdout.match(/ warning missing-value/g).length, FINDINGS * copies)
  return {...times, added: times.on.ms - times.off.ms}
}

export function graph() {
  const config = {translations: 'lang/[locale].json'}
  const {on, off, added} = timeChecks(1, config)
  console.log('\ncheck --no-cache, Volto with its locales')
  console.log(`  with the graph: ${describe(on)}\n  without: ${describe(off)}`)
  console.log(
    `  added: ${(added / off.ms).toFixed(2)} (target 0.33: ${verdict(added <= off.ms / 3)})`
  )

  const [one, ten] = [1, 10].map(copies => timeChecks(copies).added)
  console.log('\nWhat the graph adds to check --no-cache of the sources alone')
  console.log(`  one copy of Volto: ${one.toFixed(0)} ms\n  ten copies: ${ten.toFixed(0)} ms`)
  console.log(`  ratio: ${(ten / one).toFixed(1)} (target 10: ${verdict(ten <= 10 * one)})`)

  const {ours} = inTurn({ours: () => timeInside('lint.js', [], {cwd: project(1, config)})})
  assert.equal(ours.findings, FINDINGS)
  console.log(`\nOur rules in a warm ESLint, for each of ${ours.files} files of Volto`)
  console.log(
    `  mean: ${ours.ms.toFixed(1)} ms (target ${LINT_TARGET_MS} ms: ${verdict(ours.ms < LINT_TARGET_MS)})`
  )
  console.log(`  95th percentile: ${ours.slow.toFixed(1)} ms`)
}
