// `check` and `compile` on large apps.
import assert from 'node:assert'
import {readdirSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {CLI, FORMATJS} from './commands.js'
import {SOURCE_GLOB} from './inputs.js'
import {describe, inTurn, printComparison, timeProcess} from './measure.js'
import {expectedSummary, LOCALES, translatedApp} from './translated-app.js'

const MESSAGES = 4500
const APP = `${MESSAGES} messages in ${LOCALES.length} locales`

const readJson = (...names) => JSON.parse(readFileSync(join(...names), 'utf8'))

function checkWith(cwd, summary, ...flags) {
  const result = timeProcess([CLI, 'check', ...flags], {cwd})
  assert(result.stdout.endsWith(summary), 'it found the faults, and no others')
  return result
}

/** With the German catalog that it wrote. */
function compileWith(cwd, locales, ...command) {
  rmSync(join(cwd, 'out'), {recursive: true, force: true})
  const result = timeProcess([...command, '--ast'], {cwd})
  assert.equal(readdirSync(join(cwd, 'out')).length, locales, 'each locale was written')
  return {...result, german: readJson(cwd, 'out/de.json')}
}

function compileAll(cwd, count, locales = LOCALES) {
  const result = compileWith(cwd, locales.length + 1, CLI, 'compile', '--no-cache', '--out-dir', 'out')
  assert.equal(Object.keys(result.german).length, count, 'each gap was filled')
  return result
}

function peerExtract(cwd) {
  const result = timeProcess([FORMATJS, 'extract', SOURCE_GLOB, '--out-file', 'en.json'], {cwd})
  assert.equal(Object.keys(readJson(cwd, 'en.json')).length, MESSAGES, 'it found the messages')
  return result
}

export function warmCheck() {
  const cwd = translatedApp(MESSAGES)
  const {cold, floor, ...results} = inTurn({
    ours: () => checkWith(cwd, expectedSummary(MESSAGES)),
    cold: () => checkWith(cwd, expectedSummary(MESSAGES), '--no-cache'),
    peer: () => peerExtract(cwd),
    floor: () => timeProcess(['-e', ''])
  })
  printComparison(`check with a warm cache, ${APP}`, '@formatjs/cli extract', results, 0.6)
  console.log(`  with --no-cache: ${describe(cold)}\n  starting Node: ${describe(floor)}`)
}

export function coldCompile() {
  const cwd = translatedApp(MESSAGES)
  const results = inTurn({
    ours: () => compileAll(cwd, MESSAGES),
    peer() {
      const extracted = peerExtract(cwd)
      const compiled = compileWith(cwd, LOCALES.length, FORMATJS, 'compile-folder', 'lang', 'out', '--format', 'simple')
      return {...compiled, ms: extracted.ms + compiled.ms, mib: Math.max(extracted.mib, compiled.mib)}
    }
  })
  for (const [id, ast] of Object.entries(results.peer.german))
    assert.deepEqual(results.ours.german[id], ast, 'both compiled the same')
  printComparison(`compile --ast --no-cache, ${APP}`, '@formatjs/cli extract and compile-folder', results, 0.7)
}

export function memory() {
  const count = 50_000
  const cwd = translatedApp(count)
  console.log(`\n${count} messages in ${LOCALES.length} locales, one run each`)
  console.log(`  check --no-cache: ${describeRun(checkWith(cwd, expectedSummary(count), '--no-cache'))}`)
  console.log(`  compile --ast --no-cache: ${describeRun(compileAll(cwd, count))}`)
  rmSync(join(cwd, 'out'), {recursive: true})
}

function describeRun({ms, mib}) {
  return `${ms.toFixed(0)} ms, ${mib.toFixed(0)} MiB`
}

export function catalogScaling() {
  const locales = ['de', 'ru']
  for (const format of ['json', 'yaml', 'po']) {
    const both = count => () => {
      const cwd = translatedApp(count, {locales, format})
      const checked = checkWith(cwd, expectedSummary(count, locales), '--no-cache')
      const compiled = compileAll(cwd, count, locales)
      return {ms: checked.ms + compiled.ms, mib: Math.max(checked.mib, compiled.mib)}
    }
    const results = inTurn({ours: both(10 * MESSAGES), peer: both(MESSAGES)}, 1)
    printComparison(`check and compile, ten times the messages in ${format}`, 'a tenth', results, 12)
  }
}
