// Compiling, reporting, inlining and caching, in real builds of each bundler.
import {existsSync, readFileSync, rmSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {originalPositionFor, TraceMap} from '@jridgewell/trace-mapping'
import {describe, expect, test} from 'vitest'
import {BUNDLERS, createApp, load, OLDER_BUNDLERS, useBundlers} from '../../support/bundlers.js'
import {openBuild, useBrowser} from '../../support/pages.js'
import {REPO, runNode} from '../../support/project.js'
import {catalogsOf, GERMAN, scriptsOf, SHOP, SHOP_OPTIONS} from '../../support/shop.js'

useBundlers()
useBrowser()

const CLEAN = {errors: '', warnings: ''}
const PARSER = 'EXPECT_ARGUMENT_CLOSING_BRACE'
/** The first six characters of the base64 SHA-512 of `Hello`. */
const HELLO_ID = 'NhX4DJ'
const PATIENT = {timeout: 30_000}
const use = descriptor => `globalThis.intl.formatMessage(${descriptor})\n`

describe.each(BUNDLERS)('$name', ({name, build, watch}) => {
  test('compiles TSX and ids with a query, writes sidecars, and calls back once a file', async () => {
    const app = createApp({
      'src/main.tsx': `import './other.js?variant=1'
const count: number = 1
console.log(<FormattedMessage defaultMessage="Hello" values={{count}} />)`,
      'src/other.js': use(`{id: 'other', defaultMessage: 'Hi {name}', description: 'A secret'}`)
    })
    const calls = []
    const onMsgExtracted = path => calls.push(path)
    expect(await build(app, {ast: true, messagesDir: 'messages', onMsgExtracted})).toEqual(CLEAN)

    const code = scriptsOf(app.output())
    expect(code).toContain(HELLO_ID)
    expect(code).not.toMatch(/A secret|Hi \{name\}/)
    expect(app.json('messages/src/main.tsx.json')).toEqual([
      {id: HELLO_ID, defaultMessage: 'Hello'}
    ])
    expect(app.json('messages/src/other.js.json')).toEqual([
      {id: 'other', defaultMessage: 'Hi {name}', description: 'A secret'}
    ])
    expect(calls).toEqual([app.path('src/main.tsx'), app.path('src/other.js')])
  })

  test.each([{}, {split: true}])('keeps source maps with %j', async options => {
    const source = `import('./lazy.js').then(console.log)
globalThis.intl.formatMessage({
  defaultMessage: 'Hello',
  description: 'Gone'
}); globalThis.landmark()`
    const app = createApp({'src/main.js': source, 'src/lazy.js': use(`{defaultMessage: 'Lazy'}`)})
    await build(app, {ast: true, ...options}, {sourcemap: true, minify: name === 'esbuild'})

    const output = app.output()
    const file = Object.keys(output).find(each => /^main-.*\.js$/.test(each))
    const lines = output[file].split('\n')
    const line = lines.findIndex(each => each.includes('globalThis.landmark'))
    const column = lines[line].indexOf('globalThis.landmark')
    const map = new TraceMap(output[`${file}.map`])
    const original = originalPositionFor(map, {line: line + 1, column})
    expect(original).toMatchObject({
      source: expect.stringMatching(/src\/main\.js$/),
      line: 5,
      column: 4
    })
    expect(map.sourcesContent).toContain(source)
  })

  test('reports through the host, and fails only for files that are bundled', async () => {
    const broken = use(`{defaultMessage: 'Hi {name'}`)
    const app = createApp({'src/main.js': broken, 'src/main.test.js': use('{defaultMessage: x}')})
    const failed = await build(app)
    expect(failed.errors).toContain('invalid-icu')
    expect(failed.errors).toMatch(/src\/main\.js:1:4[78]/)

    app.write({'src/main.js': use(`{id: 'a', defaultMessage: globalThis.text}`)})
    const warned = await build(app)
    expect(warned.errors).toBe('')
    expect(warned.warnings).toContain('src/main.js:1:')
    expect(warned.warnings).toContain('src/main.test.js:1:')
  })

  test('fails on an id with two texts in two files', async () => {
    const app = createApp({
      'src/main.js': `import './other.js'\n${use(`{id: 'a', defaultMessage: 'One'}`)}`,
      'src/other.js': use(`{id: 'a', defaultMessage: 'Two'}`)
    })
    expect((await build(app)).errors).toContain('id-conflict')
  })

  test('inlines a locale, with its plural rules, references and gaps', async () => {
    const app = createApp({...SHOP, 'lang/pl.json': {...SHOP['lang/pl.json'], 'day.1': 'Pn'}})
    const options = {locale: 'pl', removeDefaultMessage: true, alwaysInclude: ['day.*']}
    expect((await build(app, {...SHOP_OPTIONS, ...options})).errors).toBe('')
    expect(scriptsOf(app.output())).not.toMatch(/Laden|"Shop"| items/)

    const page = await openBuild(app)
    const seen = await page.evaluate(async () => {
      const {cart, help, getSnapshot} = window.shop
      return [await cart(3), await cart(5), await help(), getSnapshot()]
    })
    expect(seen).toEqual([
      ['3 rzeczy!', 'Cena'],
      ['5 rzeczy', 'Cena'],
      ['Help', 'Sklep', 'Cena'],
      {locale: 'pl', defaultLocale: 'pl', messages: {'day.1': [{type: 0, value: 'Pn'}]}}
    ])
    expect([page.catalogs, page.problems]).toEqual([[], []])
  })

  test('refuses to inline a reference whose text it meets too late', async () => {
    const files = {
      'src/main.js': `import '../../outside.js'\n${use(`{id: 'far'}`)}`,
      'lang/de.json': {},
      '../outside.js': use(`{id: 'far', defaultMessage: 'Far'}`)
    }
    const app = createApp(files, 'app')
    const options = {translations: 'lang/[locale].json', locale: 'de'}
    expect((await build(app, options)).errors).toContain('not-scanned')
    expect((await build(app, {...options, include: ['src', '../outside.js']})).errors).toBe('')
    expect(scriptsOf(app.output()).match(/Far/g)).toHaveLength(2)
  })

  test('refuses a locale that has no translations, and `locale` with `split`', async () => {
    const app = createApp(SHOP)
    expect((await build(app, {...SHOP_OPTIONS, locale: 'fr'})).errors).toContain('de, en, pl')
    const both = await build(app, {...SHOP_OPTIONS, locale: 'de', split: true})
    expect(both.errors).toContain('`locale` and `split` cannot be used together')
  })

  test('removes the parser, and refuses a text that needs it', async () => {
    const app = createApp(SHOP)
    await build(app, {ast: true}, {cache: true})
    expect(scriptsOf(app.output())).toContain(PARSER)
    expect(await build(app, {ast: true, removeParser: true}, {cache: true})).toEqual(CLEAN)
    expect(scriptsOf(app.output())).not.toContain(PARSER)
    const page = await openBuild(app)
    expect(await page.evaluate(() => window.shop.cart(2))).toEqual(['2 items', 'Price'])

    app.write({'src/blank.js': use(`{id: 'a', defaultMessage: globalThis.text}`)})
    expect((await build(app, {ast: true, removeParser: true})).errors).toContain('needs-parser')
    const tolerant = await build(app, {ast: true, removeParser: true, throws: false})
    expect(tolerant).toEqual({errors: '', warnings: expect.stringContaining('needs-parser')})
  })

  test('extracts, checks and ships workspace packages, and translates installed ones', async () => {
    const app = createApp(
      {
        'package.json': {name: 'app', type: 'module', dependencies: {ui: '*'}},
        'src/main.js': `import 'ui'\nimport 'widget'\nimport '../../aliased.js'\n${use(`{id: 'ok'}`)}`,
        'lang/de.json': {close: 'Zu', next: 'Weiter', more: 'Mehr'},
        '../aliased.js': use(`{id: 'more', defaultMessage: 'More'}`),
        '../ui/package.json': {name: 'ui', type: 'module', main: 'index.js'},
        '../ui/index.js':
          use(`{id: 'close', defaultMessage: 'Close'}`) + use(`{id: 'ok', defaultMessage: 'Okay'}`),
        'node_modules/widget/package.json': {name: 'widget', type: 'module', main: 'index.js'},
        'node_modules/widget/index.js':
          use(`{id: 'next', defaultMessage: 'Next'}`) + use(`{id: 'back', defaultMessage: 'Back'}`)
      },
      'app'
    )

    symlinkSync(app.path('../ui'), app.path('node_modules/ui'))
    const options = {translations: 'lang/[locale].json', removeDefaultMessage: true}

    expect((await build(app, {...options, split: true, messagesDir: 'messages'})).errors).toBe('')
    expect(catalogsOf(app.output(), 'close')).toEqual({
      de: {back: null, close: 'Zu', more: 'Mehr', next: 'Weiter', ok: 'Okay'},
      en: {back: null, close: 'Close', more: 'More', next: null, ok: 'Okay'}
    })
    // No catalog has the installed package's own texts.
    expect(scriptsOf(app.output())).toMatch(/Next[^]*Back/)

    expect((await build(app, {...options, locale: 'de'})).errors).toBe('')
    expect(
      scriptsOf(app.output())
        .match(/Zu|Weiter|Mehr|Okay/g)
        .sort()
    ).toEqual(['Mehr', 'Okay', 'Okay', 'Weiter', 'Zu'])

    app.write({'lang/de.json': {close: 'Zu {who}'}})
    expect((await build(app, {...options, split: true})).errors).toContain('unknown-argument')
  })

  test.each([{locale: 'de'}, {split: true}])(
    'a warm cache gives a cold build with %j',
    async mode => {
      const app = createApp({...SHOP, 'intl-lockstep.config.json': {...SHOP_OPTIONS, ...mode}})
      await build(app, {}, {cache: true})
      const edits = [
        {'lang/de.json': {...GERMAN, title: 'Kiosk'}},
        {'intl-lockstep.config.json': {...SHOP_OPTIONS, ...mode, ast: false}}
      ]
      for (const edit of edits) {
        const before = app.output()
        app.write(edit)
        await build(app, {}, {cache: true})
        const warm = app.output()
        expect(warm).not.toEqual(before)
        await build(app)
        expect(warm).toEqual(app.output())
      }
    }
  )

  test.each([{locale: 'de'}, {split: true}])(
    'watch mode follows all inputs with %j',
    async mode => {
      const config = {translations: 'lang/[locale].json', messagesDir: 'messages', ...mode}
      const broken = {'lang/de.json': {...GERMAN, help: '{'}}
      const app = createApp({...SHOP, ...broken, 'intl-lockstep.config.json': config})
      const state = await watch(app, {})
      const everything = () => Object.values(app.output()).join()
      // A watcher may still be starting, so the edit is repeated until it shows.
      const edit = (files, look) =>
        expect
          .poll(() => (look() ? true : app.write(files)), {...PATIENT, interval: 400})
          .toBe(true)
      await expect.poll(() => state.errors, PATIENT).toMatch('invalid-icu')

      await edit({'lang/de.json': GERMAN}, () => state.errors === '')
      await edit(broken, () => /invalid-icu/.test(state.errors))
      await edit({'lang/de.json': {...GERMAN, help: 'Rat'}}, () => everything().includes('"Rat"'))
      const fresh = {'src/blank.js': use(`{id: 'new', defaultMessage: 'Fresh'}`)}
      await edit(fresh, () => everything().includes('Fresh'))
      expect(app.json('messages/src/blank.js.json')).toEqual([{id: 'new', defaultMessage: 'Fresh'}])
      if (mode.split)
        await edit({'lang/fr.json': {help: 'Aide'}}, () => everything().includes('Aide'))
      const withAst = {'intl-lockstep.config.json': {...config, ast: true}}
      await edit(withAst, () => /value"?: ?"Rat"/.test(everything()))

      await build(app, {}, {outDir: '.cold'})
      await expect.poll(() => app.output(), PATIENT).toMatchObject(app.output('.cold'))
    }
  )
})

test.each([
  ['build(settings)', ['missing-translation', 'unknown-argument']],
  [
    'context(settings).then(it => it.rebuild().finally(it.dispose))',
    ['missing-translation', 'unknown-argument']
  ],
  ["build({...settings, logLevel: 'error'})", ['unknown-argument']],
  ["build({...settings, logLevel: 'silent'})", []]
])('esbuild.%s prints each problem once', (call, codes) => {
  const app = createApp({
    ...SHOP,
    'lang/de.json': {...GERMAN, help: 'Hilfe {name}'},
    'build.js': `import esbuild from 'esbuild'
import lockstep from 'intl-lockstep/esbuild'
const plugins = [lockstep({translations: 'lang/[locale].json', locale: 'de'})]
const settings = {entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', plugins}
await esbuild.${call}.catch(() => (process.exitCode = 1))`
  })
  const {status, stderr} = runNode(['build.js'], app.root, {NO_COLOR: '1'})
  const printed = stderr.match(/missing-translation|unknown-argument/g) ?? []
  expect([status, printed.sort()]).toEqual([1, codes])
})

test('esbuild names a file with messages that an earlier plugin took', async () => {
  const app = createApp({
    'src/main.js': `import './plain.js'\n${use("{defaultMessage: 'Hi'}")}`,
    'src/plain.js': ''
  })
  const other = {
    name: 'other',
    setup: build => build.onLoad({filter: /\.js$/}, ({path}) => ({contents: readFileSync(path)}))
  }
  const ours = load('intl-lockstep/esbuild')()
  const warnedOf = async plugins => {
    const settings = {absWorkingDir: app.root, entryPoints: ['src/main.js'], bundle: true}
    const {warnings} = await load('esbuild').build({
      ...settings,
      write: false,
      logLevel: 'silent',
      plugins
    })
    return warnings.map(({location, text}) => `${location.file} ${text}`)
  }
  expect(await warnedOf([other, ours])).toEqual([expect.stringMatching(/main\.js .*not-compiled/)])
  expect(await warnedOf([ours, other])).toEqual([])
})

test('esbuild writes each build that shares its settings, unless `write` is off', async () => {
  const app = createApp(SHOP)
  const {build} = load('esbuild')
  const plugins = [load('intl-lockstep/esbuild')({...SHOP_OPTIONS, split: true})]
  const settings = {
    absWorkingDir: app.root,
    entryPoints: ['src/main.js'],
    bundle: true,
    outdir: 'dist',
    logLevel: 'silent',
    plugins
  }
  for (const next of [() => settings, () => settings, () => ({...settings})]) {
    await build(next())
    expect(app.output()).toHaveProperty(['intl-manifest.json'])
    rmSync(app.path('dist'), {recursive: true})
  }
  const {outputFiles} = await build({...settings, write: false})
  expect(outputFiles.map(file => file.path)).toContain(app.path('dist/intl-manifest.json'))
  expect(existsSync(app.path('dist'))).toBe(false)
})

test("each plugin fits the type of its bundler's config", () => {
  const configs = {
    vite: ['vite', 'UserConfig'],
    rollup: ['rollup', 'RollupOptions'],
    webpack: ['webpack', 'Configuration'],
    rspack: ['@rspack/core', 'Configuration'],
    esbuild: ['esbuild', 'BuildOptions']
  }
  const files = Object.entries(configs).map(([name, [host, type]]) => [
    `${name}.mts`,
    `import type {${type}} from '${host}'
import lockstep from 'intl-lockstep/${name}'
export const config: ${type} = {plugins: [lockstep({split: true})]}
// @ts-expect-error
lockstep({split: 'yes'})`
  ])
  const app = createApp(Object.fromEntries(files))
  const tsc = [join(REPO, 'node_modules/typescript/bin/tsc'), '--noEmit', '--skipLibCheck']
  const names = files.map(([name]) => name)
  const result = runNode([...tsc, '--strict', '--module', 'nodenext', ...names], app.root)
  expect(result).toMatchObject({status: 0, stdout: ''})
})

test.each(OLDER_BUNDLERS)('$name splits, inlines and removes the parser', async ({build}) => {
  const app = createApp(SHOP)
  for (const mode of [{split: true}, {locale: 'de'}]) {
    expect((await build(app, {...SHOP_OPTIONS, ...mode, removeParser: true})).errors).toBe('')
    expect(scriptsOf(app.output())).not.toContain(PARSER)
    const page = await openBuild(app)
    const cart = () => window.shop.setLocale('de').then(() => window.shop.cart(2))
    expect(await page.evaluate(cart)).toEqual(['2 Dinge', 'Preis'])
  }
})
