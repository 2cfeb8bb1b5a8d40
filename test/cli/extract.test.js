import {spawn, spawnSync} from 'node:child_process'
import {once} from 'node:events'
import {symlinkSync} from 'node:fs'
import {afterEach, expect, onTestFinished, test, vi} from 'vitest'
import {progress} from '../../cli/terminal'
import {createApp, sourceOf} from '../support/commands.js'
import {CLI, runNode} from '../support/project.js'

const MESSAGES = {b: {id: 'b', defaultMessage: 'no', description: 'Two\nlines'}, a: 'Say "A"'}

test('merge gives from the sidecars what extract gives from the sources', () => {
  const app = createApp(MESSAGES, {}, {messagesDir: 'build'})
  const {stdout, stderr} = app.run('extract')
  expect(Object.entries(JSON.parse(stdout))).toEqual([
    ['a', {defaultMessage: 'Say "A"'}],
    ['b', {defaultMessage: 'no', description: 'Two\nlines'}]
  ])
  expect(stderr).toBe('')
  app.remove('src')
  expect(app.run('merge').stdout).toBe(stdout)
  app.run('merge', 'build', '--format', 'simple', '--out-file', 'new/en.json')
  expect(app.json('new/en.json')).toEqual({a: 'Say "A"', b: 'no'})
  expect(app.fail('merge', 'new')).toContain('There are no sidecars in new')
})

test('YAML and PO have descriptions as comments', () => {
  const app = createApp(MESSAGES)
  expect(app.run('extract', '--format', 'yaml').stdout).toBe(
    'a: "Say \\"A\\""\n# Two\n# lines\nb: "no"\n'
  )
  expect(app.run('extract', '--format', 'po').stdout.split('\n\n').slice(1)).toEqual([
    'msgid "a"\nmsgstr "Say \\"A\\""',
    '#. Two\n#. lines\nmsgid "b"\nmsgstr "no"\n'
  ])
  expect(app.fail('extract', '--format', 'xliff')).toContain('Use one of crowdin, default')
})

test('all errors come in one run and leave the output as it was, unless --no-throws', () => {
  const app = createApp(
    {a: 'A', bad: '{'},
    {
      'src/other.js': `${sourceOf({a: 'Other'})}intl.formatMessage({defaultMessage: text})`,
      'src/Page.vue': `<script>intl.formatMessage({</script>`,
      'out.json': 'old'
    }
  )
  const codesIn = (text, severity) => text.match(new RegExp(`(?<= ${severity} )[a-z-]+(?=:)`, 'g'))
  const codes = ['syntax-error', 'invalid-icu', 'id-conflict', 'not-static']
  expect(codesIn(app.fail('extract', '--out-file', 'out.json'), 'error')).toEqual(codes)
  expect(app.read('out.json')).toBe('old')
  const {stderr} = app.run('extract', '--out-file', 'out.json', '--no-throws')
  expect(codesIn(stderr, 'warning')).toEqual(codes)
  expect(app.json('out.json')).toEqual({a: {defaultMessage: 'A'}, bad: {defaultMessage: '{'}})
  expect(app.fail('extract', 'lib/**/*.js', '--no-throws')).toContain('matches no source file')
})

test('globs are relative to the working folder, below the config file too', () => {
  const app = createApp({a: 'A'}, {'src/b.js': sourceOf({b: 'B'}), 'c.js': sourceOf({c: 'C'})})
  const {stdout} = runNode([CLI, 'extract', '*.js', '--ignore', 'b.js'], app.path('src'))
  expect(JSON.parse(stdout)).toEqual({a: {defaultMessage: 'A'}})
})

test('a switch takes true or false, which also overrules the config', () => {
  const plural = 'Got {n, plural, other {#}}'
  const app = createApp({a: plural}, {'lib/b.js': sourceOf({b: '{'})}, {flatten: true})
  symlinkSync('../lib', app.path('src/linked'))
  const texts = (...args) => JSON.parse(app.run('extract', '--format', 'simple', ...args).stdout)
  expect(texts('--flatten', 'false', '--follow-links=false', 'src')).toEqual({a: plural})
  expect(texts('--throws', 'false', 'src', '--flatten', 'true')).toEqual({
    a: '{n,plural,other{Got #}}',
    b: '{'
  })
  expect(app.fail('extract', 'src', '--throws', 'true')).toContain('invalid-icu')
})

