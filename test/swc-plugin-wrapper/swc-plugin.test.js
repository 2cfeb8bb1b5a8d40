import {mkdtempSync, realpathSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {swcPlugin} from 'intl-lockstep/swc'
import {afterAll, afterEach, beforeEach, describe, expect, test, vi} from 'vitest'
import {CASES, comparable, expectedAtRuntime} from '../support/conformance.js'
import {createProject, readTree, runNode, writeFiles} from '../support/project.js'
import {ruleId} from '../support/rule.js'
import {runOutput} from '../support/run-output.js'
import {compileWithSwc} from '../support/wasm.js'

// One package around all roots, so that they share the probe's cache.
const home = realpathSync(mkdtempSync(join(tmpdir(), 'lockstep-')))
writeFiles(home, {'package.json': {}})
afterAll(() => rmSync(home, {recursive: true}))

function rootWith(files) {
  const root = mkdtempSync(join(home, 'app-'))
  writeFiles(root, files)
  return root
}

let warn
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})))
afterEach(() => warn.mockRestore())
const warnings = () => warn.mock.calls.join('\n')

function isCompiledRight(testCase, pair) {
  const {source, file, untouched} = testCase
  try {
    const seen = runOutput(compileWithSwc(source, file, [pair]), 'output.js')
    if (untouched) expect(seen).toEqual(runOutput(source, file))
    else expect(comparable(seen)).toEqual(expectedAtRuntime(testCase))
    return true
  } catch {
    return false
  }
}

describe('conformance through the real Wasm plugin', () => {
  const REFUSED = {
    'id: flatten hashes the flattened text': 'flatten',
    'id: pattern [sha256:contenthash:hex:12]': 'idInterpolationPattern'
  }

  test.each(CASES)('$name', testCase => {
    const root = rootWith({[testCase.file]: testCase.source})
    const options = {root, ast: true, ...testCase.options}
    if (REFUSED[testCase.name]) {
      expect(() => swcPlugin(options)).toThrow(
        `cannot honour the option \`${REFUSED[testCase.name]}\``
      )
    } else if (testCase.problem === 'error') {
      expect(() => swcPlugin(options)).toThrow(/error (not-static|invalid-icu)/)
    } else {
      const pair = swcPlugin({...options, throws: false})
      expect(warnings().includes('wasm-differs')).toBe(!isCompiledRight(testCase, pair))
    }
  })
})

describe('swcPlugin', () => {
  const SOURCES = {
    'src/menu.js': "$t({defaultMessage: 'Open'})\nintl?.formatMessage({defaultMessage: 'Save'})",
    'src/clock.js': "intl.formatMessage({id: 'now', defaultMessage: '{t, time, ::jmm}'})"
  }

  test('names the plugin, and passes only JSON, as Turbopack needs', () => {
    const pair = swcPlugin({root: rootWith({}), onMsgExtracted() {}})
    expect(pair[0]).toBe('@swc/plugin-formatjs')
    expect(JSON.parse(JSON.stringify(pair))).toStrictEqual(pair)
  })

  test('throws for a missing id, warns of the rest, and writes the sidecars, also from its cache', () => {
    const options = {root: rootWith(SOURCES), ast: true, messagesDir: 'out'}
    for (const run of ['cold', 'warm']) {
      expect(() => swcPlugin(options), run).toThrow(
        /src\/menu\.js:2:21 error wasm-differs: .* no id \(optional-call\)\.\n> 2 \|[^]*Call it without/
      )
      const sidecar = JSON.parse(readTree(join(options.root, 'out'))['src/menu.js.json'])
      expect(sidecar.map(({id}) => id)).toEqual([ruleId('Open'), ruleId('Save')])
      rmSync(join(options.root, 'out'), {recursive: true})
    }
    expect(warn).toHaveBeenCalledOnce()
    expect(warnings()).toMatch(/src\/clock\.js:1:48 warning wasm-differs: .*\(hour-symbol\)/)
  })

  test('only warns with `throws: false`', () => {
    swcPlugin({root: rootWith(SOURCES), throws: false})
    expect(warnings()).toContain('src/menu.js:2:21 warning wasm-differs')
  })

  test.each([
    {overrideIdFn: () => 'a'},
    {locale: 'de'},
    {split: true},
    {removeParser: true},
    {idInterpolationPattern: '[path][hash:6]'},
    {idInterpolationPattern: '[content]'},
    {idInterpolationPattern: '[md5:hash:hex:3][sha1:hash:hex:3]'}
  ])('refuses %o by name', options => {
    expect(() => swcPlugin({root: home, ast: true, ...options})).toThrow(
      new RegExp(`option \`${Object.keys(options)[0]}\`: .*\n.*intl-lockstep/loader`)
    )
  })
})

describe('the probe', () => {
  const configure = project =>
    runNode(['-e', "require('intl-lockstep/swc').swcPlugin()"], project.root)

  /** A project whose @swc/core is `code`. The real hosts that fail are in the end-to-end tests. */
  function projectWithHost(code) {
    const project = createProject({
      'package.json': {},
      'node_modules/@swc/core/package.json': {version: '0.0.1'},
      'node_modules/@swc/core/index.js': code
    })
    project.link('intl-lockstep', '@swc/plugin-formatjs')
    return project
  }

  test('names a missing plugin, the host and the way out', () => {
    const project = createProject()
    project.link('intl-lockstep', '@swc/core')
    expect(configure(project).stderr).toMatch(
      /@swc\/plugin-formatjs cannot be found .* @swc\/core 1\.15\.47 .*\nInstall .*intl-lockstep\/loader/
    )
  })

  test('names a missing host', () => {
    const project = createProject()
    project.link('intl-lockstep', '@swc/plugin-formatjs')
    expect(configure(project).stderr).toMatch(/@swc\/core cannot be found .* 9\.12\.1/)
  })

  test('refuses a plugin that is not Wasm, on the real host', () => {
    const project = createProject({
      'node_modules/@swc/plugin-formatjs/package.json': {version: '1.2.3', main: 'a.wasm'},
      'node_modules/@swc/plugin-formatjs/a.wasm': 'cut short'
    })
    project.link('intl-lockstep', '@swc/core')
    expect(configure(project).stderr).toContain('1.2.3 does not run on @swc/core 1.15.47')
  })

  test.each([
    ["process.kill(process.pid, 'SIGKILL')", 'it ended with SIGKILL'],
    ['exports.transform = async code => ({code})', 'gave the sample no ids']
  ])('outlives and refuses the host %j', (code, cause) => {
    const {status, stderr} = configure(projectWithHost(code))
    expect(status).toBe(1)
    expect(stderr).toMatch(new RegExp(`9.12.1 does not run on @swc/core 0.0.1: .*${cause}`))
  })

  test('runs once for each pair of versions, and warns of a plugin that it does not know', () => {
    const project = projectWithHost(
      "require('fs').appendFileSync('runs', 'x'); exports.transform = async () => ({code: 'probed probed'})"
    )
    expect([configure(project).stderr, configure(project).stderr]).toEqual(['', ''])
    expect(project.read('runs')).toBe('x')

    project.write({'node_modules/@swc/core/package.json': {version: '0.0.2'}})
    configure(project)
    expect(project.read('runs')).toBe('xx')

    project.remove('node_modules/@swc/plugin-formatjs')
    project.write({
      'node_modules/@swc/plugin-formatjs/package.json': {version: '10.0.0', main: 'a'}
    })
    expect(configure(project).stderr).toContain('10.0.0 is installed, but')
    expect(project.read('runs')).toBe('xxx')
  })
})
