import assert from 'node:assert'
import {writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {host, nodeForBabel8} from '../test/support/downloads.js'
import {REPO} from './commands.js'
import {sourcesIn, voltoCopies} from './inputs.js'
import {inTurn, printComparison, timeInside} from './measure.js'

function compare(work, peerName, contenders, target, copies = 1) {
  const cwd = voltoCopies(copies)
  const list = join(cwd, 'files.json')
  writeFileSync(list, JSON.stringify(sourcesIn(cwd)))
  const results = inTurn({
    ours: () => contenders.ours(list, cwd),
    peer: () => contenders.peer(list, cwd)
  })
  assert(
    results.peer.compiled > 1000 && results.ours.compiled >= results.peer.compiled,
    'both compiled the messages'
  )
  printComparison(work, peerName, results, target)
}

export function transform() {
  const run = (from, name) => (list, cwd) => timeInside('transform.js', [from, name, list], {cwd})
  const contenders = {
    ours: run(REPO, 'intl-lockstep'),
    peer: run(host('formatjs-unplugin'), '@formatjs/unplugin/transform')
  }
  for (const [input, copies] of [
    ['Volto', 1],
    ['ten copies', 10]
  ])
    compare(
      `transform with ast and source maps, ${input}`,
      '@formatjs/unplugin',
      contenders,
      0.25,
      copies
    )
}

export function babel() {
  const folder = host('babel-8')
  const run = name => (list, cwd) =>
    timeInside('babel-hooks.js', [folder, name, list], {cwd, node: nodeForBabel8(folder)})
  const contenders = {ours: run(join(REPO, 'dist/babel.cjs')), peer: run('babel-plugin-formatjs')}
  compare(
    "time in the Babel plugin's hooks, Volto, Babel 8",
    'babel-plugin-formatjs',
    contenders,
    0.4
  )
}