test('a piped source is read with -, or where nothing else is named', () => {
  const app = createApp({a: 'A'})
  const piped = `const b = <string>${sourceOf({b: 'B'})}`
  function ids(input, ...args) {
    const {stdout} = spawnSync(process.execPath, [CLI, 'extract', ...args], {cwd: app.root, input})
    return Object.keys(JSON.parse(stdout))
  }
  expect(ids(piped)).toEqual(['b'])
  expect(ids('export {}')).toEqual([])
  expect(ids(piped, 'src', '-')).toEqual(['a', 'b'])
  expect(ids(piped, 'src')).toEqual(['a'])
  expect(ids('refs/heads/main 67890 refs/heads/main 12345\n')).toEqual(['a'])
  app.write({'intl-lockstep.config.json': {include: 'src'}})
  expect(ids(piped)).toEqual(['a'])
  expect(ids(piped, '-')).toEqual(['b'])
})

test('a standard input that stays open and silent is not waited for', async () => {
  const app = createApp({a: 'A'})
  const child = spawn(process.execPath, [CLI, 'extract', '--out-file', 'a.json'], {cwd: app.root})
  onTestFinished(() => child.kill())
  await once(child, 'exit')
  expect(app.json('a.json')).toEqual({a: {defaultMessage: 'A'}})
})

test('--watch follows edits, and outlives an error', async () => {
  const app = createApp({a: 'A'})
  const args = [CLI, 'extract', '--watch', '--format', 'simple', '--out-file', 'en.json']
  const child = spawn(process.execPath, args, {cwd: app.root})
  onTestFinished(() => child.kill())
  let stderr = ''
  child.stderr.on('data', chunk => (stderr += chunk))
  const soon = get => expect.poll(get, {timeout: 30_000})
  await soon(() => stderr).toContain('Extracted 1 message. Watching')
  app.write({'src/new/b.js': sourceOf({b: '{'})})
  await soon(() => stderr).toContain('error invalid-icu')
  expect(app.json('en.json')).toEqual({a: 'A'})
  app.write({'src/new/b.js': sourceOf({b: 'B'})})
  await soon(() => app.json('en.json')).toEqual({a: 'A', b: 'B'})
})

test('each command has a --help with an example', () => {
  const app = createApp({})
  for (const name of ['extract', 'merge', 'check', 'verify', 'update', 'compile', 'compile-folder'])
    expect(app.run(name, '--help').stdout).toContain(`Example:\n  intl-lockstep ${name} `)
})

afterEach(() => {
  vi.unstubAllGlobals()
})

test('progress shows for a long run on a terminal, and only there', () => {
  const written = []
  const stderr = {isTTY: false, write: text => written.push(text)}
  let seconds = 0
  vi.stubGlobal('process', {...process, env: {}, stderr, uptime: () => seconds})
  expect(progress('Reading')).toBeUndefined()
  stderr.isTTY = true
  const onProgress = progress('Reading')
  for (const done of [1, 2, 3]) {
    seconds += 1.5
    onProgress(done, 3)
  }
  // The next run, as under --watch, is a short one.
  for (const done of [1, 2, 3]) onProgress(done, 3)
  expect(written).toEqual(['\r\x1b[KReading 2/3', '\r\x1b[K'])
})

test.each(['extract', 'merge'])("%s replaces no locale's file but the default one's", command => {
  const files = {'lang/de_AT.json': {a: 'Sag A'}, 'lang/en.json': {}}
  const app = createApp(MESSAGES, files, {messagesDir: 'build'})
  app.run('extract')
  expect(app.cli(command, '--out-file', './lang/de_AT.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('it holds the de-AT translations')
  })
  expect(app.json('lang/de_AT.json')).toEqual({a: 'Sag A'})
  app.run(command, '--out-file', 'lang/en.json')
  expect(Object.keys(app.json('lang/en.json'))).toEqual(['a', 'b'])
})
