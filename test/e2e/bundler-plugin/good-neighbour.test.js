// What our plugins leave alone, and how they get on with a host's other plugins, ids and folders.
import {readFileSync, symlinkSync} from 'node:fs'
import {originalPositionFor, TraceMap} from '@jridgewell/trace-mapping'
import {describe, expect, test} from 'vitest'
import {bundler, BUNDLERS, createApp, load, useBundlers} from '../../support/bundlers.js'
import {catalogsOf, scriptsOf} from '../../support/shop.js'

useBundlers()

const CLEAN = {errors: '', warnings: ''}
const PACKS = ['webpack', 'rspack', 'webpack 5.61', 'rspack 1']
const SPLIT = {translations: 'lang/[locale].json', split: true, removeDefaultMessage: true}
/** The first six characters of the base64 SHA-512 of `Hello`. */
const HELLO_ID = 'NhX4DJ'
const use = descriptor => `globalThis.intl.formatMessage(${descriptor})\n`
const message = id => use(`{id: '${id}', defaultMessage: 'Text of ${id}'}`)

const STAMP_LOADER = {'stamp.cjs': `module.exports = code => code.replace('STAMP', 'stamped')`}
const stamp = code => code.replace('STAMP', 'stamped')
const esbuildStamp = {
  name: 'stamp',
  setup: host =>
    host.onLoad({filter: /\.js$/}, ({path}) => ({contents: stamp(readFileSync(path, 'utf8'))}))
}

/** Settings with which the host turns STAMP into `stamped`. */
function stamping(name, app) {
  if (name === 'esbuild') return {plugins: [esbuildStamp]}
  if (!/pack/.test(name))
    return {plugins: [{name: 'stamp', transform: code => ({code: stamp(code), map: null})}]}
  // By default, a module's id is a hash that covers the names of its loaders.
  const optimization = {minimize: false, moduleIds: 'named', chunkIds: 'named'}
  return {rules: [{test: /\.js$/, loader: app.path('stamp.cjs')}], webpack: {optimization}}
}

function originOf(output, marker) {
  const file = Object.keys(output).find(each => /^main-.*\.js$/.test(each))
  const lines = output[file].split('\n')
  const line = lines.findIndex(each => each.includes(marker))
  const place = {line: line + 1, column: lines[line].indexOf(marker)}
  return originalPositionFor(new TraceMap(output[`${file}.map`]), place)
}

describe.each(BUNDLERS)('$name', ({name, build}) => {
  test('an app with another plugin and no messages builds the same with ours as without', async () => {
    const app = createApp({
      ...STAMP_LOADER,
      'src/main.js': `import {a} from './a.js'\nconsole.log(a, 'STAMP', import('./lazy.js'))`,
      'src/a.js': `export const a = ['STAMP', globalThis.formatMessage]`,
      'src/lazy.js': `export default 'STAMP'`
    })
    const settings = {...stamping(name, app), sourcemap: true}
    await build(app, null, settings)
    const without = app.output()
    expect(scriptsOf(without).match(/stamped/g)).toHaveLength(3)
    expect(await build(app, {ast: true}, settings)).toEqual(CLEAN)
    expect(app.output()).toEqual(without)
  })

  test('leaves its output out of the scan, and keeps sidecars in a folder that is emptied', async () => {
    const app = createApp({'.gitignore': '', 'src/main.js': message('a')})
    const settings = {keepsOutput: true, output: {clean: true}}
    expect(await build(app, {messagesDir: 'dist/messages'}, settings)).toEqual(CLEAN)
    app.write({'src/main.js': use(`{id: 'a', defaultMessage: 'Changed'}`)})
    expect(await build(app, {messagesDir: 'dist/messages'}, settings)).toEqual(CLEAN)
    expect(Object.keys(app.output('dist/messages'))).toEqual(['src/main.js.json'])
  })
})

