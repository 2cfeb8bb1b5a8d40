// Runs each piece of work with this package and with its peer. Names on the command line pick some.
import {availableParallelism, cpus} from 'node:os'
import {check, compile} from './commands.js'
import {babel, transform} from './compile-code.js'
import {cold, scaling, warm} from './extract.js'
import {graph} from './graph.js'
import {RUNS} from './measure.js'
import {next} from './next-build.js'
import {startUp} from './start-up.js'
import {catalogScaling, coldCompile, memory, warmCheck} from './translations.js'
import {offers, updateMemory} from './update.js'

const BENCHMARKS = {
  ...{cold, warm, scaling, transform, babel, startUp, next},
  ...{check, warmCheck, graph, compile, coldCompile, offers, catalogScaling, memory, updateMemory}
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)
const unknown = chosen.find(name => !Object.hasOwn(BENCHMARKS, name))
if (unknown)
  throw new Error(
    `No benchmark is named ${unknown}. Choose from: ${Object.keys(BENCHMARKS).join(', ')}`
  )

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`)
console.log(`Medians of ${RUNS} runs (fastest to slowest), with peak memory`)
for (const name of chosen) BENCHMARKS[name]()
