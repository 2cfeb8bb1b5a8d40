import assert from 'node:assert'
import {cpSync, readdirSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {cachedFolder, volto} from '../test/support/downloads.js'
import {writeFiles} from '../test/support/files.js'
import {describe, inTurn, printComparison, timeProcess} from './measure.js'

export const REPO = join(import.meta.dirname, '..')
export const CLI = join(REPO, 'dist/cli.cjs')
export const FORMATJS = join(REPO, 'node_modules/@formatjs/cli/bin/formatjs')

const CHECK_TARGET_MS = 2000
const LOCALES = 65

/** Volto's sources, with its JSON locales in a folder of their own. */
function voltoWithLocales() {
  return cachedFolder('bench-volto-locales', folder => {
    cpSync(join(volto(), 'src'), join(folder, 'src'), {recursive: true})
    for (const name of readdirSync(join(volto(), 'locales')).filter(each => each.endsWith('.json')))
      cpSync(join(volto(), 'locales', name), join(folder, 'lang', name))
    writeFiles(folder, {
      'package.json': {private: true},
      'intl-lockstep.config.json': {include: 'src', translations: 'lang/[locale].json'}
    })
  })
}

export function check() {
  const settings = {cwd: voltoWithLocales(), statuses: [1]}
  const {ours} = inTurn({ours: () => timeProcess([CLI, 'check', '--no-cache'], settings)})
  assert.equal(ours.stdout.match(/^lang\/\S+ error /gm).length, 42 + 13, 'it found the faults')
  const verdict = ours.ms < CHECK_TARGET_MS ? 'met' : 'MISSED'
  console.log(`\ncheck --no-cache, Volto's ${LOCALES} JSON locales`)
  console.log(`  ours: ${describe(ours)} (target ${CHECK_TARGET_MS} ms: ${verdict})`)
}

export function compile() {
  const cwd = voltoWithLocales()
  const out = join(cwd, 'out')
  const compileWith =
    (...command) =>
    () => {
      rmSync(out, {recursive: true, force: true})
      const result = timeProcess([...command, '--ast', '--skip-errors'], {cwd})
      assert.equal(readdirSync(out).length, LOCALES, 'each locale was written')
      return {...result, german: JSON.parse(readFileSync(join(out, 'de.json'), 'utf8'))}
    }
  const {peer, ...ours} = inTurn({
    compile: compileWith(CLI, 'compile', '--out-dir', out),
    'compile --no-cache': compileWith(CLI, 'compile', '--out-dir', out, '--no-cache'),
    'compile-folder': compileWith(CLI, 'compile-folder', 'lang', out),
    peer: compileWith(FORMATJS, 'compile-folder', 'lang', out, '--format', 'simple')
  })
  for (const [name, result] of Object.entries(ours)) {
    const same = Object.entries(peer.german).filter(([id, ast]) =>
      isDeepStrictEqual(result.german[id], ast)
    )
    assert(same.length >= 900, 'both compiled the messages')
    const work = `${name} --ast, Volto's ${LOCALES} locales`
    printComparison(work, '@formatjs/cli compile-folder', {ours: result, peer}, 1)
  }
}