test.each([...PACKS, 'esbuild', 'esbuild 0.19'])('%s finds the file of each module', async name => {
  const isPack = /pack/.test(name)
  const requests = {
    hash: './hash.js#x',
    url: './url.js?url',
    both: './both.js?a#b',
    ...(isPack && {
      matched: './x.js!=!!!../../stamp.cjs!./matched.js',
      inline: '!!../../stamp.cjs!./inline.js',
      unruled: '-!../../stamp.cjs!./unruled'
    })
  }
  const ids = Object.keys(requests)
  const imports = Object.values(requests).map(request => `import '${request}'\n`)
  const files = {
    '../stamp.cjs': STAMP_LOADER['stamp.cjs'],
    ...Object.fromEntries(ids.map(id => [`src/${id}.js`, message(id)])),
    'package.json': {},
    'src/main.js': imports.join('') + message('main'),
    'lang/de.json': Object.fromEntries([...ids, 'main'].map(id => [id, `de ${id}`]))
  }
  const app = createApp(files, 'C#')
  expect(await bundler(name).build(app, SPLIT)).toEqual(CLEAN)
  expect(scriptsOf(app.output())).not.toContain('Text of')
  expect(catalogsOf(app.output(), 'formatMessage').de).toEqual(files['lang/de.json'])
})

describe.each(['webpack', 'rspack'])('%s', name => {
  const {build} = bundler(name)

  test('leaves the text of a source and the bytes of a video as they are', async () => {
    const video = Buffer.from([0x47, 0xff, 0xfe, 0x80])
    const app = createApp({
      'src/main.js': `import one from 'raw-loader!./a.js'
import two from '!!raw-loader!./a.js'
console.log(one, two, new URL('./video.ts', import.meta.url))`,
      'src/a.js': use(`{defaultMessage: 'Hello'}`),
      'src/video.ts': video
    })
    expect((await build(app, {}, {output: {assetModuleFilename: 'video.ts'}})).errors).toBe('')
    expect(scriptsOf(app.output())).not.toContain(HELLO_ID)
    expect(readFileSync(app.path('dist/video.ts'))).toEqual(video)
  })

  test('compiles a virtual module, and says that it is not extracted', async () => {
    const code = use(`{defaultMessage: 'Hello'}`)
    const {experiments} = load(name === 'webpack' ? name : '@rspack/core')
    const [request, plugin] =
      name === 'webpack'
        ? ['virtual:made', new experiments.schemes.VirtualUrlPlugin({made: code})]
        : ['./made.js', new experiments.VirtualModulesPlugin({'src/made.js': code})]
    const app = createApp({'src/main.js': `import '${request}'`})
    const {warnings} = await build(app, {removeDefaultMessage: true}, {plugins: [plugin]})
    expect(warnings).toContain('not-scanned')
    expect(scriptsOf(app.output())).toContain(`id: "${HELLO_ID}", defaultMessage: 'Hello'`)
  })

  test('a stored cache notices a value that `overrideIdFn` closes over', async () => {
    const app = createApp({'src/main.js': use(`{defaultMessage: 'Hello'}`)})
    for (const prefix of ['first', 'second']) {
      await build(app, {overrideIdFn: () => `${prefix}.id`}, {cache: true})
      expect(scriptsOf(app.output())).toContain(`${prefix}.id`)
    }
  })
})

test.each(['webpack', 'rspack', 'esbuild'])(
  '%s notices a new config file as it watches',
  async name => {
    const app = createApp({
      'src/main.js': `import './other.js'\n${use(`{defaultMessage: 'Hi'}`)}`,
      'src/other.js': `globalThis.tr({defaultMessage: 'Hello'})`
    })
    const state = await bundler(name).watch(app, {})
    await expect.poll(() => state.errors, {timeout: 30_000}).toBe('')
    app.write({'intl-lockstep.config.json': {additionalFunctionNames: ['tr']}})
    await expect.poll(() => scriptsOf(app.output()), {timeout: 30_000}).toContain(HELLO_ID)
  }
)

test.each(['webpack', 'rspack', 'esbuild'])(
  '%s maps a compiled file to its own source',
  async name => {
    const source = `type Gone = 1\n\n\nglobalThis.intl.formatMessage({defaultMessage: 'Hello'}); globalThis.landmark()`
    const compile = (sourcemap, sourcefile) =>
      load('esbuild').transformSync(source.replace('landmark', sourcemap), {
        loader: 'ts',
        sourcemap,
        sourcefile
      })
    const external = compile('external', '../original/b.ts')
    const app = createApp({
      'src/main.js': `import './a.js'\nimport './b.js'`,
      'src/a.js': compile('inline', 'a.ts').code,
      'src/b.js': `${external.code}//# sourceMappingURL=../maps/b.js.map\n`,
      'maps/b.js.map': external.map
    })
    const rules = [{test: /\.js$/, enforce: 'pre', loader: 'source-map-loader'}]
    expect(await bundler(name).build(app, {ast: true}, {sourcemap: true, rules})).toEqual(CLEAN)
    expect(
      ['inline', 'external'].map(each => originOf(app.output(), `globalThis.${each}`))
    ).toMatchObject([
      {source: expect.stringMatching(/\bsrc\/a\.ts$/), line: 4, column: 58},
      {source: expect.stringMatching(/(?<!src)\/original\/b\.ts$/), line: 4, column: 58}
    ])
  }
)

