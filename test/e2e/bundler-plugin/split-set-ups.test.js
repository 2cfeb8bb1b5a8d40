// `split` under webpack, Rspack and esbuild, where a page is more than one plain build.
import {readFileSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {bundler, createApp, load, useBundlers} from '../../support/bundlers.js'
import {newPage, openBuild, serve, useBrowser} from '../../support/pages.js'
import {runNode} from '../../support/project.js'
import {catalogsOf, GERMAN, scriptsOf, SHOP, SHOP_OPTIONS} from '../../support/shop.js'

useBundlers()
useBrowser()

const SPLIT = {...SHOP_OPTIONS, split: true, removeDefaultMessage: true}
const cartInGerman = () => window.shop.setLocale('de').then(() => window.shop.cart(2))
const withMain = (code, files) => ({
  ...SHOP,
  'src/main.js': `${SHOP['src/main.js']}
window.show = descriptor => intl().formatMessage(descriptor)
window.ask = worker => new Promise(resolve => (worker.onmessage = ({data}) => resolve(data)))
${code}`,
  ...files
})
const WORKERS = {
  'lang/de.json': {...GERMAN, done: 'Fertig'},
  'src/posts.js': `import {defineMessage} from '@formatjs/intl'
postMessage(defineMessage({id: 'done', defaultMessage: 'Done'}))`,
  'src/inline.worker.js': `import {setLocale} from 'intl-lockstep/runtime'
import {price} from './price.js'
setLocale('de').then(price).catch(String).then(text => postMessage(text))`
}
/** As worker-loader, which does not run under Rspack. */
const INLINE_LOADER = `exports.pitch = function (request) {
  const done = this.async()
  const entry = new this._compiler.webpack.EntryPlugin(this.context, '!!' + request, {name: 'inline'})
  const filename = require('node:path').basename(this.resourcePath)
  this._compilation.createChildCompiler(request, {filename}, [entry]).runAsChild((error, _, child) => {
    const code = JSON.stringify(child?.getAsset(filename).source.source())
    done(error, \`export default () => new Worker(URL.createObjectURL(new Blob([\${code}])))\`)
  })
}`

async function expectWorkersToTranslate(app) {
  const page = await openBuild(app)
  expect(await page.evaluate(() => window.ask(window.inline()))).toBe('Preis')
  await page.evaluate(() => window.shop.setLocale('de'))
  const descriptor = await page.evaluate(() => window.ask(window.posts()))
  await expect.poll(() => page.evaluate(each => window.show(each), descriptor)).toBe('Fertig')
}

describe.each(['webpack', 'rspack', 'esbuild'])('%s', name => {
  const {build} = bundler(name)

  test('keeps two builds of one name apart on a page', async () => {
    const app = createApp(SHOP)
    const output = {uniqueName: 'second'}
    await build(app, SPLIT)
    app.write({
      'lang/de.json': {...GERMAN, title: 'Kiosk'},
      'lang/ar.json': {},
      'src/second.js': SHOP['src/main.js'].replace('window.shop', 'window.second')
    })
    await build(app, SPLIT, {entries: ['second'], keepsOutput: true, output})
    const page = await openBuild(app, {entries: ['main', 'second']})
    const titles = () =>
      Promise.all([window.shop, window.second].map(each => each.setLocale('de').then(each.title)))
    expect([await page.evaluate(titles), page.problems]).toEqual([['Laden', 'Kiosk'], []])
  })

  test("shows the texts of a library under the page's provider", async () => {
    const app = createApp(withMain(''))
    const library = createApp({
      'lang/de.json': {offer: 'Angebot'},
      'src/library.js': `import {defineMessage} from '@formatjs/intl'
window.offer = () => window.show(defineMessage({id: 'offer', defaultMessage: 'Offer'}))`
    })
    await build(app, SPLIT)
    const output = {library: {type: 'window', name: 'library'}}
    const settings = {entries: ['library'], outDir: app.path('dist'), keepsOutput: true, output}
    expect((await build(library, SPLIT, settings)).errors).toBe('')
    const page = await openBuild(app, {entries: ['library', 'main']})
    expect(await page.evaluate(() => window.shop.setLocale('de').then(window.offer))).toBe(
      'Angebot'
    )
  })

  test('shows a text that another plugin changed or made, also from a warm cache', async () => {
    const change = code =>
      code
        .replace("'Help'", "'Help!'")
        .replace("'blank page'", "window.intl.formatMessage({defaultMessage: 'Hello'})")
    const app = createApp(
      withMain('window.intl = {formatMessage: window.show}', {
        'lang/de.json': {...GERMAN, NhX4DJ: 'Hallo'},
        'change.cjs': `module.exports = ${change}`
      })
    )
    const onLoad = ({path}) => ({contents: change(readFileSync(path, 'utf8'))})
    const rule = {test: /src/, enforce: 'pre', loader: app.path('change.cjs')}
    const settings =
      name === 'esbuild'
        ? {innerPlugins: [{name: 'change', setup: host => host.onLoad({filter: /src/}, onLoad)}]}
        : {plugins: [{apply: compiler => compiler.options.module.rules.push(rule)}], cache: true}
    await build(app, SPLIT, settings)
    expect((await build(app, SPLIT, settings)).warnings).toContain('not-scanned')
    const page = await openBuild(app)
    const texts = async locale => {
      await window.shop.setLocale(locale)
      return [(await window.shop.help())[0], await window.shop.blank()]
    }
    expect(await page.evaluate(texts, 'de')).toEqual(['Hilfe', 'Hallo'])
    expect(await page.evaluate(texts, 'en')).toEqual(['Help!', 'Hello'])
  })

  test('gives a server the whole locale, only if it asks for that', async () => {
    const main = `import {getServerSnapshot} from 'intl-lockstep/runtime'
import {createIntl} from '@formatjs/intl'
console.log(createIntl(getServerSnapshot('de')).formatMessage({id: 'help', defaultMessage: 'Help'}))`
    const app = createApp({...SHOP, 'package.json': {}, 'src/server.js': main})
    const settings = {
      format: 'cjs',
      esbuild: {platform: 'node', entryNames: '[name]'},
      webpack: {target: 'node'},
      output: {filename: '[name].js'}
    }
    expect((await build(app, SPLIT, {...settings, entries: ['server']})).errors).toBe('')
    expect(runNode(['dist/server.js'], app.root)).toMatchObject({stdout: 'Hilfe\n', stderr: ''})
    app.write({'src/main.js': `import {price} from './price.js'\nconsole.log(price)`})
    await build(app, SPLIT, settings)
    expect(scriptsOf(app.output())).not.toContain('Preis')
  })

  test("splits by message through the host's aliases", async () => {
    const app = createApp({
      'lang/de.json': {a: 'A', b: 'B'},
      'src/main.js': `import {m} from 'texts'\nwindow.intl.formatMessage(m.a)`,
      'src/m.js': `export const m = defineMessages({
  a: {id: 'a', defaultMessage: 'a'},
  b: {id: 'b', defaultMessage: 'b'}
})`
    })
    const alias = {texts: app.path('src/m.js')}
    const result = await build(
      app,
      {...SPLIT, ast: false},
      {esbuild: {alias}, webpack: {resolve: {alias}}}
    )
    expect(result).toEqual({errors: '', warnings: ''})
    expect(catalogsOf(app.output(), 'formatMessage').de).toEqual({a: 'A'})
  })

  test('holds nothing in the code for each pair of chunk and locale', async () => {
    const app = createApp(SHOP)
    await build(app, SPLIT)
    const before = scriptsOf(app.output()).length
    const more = ['fr', 'it', 'nl', 'sv']
    app.write(Object.fromEntries(more.map(locale => [`lang/${locale}.json`, {title: locale}])))
    await build(app, SPLIT)
    expect(scriptsOf(app.output()).length - before).toBeLessThanOrEqual(
      more.length * '"xx", '.length
    )
  })
})

describe.each(['webpack', 'rspack'])('%s', name => {
  const {build} = bundler(name)

  test.each([{}, {'intl-lockstep/runtime': {singleton: true, requiredVersion: false}}])(
    'shows the texts of a federated remote, with %j shared',
    async shared => {
      const remote = createApp({
        'package.json': {name: 'remote', type: 'module'},
        'lang/de.json': {offer: 'Angebot', title: 'Fremd', 'day.1': 'Mo'},
        'src/main.js': `import('intl-lockstep/runtime').then(console.log)`,
        'src/offer.js': `export const offer = intl => [
  intl.formatMessage({id: 'offer', defaultMessage: 'Offer'}),
  intl.formatMessage({id: 'title', defaultMessage: 'Foreign'})
]`
      })
      const {container} = load(name === 'webpack' ? name : '@rspack/core')
      const exposing = {
        name: 'remote',
        filename: 'remote.js',
        exposes: {'./offer': './src/offer.js'}
      }
      const federation = settings => [new container.ModuleFederationPlugin({...settings, shared})]
      const host = createApp({
        ...SHOP,
        'src/main.js': `window.ready = import('./app.js')`,
        'src/app.js': `${SHOP['src/main.js']}
window.offer = () => import('remote/offer').then(({offer}) => offer(intl()))`
      })
      const remotes = {remote: 'remote@/remote/remote.js'}
      const ofRemote = {
        plugins: federation(exposing),
        publicPath: '/remote/',
        outDir: host.path('dist/remote')
      }
      expect(
        (await build(host, SPLIT, {plugins: federation({name: 'host', remotes})})).errors
      ).toBe('')
      expect((await build(remote, SPLIT, ofRemote)).errors).toBe('')

      const page = await openBuild(host)
      const offer = async locale => {
        await window.ready
        await window.shop.setLocale(locale)
        return window.offer()
      }
      // The host's own text wins a clash of ids, and the remote has no Polish.
      expect(await page.evaluate(offer, 'de')).toEqual(['Angebot', 'Laden'])
      expect(await page.evaluate(offer, 'pl')).toEqual(['Offer', 'Sklep'])
      expect(page.problems).toEqual([])
    }
  )

  test.each(['new Worker', 'a child compiler'])('translates for workers, one by %s', async way => {
    const inline = name === 'webpack' ? 'worker-loader?inline=no-fallback' : '../inline.cjs'
    const posts =
      way === 'new Worker'
        ? `window.posts = () => new Worker(new URL('./posts.js', import.meta.url))`
        : `import Posts from '${inline}!./posts.js'\nwindow.posts = Posts`
    const main = `${posts}\nimport Inline from '${inline}!./inline.worker.js'\nwindow.inline = Inline`
    const app = createApp(withMain(main, {...WORKERS, 'inline.cjs': INLINE_LOADER}))
    expect((await build(app, SPLIT)).errors).toBe('')
    await expectWorkersToTranslate(app)
  })

  test('translates a page of Electron, which is opened as a file', async () => {
    const app = createApp(SHOP)
    const output = {filename: '[name].js', publicPath: './', globalObject: 'globalThis'}
    expect((await build(app, SPLIT, {webpack: {target: 'electron-renderer'}, output})).errors).toBe(
      ''
    )
    app.write({'dist/index.html': '<script src="main.js"></script>'})
    const page = await newPage()
    await page.goto(`file://${app.path('dist/index.html')}`)
    expect(await page.evaluate(cartInGerman)).toEqual(['2 Dinge', 'Preis'])
  })
})

describe('esbuild', () => {
  const {build} = bundler('esbuild')

  test.each([{publicPath: './'}, {outExtension: {'.js': '.mod'}}])('works with %j', async given => {
    const app = createApp(SHOP)
    const esbuild = {entryNames: '[name]', chunkNames: '[name]-[hash]', ...given}
    expect((await build(app, SPLIT, {esbuild})).errors).toBe('')
    const html = `<script>process = {env: {}}</script>
<script type="module" src="/static/main${given.outExtension ? '.mod' : '.js'}"></script>`
    const page = await newPage()
    await page.route(/\.mod$/, route => {
      const path = app.path(`dist/${route.request().url().split('/').at(-1)}`)
      return route.fulfill({path, contentType: 'text/javascript'})
    })
    await page.goto(`${await serve(app.path('dist'), () => html, '/static/')}/some/route`)
    expect(await page.evaluate(cartInGerman)).toEqual(['2 Dinge', 'Preis'])
  })

  test('ships no text whose use tree shaking took away', async () => {
    const secret = `export const mail = () => intl().formatMessage({id: 'mail', defaultMessage: 'Secret'})`
    const app = createApp({...SHOP, 'src/price.js': `${SHOP['src/price.js']}\n${secret}`})
    expect((await build(app, SPLIT, {minify: true})).errors).toBe('')
    expect(
      Object.values(app.output())
        .join()
        .match(/Secret|Preis/g)
    ).toEqual(['Preis', 'Preis'])
  })

  test('translates for a worker that is an entry, and for an inline one', async () => {
    const main = `import Inline from './inline.worker.js'
window.inline = Inline
window.posts = () => new Worker('/posts.js', {type: 'module'})`
    const app = createApp(withMain(main, WORKERS))
    const inline = load('./node_modules/esbuild-plugin-inline-worker/index.js').default({
      absWorkingDir: app.root,
      logLevel: 'silent',
      plugins: [load('intl-lockstep/esbuild')(SPLIT)]
    })
    const entryPoints = {'main-': 'src/main.js', posts: 'src/posts.js'}
    const settings = {innerPlugins: [inline], esbuild: {entryPoints, entryNames: '[name]'}}
    expect((await build(app, SPLIT, settings)).errors).toBe('')
    await expectWorkersToTranslate(app)
  })
})
