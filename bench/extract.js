import assert from 'node:assert'
import {readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {CLI, FORMATJS} from './commands.js'
import {oneLargeFile, SOURCE_GLOB, sourcesIn, voltoCopies} from './inputs.js'
import {describe, inTurn, printComparison, timeProcess} from './measure.js'

function extractWith(cwd, command, ...flags) {
  const out = join(cwd, 'out.json')
  rmSync(out, {force: true})
  const result = timeProcess([command, 'extract', SOURCE_GLOB, '--out-file', out, ...flags], {cwd})
  const entries = Object.entries(JSON.parse(readFileSync(out, 'utf8')))
  return {...result, ids: entries.filter(([, entry]) => entry.defaultMessage).map(([id]) => id)}
}

const uncached = cwd => () => extractWith(cwd, CLI, '--no-throws', '--no-cache')

function assertSameMessages({ours, peer}) {
  const found = new Set(ours.ids)
  assert(
    peer.ids.length >= 10_000 && peer.ids.every(id => found.has(id)),
    'both found the messages'
  )
}

export function cold() {
  const cwd = voltoCopies(10)
  const floor = () => {
    const {stdout, ...whole} = timeProcess([join(import.meta.dirname, 'inside/floor.cjs')], {cwd})
    return {...whole, ...JSON.parse(stdout)}
  }
  const results = inTurn({ours: uncached(cwd), peer: () => extractWith(cwd, FORMATJS), floor})
  assertSameMessages(results)
  printComparison(
    `extract --no-cache, ${sourcesIn(cwd).length} files`,
    '@formatjs/cli',
    results,
    0.6
  )
  const {start, read, parse, ms} = results.floor
  console.log(
    `  floor on one core: ${describe(results.floor)}; start ${start.toFixed(0)}, read ${read.toFixed(0)}, parse ${parse.toFixed(0)}`
  )
  console.log(`  ours over the floor: ${(results.ours.ms / ms).toFixed(2)}`)
}

export function warm() {
  const cwd = voltoCopies(10)
  const edited = join(cwd, 'src/edited.js')
  let edits = 0
  const afterEdit =
    (...command) =>
    () => {
      writeFileSync(edited, `intl.formatMessage({id: 'edit ${++edits}', defaultMessage: 'Edited'})`)
      const result = extractWith(cwd, ...command)
      assert(result.ids.includes(`edit ${edits}`), 'the edit was seen')
      return result
    }
  const floor = () => timeProcess([join(import.meta.dirname, 'inside/warm-floor.cjs')], {cwd})
  const results = inTurn({ours: afterEdit(CLI, '--no-throws'), peer: afterEdit(FORMATJS), floor})
  rmSync(edited)
  assertSameMessages({...results, ours: {ids: [...results.ours.ids, `edit ${edits}`]}})
  printComparison('extract after one file changed', '@formatjs/cli', results, 0.15)
  const share = (results.floor.ms / results.peer.ms).toFixed(2)
  console.log(`  floor: ${describe(results.floor)}, ${share} of the peer`)
}

export function scaling() {
  for (const [name, small, large] of [
    ['files', voltoCopies(1), voltoCopies(10)],
    ['messages in one file (2,000 to 20,000)', oneLargeFile(2000), oneLargeFile(20_000)]
  ]) {
    const results = inTurn({ours: uncached(large), peer: uncached(small)})
    assert(
      results.ours.ids.length >= 9.9 * results.peer.ids.length,
      'ten times the messages were found'
    )
    printComparison(`extract, ten times the ${name}`, 'a tenth', results, 12)
  }
}
