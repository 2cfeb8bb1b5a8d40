import assert from 'node:assert'
import {cpSync, readdirSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {cachedFolder, volto} from '../test/support/downloads.js'
import {readTree, writeFiles} from '../test/support/files.js'
import {CLI} from './commands.js'
import {voltoCopies} from './inputs.js'
import {describe, inTurn, timeInside, timeProcess} from './measure.js'

const FINDINGS = 2
const LINT_TARGET_MS = 20
const verdict = isMet => (isMet ? 'met' : 'MISSED')

/** `homes` are the folders that hold a copy of Volto, each of which imports itself. */
function project(name, sources, homes, files = {}) {
  const tsconfig = {compilerOptions: {paths: {'@plone/volto/*': ['./*']}}}
  return cachedFolder(`bench-calls-${name}`, folder => {
    cpSync(join(sources, 'src'), join(folder, 'src'), {recursive: true})
    const configs = Object.fromEntries(homes.map(home => [`${home}/tsconfig.json`, tsconfig]))
    writeFiles(folder, {'package.json': {private: true}, ...configs, ...files})
  })
}

function copiesOf(count) {
  const homes = Array.from({length: count}, (_, copy) => `src/copy${copy}`)
  return project(count, voltoCopies(count), homes)
}

/** A cold `check` as it is, and with a config under which nothing asks the graph. */
function timeChecks(cwd, copies, config = {}, knownArguments = []) {
  const off = ['missing-value', 'unknown-message', 'source-quoted-argument']
  const without = {knownArguments, checks: Object.fromEntries(off.map(code => [code, 'off']))}
  const run = (more, ...flags) => {
    writeFiles(cwd, {'intl-lockstep.config.json': {include: 'src', ...config, ...more}})
    return timeProcess([CLI, 'check', ...flags], {cwd, statuses: [1]})
  }
  rmSync(join(cwd, 'node_modules'), {recursive: true, force: true})
  run(without)
  const stored = readdirSync(join(cwd, 'node_modules/.cache/intl-lockstep'))
  assert(!stored.some(name => /^(facts|graph)-/.test(name)), 'the baseline reads no facts')

  const times = inTurn({on: () => run({}, '--no-cache'), off: () => run(without, '--no-cache')})
  assert.equal(times.on.stdout.match(/ warning missing-value/g).length, FINDINGS * copies)
  return {...times, added: times.on.ms - times.off.ms}
}

export function graph() {
  const locales = Object.entries(readTree(join(volto(), 'locales')))
    .filter(([name]) => /^[^/]+\.json$/.test(name))
    .map(([name, text]) => [`lang/${name}`, text])
  const cwd = project('locales', volto(), ['src'], Object.fromEntries(locales))
  const names = new Set(locales.flatMap(([, text]) => text.match(/(?<=[{<] ?)[^\s{}<>,"]+/g) ?? []))
  const {on, off, added} = timeChecks(cwd, 1, {translations: 'lang/[locale].json'}, [...names])
  console.log('\ncheck --no-cache, Volto with its locales')
  console.log(`  with the graph: ${describe(on)}\n  without: ${describe(off)}`)
  console.log(
    `  added: ${(added / off.ms).toFixed(2)} (target 0.33: ${verdict(added <= off.ms / 3)})`
  )

  const [one, ten] = [1, 10].map(count => timeChecks(copiesOf(count), count).added)
  console.log('\nWhat the graph adds to check --no-cache of the sources alone')
  console.log(`  one copy of Volto: ${one.toFixed(0)} ms\n  ten copies: ${ten.toFixed(0)} ms`)
  console.log(`  ratio: ${(ten / one).toFixed(1)} (target 10: ${verdict(ten <= 10 * one)})`)

  writeFiles(cwd, {'intl-lockstep.config.json': {include: 'src'}})
  const {ours} = inTurn({ours: () => timeInside('lint.js', [], {cwd})})
  assert.equal(ours.findings, FINDINGS)
  console.log(`\nOur rules in a warm ESLint, for each of ${ours.files} files of Volto`)
  console.log(
    `  mean: ${ours.ms.toFixed(1)} ms (target ${LINT_TARGET_MS} ms: ${verdict(ours.ms < LINT_TARGET_MS)})`
  )
  console.log(`  95th percentile: ${ours.slow.toFixed(1)} ms`)
}
