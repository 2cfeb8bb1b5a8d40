import {spawnSync} from 'node:child_process'
import {join} from 'node:path'

export const RUNS = Number(process.env.BENCH_RUNS ?? 7)

/** Runs Node to its end, and gives the wall time, the peak memory and what it printed. */
export function timeProcess(args, {cwd, node = process.execPath, statuses = [0], env} = {}) {
  const start = performance.now()
  const {status, stdout, stderr, output} = spawnSync(
    node,
    ['--require', join(import.meta.dirname, 'report-memory.cjs'), ...args],
    {
      cwd,
      // Extra certificates add the same time to each start of Node, and so blur a ratio.
      env: {...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env},
      encoding: 'utf8',
      maxBuffer: 1e9,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe']
    }
  )
  const ms = performance.now() - start
  if (!statuses.includes(status))
    throw new Error(`${args.join(' ')} exited with ${status}:\n${stdout}${stderr.slice(-3000)}`)
  return {ms, mib: Number(output[3]) / 1024, stdout}
}

/** Runs a script that times its own work and prints `{ms, …}` as JSON. */
export function timeInside(script, args, settings) {
  const {mib, stdout} = timeProcess(
    [join(import.meta.dirname, 'inside', script), ...args],
    settings
  )
  return {mib, ...JSON.parse(stdout)}
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** Runs the contenders in turn, after a round that is not counted, so that drift hits all alike. */
export function inTurn(contenders, runs = RUNS) {
  const entries = Object.entries(contenders)
  const rounds = Array.from({length: runs + 1}, () => entries.map(([, run]) => run())).slice(1)
  const summaries = entries.map(([name], index) => {
    const samples = rounds.map(round => round[index])
    const times = samples.map(sample => sample.ms)
    const mib = median(samples.map(sample => sample.mib))
    return [
      name,
      {...samples.at(-1), ms: median(times), min: Math.min(...times), max: Math.max(...times), mib}
    ]
  })
  return Object.fromEntries(summaries)
}

export function describe({ms, min, max, mib}) {
  const memory = mib ? `, ${mib.toFixed(0)} MiB` : ''
  return `${ms.toFixed(0)} ms (${min.toFixed(0)} to ${max.toFixed(0)})${memory}`
}

export function printComparison(work, peerName, {ours, peer}, target) {
  const ratio = ours.ms / peer.ms
  console.log(`\n${work}\n  ours: ${describe(ours)}\n  ${peerName}: ${describe(peer)}`)
  console.log(
    `  ratio: ${ratio.toFixed(2)} (target ${target}: ${ratio <= target ? 'met' : 'MISSED'})`
  )
}
