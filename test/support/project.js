import {spawnSync} from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync
} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join, relative} from 'node:path'
import {onTestFinished} from 'vitest'

export const REPO = join(import.meta.dirname, '../..')
export const CLI = join(REPO, 'dist/cli.cjs')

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

/** Runs Node in `cwd`, and returns `{status, stdout, stderr}`. */
export function runNode(args, cwd, env = {}) {
  const settings = {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e9,
    env: {...process.env, GITHUB_ACTIONS: '', ...env}
  }
  return spawnSync(process.execPath, args, settings)
}

/** A folder outside the checkout that lasts for the current test. */
export function createProject(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'lockstep-')))
  onTestFinished(() => rmSync(root, {recursive: true, force: true}))
  writeFiles(root, files)
  const path = (name = '') => join(root, name)
  return {
    root,
    path,
    write: more => writeFiles(root, more),
    read: name => readFileSync(path(name), 'utf8'),
    json: name => JSON.parse(readFileSync(path(name), 'utf8')),
    remove: name => rmSync(path(name), {recursive: true}),
    cli: (...args) => runNode([CLI, ...args], root),
    /** Makes this package, or one of its development dependencies, resolvable from the project. */
    link(...names) {
      for (const name of names) {
        mkdirSync(dirname(path(`node_modules/${name}`)), {recursive: true})
        symlinkSync(
          name === 'intl-lockstep' ? REPO : join(REPO, 'node_modules', name),
          path(`node_modules/${name}`)
        )
      }
    }
  }
}
