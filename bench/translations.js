// `check` and `compile` on large apps.
import assert from 'node:assert'
import {readdirSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {CLI, FORMATJS} from './commands.js'
import {SOURCE_GLOB} from './inputs.js'
import {describe, inTurn, printComparison, timeProcess} from './measure.js'
import {expectedSummary, LOCALES, translatedApp, translatedVolto} from './translated-app.js'

const MESSAGES = 4500

const readJson = (...names) => JSON.parse(readFileSync(join(...names), 'utf8'))

function checkWith(cwd, expected, ...flags) {
  const result = timeProcess([CLI, 'check', ...flags], {cwd})
  assert.match(result.stdout, expected, 'it found the faults')
  return result
}

/** With the German catalog that it wrote. */
function compileWith(cwd, locales, ...command) {
  rmSync(join(cwd, 'out'), {recursive: true, force: true})
  const result = timeProcess([...command, '--ast'], {cwd})
  assert.equal(readdirSync(join(cwd, 'out')).length, locales, 'each locale was written')
  return {...result, german: readJson(cwd, 'out/de.json')}
}

function compileAll(cwd, count = 0, locales = LOCALES) {
  const result = compileWith(
    cwd,
    locales.length + 1,
    CLI,
    'compile',
    '--no-cache',
    '--out-dir',
    'out'
  )
  assert(Object.keys(result.german).length >= count, 'each gap was filled')
  return result
}

function peerExtract(cwd) {
  const result = timeProcess([FORMATJS, 'extract', SOURCE_GLOB, '--out-file', 'en.json'], {cwd})
  const count = Object.keys(readJson(cwd, 'en.json')).length
  assert(count > 0.9 * MESSAGES, 'it found the messages')
  return {...result, count}
}

/** Each app, with what `check` must say of it. */
function apps() {
  return [
    ['five copies of Volto', translatedVolto(), /^de .* 1 unused$[^]*There are 40 like this/m],
    ['an app of little code', translatedApp(MESSAGES), expectedSummary(MESSAGES)]
  ]
}

const describeApp = (name, {count}) => `${name}, ${count} messages in ${LOCALES.length} locales`

export function warmCheck() {
  for (const [name, cwd, expected] of apps()) {
    const {cold, floor, ...results} = inTurn({
      ours: () => checkWith(cwd, expected),
      cold: () => checkWith(cwd, expected, '--no-cache'),
      peer: () => peerExtract(cwd),
      floor: () => timeProcess([CLI, 'extract', '--out-file', 'en.json'], {cwd})
    })
    assert.equal(results.ours.stdout, cold.stdout, 'the cache changed nothing')
    printComparison(
      `check with a warm cache, ${describeApp(name, results.peer)}`,
      '@formatjs/cli extract',
      results,
      0.6
    )
    console.log(
      `  with --no-cache: ${describe(cold)}\n  floor, our warm extract: ${describe(floor)}`
    )
  }
}

export function coldCompile() {
  for (const [name, cwd] of apps()) {
    const {floor, ...results} = inTurn({
      ours: () => compileAll(cwd),
      peer() {
        const extracted = peerExtract(cwd)
        const compiled = compileWith(
          cwd,
          LOCALES.length,
          FORMATJS,
          'compile-folder',
          'lang',
          'out',
          '--format',
          'simple'
        )
        return {
          ...extracted,
          german: compiled.german,
          ms: extracted.ms + compiled.ms,
          mib: Math.max(extracted.mib, compiled.mib)
        }
      },
      floor: () => timeProcess([CLI, 'extract', '--no-cache', '--out-file', 'en.json'], {cwd})
    })
    const same = Object.entries(results.peer.german).filter(([id, ast]) =>
      isDeepStrictEqual(results.ours.german[id], ast)
    )
    assert(same.length > 0.9 * MESSAGES, 'both compiled the messages')
    printComparison(
      `compile --ast --no-cache, ${describeApp(name, results.peer)}`,
      '@formatjs/cli extract and compile-folder',
      results,
      0.7
    )
    console.log(`  floor, our cold extract: ${describe(floor)}`)
  }
}

export function memory() {
  const count = 50_000
  const cwd = translatedApp(count)
  console.log(`\n${count} messages in ${LOCALES.length} locales, one run each`)
  console.log(
    `  check --no-cache: ${describeRun(checkWith(cwd, expectedSummary(count), '--no-cache'))}`
  )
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
    const results = inTurn({ours: both(20_000), peer: both(2000)}, 1)
    printComparison(
      `check and compile, ten times the messages in ${format}`,
      'a tenth',
      results,
      12
    )
  }
}
