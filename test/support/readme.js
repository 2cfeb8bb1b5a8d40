import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {REPO} from './project.js'

/** The one code block of the README that holds `part`. */
export function snippet(part) {
  const blocks = readFileSync(join(REPO, 'README.md'), 'utf8').matchAll(/^```\w+\n([^]*?)^```/gm)
  const found = [...blocks].map(([, code]) => code).filter(code => code.includes(part))
  if (found.length !== 1) throw new Error(`${found.length} blocks of the README hold ${part}`)
  return found[0]
}
