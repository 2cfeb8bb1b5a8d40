// Times one tool's `transform` over all sources, with source maps. Loading is not counted.
import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'

const [from, name, listFile] = process.argv.slice(2)
const {transform} = createRequire(join(from, '_'))(name)
const sources = JSON.parse(readFileSync(listFile, 'utf8')).map(path => [
  path,
  readFileSync(path, 'utf8')
])
const options = {ast: true, flatten: false, throws: false}
for (const name of ['a.js', 'a.ts'])
  transform("$t({defaultMessage: 'Load {n, number}'})", name, options)

const outputs = []
const start = performance.now()
for (const [path, code] of sources) {
  try {
    const result = transform(code, path, options)
    if (result?.map) outputs.push(result.code)
  } catch {
    // The peer throws on Volto's one invalid message.
  }
}
const ms = performance.now() - start
console.log(
  JSON.stringify({ms, compiled: outputs.join().match(/defaultMessage\W+\[\{"type"/g).length})
)
