import {readdirSync} from 'node:fs'
import {join} from 'node:path'

/** The JSON files in a folder and below, relative to it. Links are not followed. */
export function listJsonFiles(
  folder: string,
  enters: (name: string) => boolean = () => true
): string[] {
  const found: string[] = []
  const pending = ['']
  for (let prefix; (prefix = pending.pop()) !== undefined;) {
    for (const entry of readdirSync(join(folder, prefix), {withFileTypes: true})) {
      if (entry.isFile() && entry.name.endsWith('.json')) found.push(prefix + entry.name)
      else if (entry.isDirectory() && enters(entry.name)) pending.push(`${prefix}${entry.name}/`)
    }
  }
  return found
}
