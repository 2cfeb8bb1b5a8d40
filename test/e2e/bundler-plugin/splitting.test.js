// `split`, in real builds of each bundler and in Chromium.
import {describe, expect, test} from 'vitest'
import {BUNDLERS, createApp, OLDER_BUNDLERS, useBundlers} from '../../support/bundlers.js'
import {openBuild, useBrowser} from '../../support/pages.js'
import {catalogsOf, GERMAN, scriptsOf, SHOP, SHOP_OPTIONS} from '../../support/shop.js'

useBundlers()
useBrowser()

const SPLIT = {...SHOP_OPTIONS, split: true, removeDefaultMessage: true}
const literal = value => [{type: 0, value}]
const bundler = name => [...BUNDLERS, ...OLDER_BUNDLERS].find(each => each.name === name)
const catalogNames = output => Object.keys(output).filter(file => /intl\/.*\.json$/.test(file))

describe.each(BUNDLERS)('$name', ({name, build}) => {
  test('emits a catalog for each chunk with messages, and a manifest', async () => {
    const app = createApp(SHOP)
    expect((await build(app, SPLIT)).errors).toBe('')
    const output = app.output()
    const manifest = JSON.parse(output['intl-manifest.json'])
    expect(manifest).toMatchObject({version: 1, locales: ['de', 'en', 'pl']})
    expect(Object.keys(output)).toEqual(expect.arrayContaining(Object.keys(manifest.chunks)))
    const listed = new Set(
      [...Object.values(manifest.chunks), manifest.whole ?? {}].flatMap(Object.values)
    )
    expect([...listed].sort()).toEqual(catalogNames(output))

    expect(catalogsOf(output, 'window.shop')).toEqual({
      de: {title: literal('Laden')},
      en: {title: literal('Shop')},
      pl: {title: literal('Sklep')}
    })
    // webpack puts the small shared module into both pages, and the others give it a chunk.
    const price = /pack/.test(name) && {price: literal('Cena')}
    expect(catalogsOf(output, 'help page').pl).toEqual({
      help: literal('Help'),
      title: literal('Sklep'),
      ...price
    })
    expect(catalogsOf(output, 'blank page')).toEqual({})
    expect(scriptsOf(output)).not.toMatch(/Laden|Hilfe|["']Help["']/)

    app.write({'lang/de.json': {...GERMAN, help: 'Rat'}})
    await build(app, SPLIT)
    const next = app.output()
    const added = catalogNames(next).filter(file => !(file in output))
    expect(added.filter(file => !JSON.parse(next[file]).help)).toEqual([])
    expect(catalogsOf(next, 'help page').de.help).toEqual(literal('Rat'))
    // A cache may keep any hashed file for ever.
    for (const file of Object.keys(next).filter(
      each => each in output && each !== 'intl-manifest.json'
    ))
      expect(next[file], file).toBe(output[file])
  })

  test('loads catalogs with their chunks, under a public path', async () => {
    const app = createApp(SHOP)
    await build(app, {...SPLIT, removeParser: true}, {publicPath: '/static/', minify: true})
    const page = await openBuild(app, {base: '/static/'})
    expect(page.catalogs).toEqual([])

    const title = locale => window.shop.setLocale(locale).then(window.shop.title)
    expect(await page.evaluate(title, 'de')).toBe('Laden')
    expect(page.catalogs).toEqual([expect.stringMatching(/^\/static\/.*intl\/de\.\w+\.json$/)])

    // Held back until its catalog is asked for, the code would never come if that came second.
    const asked = page.waitForRequest(/\.json$/)
    await page.route(/\.js$/, route => asked.then(() => route.continue()))
    expect(await page.evaluate(() => window.shop.cart(2))).toEqual(['2 Dinge', 'Preis'])
    expect(await page.evaluate(() => window.shop.blank())).toBe('blank page')

    expect(await page.evaluate(title, 'pl')).toBe('Sklep')
    const ids = await page.evaluate(() => Object.keys(window.shop.getSnapshot().messages).sort())
    expect(ids).toEqual(['cart', 'price', 'title'])
    expect(page.problems).toEqual([])

    await page.route(/\.json$/, route => route.fulfill({status: 503}), {times: 1})
    await expect(page.evaluate(() => window.shop.help())).rejects.toThrow(
      /\/static\/.*pl\.\w+\.json/
    )
    expect(await page.evaluate(() => window.shop.help())).toEqual(['Help', 'Sklep', 'Cena'])
  })

  test('has the messages for a top-level await in a chunk that the entry imports', async () => {
    const format = `${SHOP['src/format.js']}
import {setLocale} from 'intl-lockstep/runtime'
await setLocale('de')`
    const main = `${SHOP['src/main.js']}\ndocument.title = window.shop.title()`
    const app = createApp({...SHOP, 'src/format.js': format, 'src/main.js': main})
    await build(app, SPLIT)
    const page = await openBuild(app)
    await expect.poll(() => page.title()).toBe('Laden')
  })

  test('gives each entry its own catalogs, also where they share a runtime', async () => {
    const admin = `import * as runtime from 'intl-lockstep/runtime'
import {price} from './price.js'
window.shop = {...runtime, price}`
    const app = createApp({...SHOP, 'src/admin.js': admin})
    const webpack = {optimization: {runtimeChunk: 'single', minimize: false}}
    await build(app, SPLIT, {entries: ['main', 'admin'], webpack})
    const shared = /pack/.test(name) ? ['runtime'] : []
    const idsOf = async entry => {
      const page = await openBuild(app, {entries: [...shared, entry]})
      await page.evaluate(() => window.shop.setLocale('de'))
      return page.evaluate(() => Object.keys(window.shop.getSnapshot().messages))
    }
    expect([await idsOf('main'), await idsOf('admin')]).toEqual([['title'], ['price']])
  })

  test('warns of a computed id, and ships what `alwaysInclude` or a file beside it names', async () => {
    const app = createApp({
      ...SHOP,
      'lang/de.json': {...GERMAN, 'day.1': 'Mo', unused: 'Nie'},
      'src/blank.js': `export const render = key => ['blank page', window.intl.formatMessage({id: key})]`,
      'src/blank.intl.json': {en: {beside: 'Beside'}, de: {beside: 'Daneben'}}
    })
    const translations = ['lang/[locale].json', 'src/**/*.intl.json']
    const {errors, warnings} = await build(app, {
      split: true,
      translations,
      alwaysInclude: ['day.*']
    })
    expect(errors).toBe('')
    expect(warnings).toContain('computed-id')
    expect(warnings).toContain('src/blank.js:1:')
    expect(catalogsOf(app.output(), 'window.shop').de).toEqual({'day.1': 'Mo', title: 'Laden'})
    expect(catalogsOf(app.output(), 'blank page').de).toEqual({beside: 'Daneben'})
  })

  test('fails on a broken translation', async () => {
    const app = createApp({...SHOP, 'lang/de.json': {...GERMAN, help: 'Hilfe {name}'}})
    const {errors} = await build(app, SPLIT)
    expect(errors).toContain('unknown-argument')
    expect(errors).toContain('lang/de.json:4:')
  })
})

test.each(['vite', 'vite 6'])('%s fetches a catalog beside the CSS of its chunk', async name => {
  const cart = `import './cart.css'\n${SHOP['src/cart.js']}`
  const app = createApp({...SHOP, 'src/cart.js': cart, 'src/cart.css': 'body {margin: 7px}'})
  expect((await bundler(name).build(app, SPLIT, {minify: true})).errors).toBe('')
  const page = await openBuild(app)
  await page.evaluate(() => window.shop.setLocale('de'))

  const asked = page.waitForRequest(/\.json$/)
  await page.route(/\.css$/, route => asked.then(() => route.continue()))
  const [, texts] = await Promise.all([asked, page.evaluate(() => window.shop.cart(2))])
  expect(texts).toEqual(['2 Dinge', 'Preis'])
  expect(await page.evaluate(() => getComputedStyle(document.body).margin)).toBe('7px')
})

test.each(['vite', 'vite 6', 'webpack', 'rspack'])('%s translates in a worker', async name => {
  const main = `${SHOP['src/main.js']}
window.ask = () => new Promise(resolve => {
  new Worker(new URL('./worker.js', import.meta.url), {type: 'module'}).onmessage = ({data}) => resolve(data)
})`
  const worker = `import {setLocale} from 'intl-lockstep/runtime'
import {price} from './price.js'
setLocale('de').then(price).catch(String).then(text => postMessage(text))`
  const app = createApp({...SHOP, 'src/main.js': main, 'src/worker.js': worker})
  const {errors, warnings} = await bundler(name).build(app, SPLIT)
  expect([errors, warnings.match(/missing-translation|overwrites/g)]).toEqual([
    '',
    ['missing-translation']
  ])
  expect(catalogsOf(app.output(), 'window.shop').de).toEqual({title: literal('Laden')})
  expect(await (await openBuild(app)).evaluate(() => window.ask())).toBe('Preis')
})

test.each(['webpack', 'rspack'])(
  '%s in development only logs a missing translation',
  async name => {
    const logged = []
    const infrastructureLogging = {console: {...console, warn: (...all) => logged.push(all.join())}}
    const webpack = {mode: 'development', infrastructureLogging}
    const result = await bundler(name).build(createApp(SHOP), SPLIT, {webpack})
    expect(result).toEqual({errors: '', warnings: ''})
    expect(logged).toEqual([expect.stringContaining('"help" has no pl translation')])
  }
)

test('Vite leaves a source that is imported with ?raw as it is', async () => {
  const main = `import text from './price.js?raw'\nconsole.log(text)`
  const app = createApp({...SHOP, 'src/main.js': main})
  await bundler('vite').build(app, SPLIT)
  expect(scriptsOf(app.output())).toContain("{id: 'price', defaultMessage: 'Price'}")
  expect(app.json('dist/intl-manifest.json').chunks).toEqual({})
})

test.each(['webpack', 'rspack'])('%s honours a public path that is set in code', async name => {
  const main = `import './path.js'\n${SHOP['src/main.js']}`
  const app = createApp({
    ...SHOP,
    'src/main.js': main,
    'src/path.js': `__webpack_public_path__ = '/late/'`
  })
  await bundler(name).build(app, SPLIT)
  const page = await openBuild(app, {base: '/late/'})
  const cart = () => window.shop.setLocale('de').then(() => window.shop.cart(1))
  expect(await page.evaluate(cart)).toEqual(['1 Ding', 'Preis'])
})

test.each(['rollup', 'esbuild'])('a classic script from %s finds its catalogs', async name => {
  const main = SHOP['src/main.js'].replace(/.*import\(.*\n/g, '')
  const app = createApp({...SHOP, 'src/main.js': main})
  expect((await bundler(name).build(app, SPLIT, {format: 'iife'})).errors).toBe('')
  const page = await openBuild(app, {base: '/cdn/', type: 'text/javascript'})
  expect(await page.evaluate(() => window.shop.setLocale('de').then(window.shop.title))).toBe(
    'Laden'
  )
})

test.each(['webpack', 'rspack'])('%s links catalogs into module output', async name => {
  const app = createApp(SHOP)
  const output = {path: app.path('dist'), module: true, filename: '[name]-[contenthash].js'}
  const webpack = {output, experiments: {outputModule: true}}
  expect((await bundler(name).build(app, SPLIT, {webpack})).errors).toBe('')
  const page = await openBuild(app)
  const cart = () => window.shop.setLocale('de').then(() => window.shop.cart(1))
  expect(await page.evaluate(cart)).toEqual(['1 Ding', 'Preis'])
})

test('webpack inlines in the workers of thread-loader, and leaves assets as they are', async () => {
  const main = `${SHOP['src/main.js']}\nimport text from './price.js?source'\nwindow.text = text`
  const app = createApp({...SHOP, 'src/main.js': main})
  const use = {loader: 'thread-loader', options: {workers: 1, poolTimeout: 0}}
  const rules = [
    {test: /(cart|runtime)\.m?js$/, use},
    {resourceQuery: /source/, type: 'asset/source'}
  ]
  const options = {...SHOP_OPTIONS, locale: 'de'}
  expect((await bundler('webpack').build(app, options, {webpack: {module: {rules}}})).errors).toBe(
    ''
  )
  const page = await openBuild(app)
  expect(await page.evaluate(() => window.shop.cart(1))).toEqual(['1 Ding', 'Preis'])
  expect(await page.evaluate(() => window.text)).toBe(SHOP['src/price.js'])
})
