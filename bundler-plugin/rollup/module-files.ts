// Turns the module ids of Rollup, Rolldown and Vite into files.
import {existsSync} from 'node:fs'
import {isAbsolute, join, normalize} from 'node:path'
import {isSource} from '../../shared/build/modules'
import {SCRIPT_FILE} from '../../shared/source/kinds'

/** Vite's ways to import a file as something other than code. */
const NOT_AS_CODE = /[?&](?:raw|url|worker|sharedworker)(?:&|$)/
/** A script that is written in an HTML page, as in `index.html?html-proxy&index=0.js`. */
const INLINE_SCRIPT = /[?&]html-proxy\b.*\.js$/
const HAS_EXTENSION = /\.[a-z]+$/i

/** A `#` may begin a fragment, or be part of a name such as `C#`. */
function withoutSuffix(id: string): string {
  const path = id.split('?', 1)[0]!
  return path.includes('#') && !existsSync(path) ? path.replace(/(?<=\.\w+)#[^\\/]*$/, '') : path
}

/**
 * The file that a module was made from. A module that a plugin made up gets a path under `root`,
 * where no file is. Any other module keeps its id, which is no source.
 */
export function fileOf(id: string, root: string): string {
  if (NOT_AS_CODE.test(id)) return `\0${id}\0`
  const path = withoutSuffix(id)
  const isMadeUp = !isAbsolute(path) && (SCRIPT_FILE.test(path) || !HAS_EXTENSION.test(path))
  if (!isMadeUp && !INLINE_SCRIPT.test(id)) return isAbsolute(path) ? normalize(path) : id
  const name = id
    .replace(root, '')
    .replace(/^\W+/, '')
    .replace(/[^\w.-]+/g, '_')
  return join(root, '.virtual', SCRIPT_FILE.test(name) ? name : `${name}.jsx`)
}

/**
 * The file as which a module's code is compiled. The parts that a framework cuts out of a component,
 * as in `A.vue?vue&type=script`, come from text that is compiled already.
 */
export function sourceOf(id: string, root: string): string | undefined {
  const file = fileOf(id, root)
  const isPart = !SCRIPT_FILE.test(file) && /[?&]type=/.test(id)
  return isSource(file) && !isPart ? file : undefined
}
