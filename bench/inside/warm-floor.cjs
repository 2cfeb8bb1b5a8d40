// The least that an extractor with a cache must do: start, list, look at each file, and write what it knew.
const {readdirSync, readFileSync, statSync, writeFileSync} = require('node:fs')

function visit(folder) {
  for (const entry of readdirSync(folder, {withFileTypes: true}))
    (entry.isDirectory() ? visit : statSync)(`${folder}/${entry.name}`)
}

visit('src')
writeFileSync('out.json', JSON.stringify(JSON.parse(readFileSync('out.json', 'utf8')), null, 2))
