import {spawnSync} from 'node:child_process'
import {mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {onTestFinished} from 'vitest'
import {readTree, writeFiles} from './files.js'

export {readTree, writeFiles}

export const REPO = join(import.meta.dirname, '../..')
export const CLI = join(REPO, 'dist/cli.cjs')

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
