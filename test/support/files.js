import {mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {dirname, join, relative} from 'node:path'

/** Writes files under `root`. An object is written as JSON. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), {recursive: true})
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(join(root, name), isRaw ? content : JSON.stringify(content, null, 2))
  }
}

/** The text of every file in a folder, by its path from there. */
export function readTree(folder) {
  const files = readdirSync(folder, {recursive: true, withFileTypes: true}).filter(entry =>
    entry.isFile()
  )
  const paths = files.map(entry => join(entry.parentPath, entry.name)).sort()
  return Object.fromEntries(paths.map(path => [relative(folder, path), readFileSync(path, 'utf8')]))
}