test.each(['webpack', 'rspack', 'esbuild'])('%s compiles Vue, Svelte and MDX', async name => {
  const call = text => `intl.formatMessage({defaultMessage: '${text}', description: 'Gone'})`
  const components = {
    'a.svelte': `<script>let {intl} = $props()</script><p>{${call('Svelte {n}')}}</p>`,
    'b.mdx': `export const a = intl => ${call('MDX')}\n\n<FormattedMessage defaultMessage="Hello" />`,
    ...(name !== 'esbuild' && {
      'c.vue': `<script>export default {title: intl => ${call('Script')}}</script>
<template><p :title="${call('Vue')}" /></template>`
    })
  }
  const names = Object.keys(components)
  const app = createApp({
    ...Object.fromEntries(names.map(each => [`src/${each}`, components[each]])),
    'src/main.js': names.map(each => `import('./${each}').then(console.log)`).join('\n')
  })
  const rules = ['svelte', 'vue'].map(kind => ({
    test: RegExp(`${kind}$`),
    loader: `${kind}-loader`
  }))
  const settings =
    name === 'esbuild'
      ? {innerPlugins: [load('esbuild-svelte')(), load('@mdx-js/esbuild').default()]}
      : {
          rules: [...rules, {test: /mdx$/, loader: '@mdx-js/loader'}],
          plugins: [new (load('vue-loader').VueLoaderPlugin)()]
        }
  const options = {
    messagesDir: 'messages',
    removeDefaultMessage: true,
    idInterpolationPattern: '[name].[sha512:contenthash:hex:6]'
  }
  expect((await bundler(name).build(app, options, settings)).errors).toBe('')
  const extracted = names.flatMap(each => app.json(`messages/src/${each}.json`))
  expect(extracted).toHaveLength(name === 'esbuild' ? 3 : 5)
  const code = scriptsOf(app.output())
  expect(extracted.filter(({id}) => !code.includes(id))).toEqual([])
  expect(code).not.toMatch(/Gone|defaultMessage/)
})

describe('esbuild', () => {
  const {build} = bundler('esbuild')

  test('builds in a linked working folder', async () => {
    const app = createApp({'src/main.js': message('a'), 'lang/de.json': {a: 'A'}}, 'deep/app')
    symlinkSync(app.root, app.path('../../link'))
    const esbuild = {
      absWorkingDir: app.path('../../link'),
      entryPoints: ['src/main.js'],
      outdir: 'dist'
    }
    expect(await build(app, SPLIT, {esbuild})).toEqual(CLEAN)
    expect(catalogsOf(app.output(), 'formatMessage').de).toEqual({a: 'A'})
  })

  test('compiles stdin anew for each build, and what the plugins in its care load', async () => {
    const app = createApp({
      'src/main.js': '',
      'src/a.js': `${message('a')}console.log('STAMP')`,
      'lang/de.json': {a: 'A!', b: 'B!', [HELLO_ID]: 'Hallo'}
    })
    const virtual = {
      name: 'virtual',
      setup(host) {
        host.onResolve({filter: /^made-up$/}, ({path}) => ({path, namespace: 'virtual'}))
        host.onLoad({filter: /./, namespace: 'virtual'}, () => ({contents: message('b')}))
      }
    }
    const contents = `import './a.js'\nimport 'made-up'\n${use(`{defaultMessage: 'Hello'}`)}`
    const settings = {
      absWorkingDir: app.root,
      bundle: true,
      write: false,
      logLevel: 'silent',
      stdin: {contents, resolveDir: 'src'}
    }
    const textsIn = async locale => {
      const options = {translations: SPLIT.translations, locale}
      settings.plugins = [load('intl-lockstep/esbuild')(options, [virtual, esbuildStamp])]
      const {outputFiles} = await load('esbuild').build(settings)
      return outputFiles[0].text.match(/stamped|(?<=defaultMessage: ")[^"]+/g)
    }
    expect(await textsIn('de')).toEqual(['A!', 'stamped', 'B!', 'Hallo'])
    expect(await textsIn('en')).toEqual(['Text of a', 'stamped', 'Text of b', 'Hello'])
  })
})
