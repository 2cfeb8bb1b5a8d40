// `split` under Vite and Rollup: by message, with its nets, and where a page is more than one plain build.
import {cpSync, readdirSync} from 'node:fs'
import {setTimeout as wait} from 'node:timers/promises'
import {gzipSync} from 'node:zlib'
import {describe, expect, test} from 'vitest'
import {bundler, createApp, load, useBundlers} from '../../support/bundlers.js'
import {newPage, openBuild, serve, useBrowser} from '../../support/pages.js'
import {catalogsOf, GERMAN, scriptsOf, SHOP} from '../../support/shop.js'

useBundlers()
useBrowser()

const SPLIT = {translations: 'lang/[locale].json', split: true, removeDefaultMessage: true}
const DEFINE = `import {defineMessage, defineMessages} from '@formatjs/intl'\n`
const setOf = (...ids) =>
  `defineMessages({${ids.map(id => `${id}: {id: '${id}', defaultMessage: 'Text ${id}'}`)}})`
const german = ids => Object.fromEntries(ids.split(' ').map(id => [id, `de ${id}`]))
const withMain = (code, files) => ({
  ...SHOP,
  'src/main.js': `${SHOP['src/main.js']}\nwindow.show = descriptor => intl().formatMessage(descriptor)\n${code}`,
  ...files
})
const entryOf = (app, name, folder = 'dist') =>
  readdirSync(app.path(folder)).find(file => file.startsWith(`${name}-`))
const alias = (name, path) => ({
  name: 'alias',
  resolveId: source => (source === name ? path : null)
})

async function openInGerman(app) {
  const page = await openBuild(app)
  await page.evaluate(() => window.shop.setLocale('de'))
  return page
}

describe.each(['vite', 'rollup'])('%s', name => {
  const build = (...all) => bundler(name).build(...all)

  test('gives a chunk the messages that it shows, and a browser none that only a server does', async () => {
    const page = (marker, code) =>
      `import {intl} from './format.js'\nconsole.debug('${marker} page')\n${code}`
    const app = createApp(
      withMain(
        `import {m} from './text/index.js'
window.pages = [() => intl().formatMessage(m.shell), import('./one.js'), import('./set.js'), import('./odd.js')]`,
        {
          'lang/de.json': {
            ...GERMAN,
            ...german('shell one spare mail cut a b x y inline day.1 data private')
          },
          'src/text/index.js': `export * from './shared.js'`,
          'src/text/shared.js': `${DEFINE}export const m = ${setOf('shell', 'one', 'spare', 'mail', 'cut')}
export const set = ${setOf('a', 'b')}
export const ofServer = ${setOf('private')}`,
          'src/text/far.js': `${DEFINE}export default ${setOf('x', 'y')}`,
          'src/one.js': page(
            'one',
            `import {m} from '@/text/shared'
export const render = day => [intl().formatMessage(m.one), intl().formatMessage({id: \`day.\${day}\`})]
if (false) intl().formatMessage(m.cut), intl().formatMessage({id: 'inline', defaultMessage: 'Inline'})`
          ),
          'src/set.js': page(
            'set',
            `import {set} from './text/index.js'\nexport const render = key => intl().formatMessage(set[key])`
          ),
          'src/odd.js': page(
            'odd',
            `import far from 'words'\nexport const render = () => intl().formatMessage(far.x)`
          ),
          'src/server.js': `import {m, ofServer} from '@shop/app/text/shared'
export const send = intl => [intl.formatMessage(m.mail), intl.formatMessage(ofServer.private)]`,
          'src/spare.test.js': `import {m} from './text/index.js'\nconsole.log(m.spare)`
        }
      )
    )
    const plugins = [
      alias('@/text/shared', app.path('src/text/shared.js')),
      alias('words', app.path('src/text/far.js'))
    ]
    const {errors, warnings} = await build(app, SPLIT, {plugins})
    expect(errors).toBe('')
    const output = app.output()
    const idsOf = marker => Object.keys(catalogsOf(output, marker).de).join(' ')
    expect(['window.pages', 'one page', 'set page', 'odd page'].map(idsOf)).toEqual([
      ...['shell title', 'day.1 one', 'a b', 'x y']
    ])
    const bytes = JSON.stringify({x: 'Text x', y: 'Text y'}).length
    expect(warnings).toMatch(
      new RegExp(
        `src/odd.js:3:.*untraced-import[^]*src/text/far.js.* 2 more messages, ${bytes} bytes`
      )
    )
    expect(warnings.match(/untraced-import/g)).toHaveLength(1)

    const whole = app.json(`dist/${app.json('dist/intl-manifest.json').whole.de}`)
    expect(whole).toMatchObject(german('spare data'))
    expect(Object.values(output).join()).not.toMatch(/(de|Text) (mail|private|cut|inline)/)
  })

  test('heals computed ids with one request, also after a failure', async () => {
    const app = createApp(withMain('', {'lang/de.json': {...GERMAN, ...german('mon tue')}}))
    await build(app, SPLIT)
    const page = await openInGerman(app)
    await page.route(/\.json$/, route => route.abort(), {times: 1})
    const show = () =>
      page.evaluate(() => ['mon', 'tue', 'help', 'none'].map(id => window.show({id})))
    expect(scriptsOf(app.output())).not.toContain('await __intl')
    expect(await show()).toEqual(['mon', 'tue', 'help', 'none'])
    await expect.poll(show, {timeout: 30_000}).toEqual(['de mon', 'de tue', 'Hilfe', 'none'])
    expect(await page.evaluate(() => window.shop.cart(2))).toEqual(['2 Dinge', 'Preis'])
    expect(page.catalogs).toHaveLength(3)
  })

  test('shows a text that another plugin changed or made', async () => {
    const virtual = `${DEFINE}export default [defineMessage({id: 'made', defaultMessage: 'Made'}), defineMessage({defaultMessage: 'No id'})]`
    const app = createApp(
      withMain(
        `import a from 'virtual:a'\nimport b from './made-up.js'\nimport brand from './brand.js'
window.all = () => [...a, ...b, brand].map(window.show)`,
        {
          'lang/de.json': {...GERMAN, made: 'Gemacht'},
          'src/brand.js': `${DEFINE}export default defineMessage({id: 'brand', defaultMessage: 'By BRAND'})`
        }
      )
    )
    const ids = {'virtual:a': '\0virtual:a', './made-up.js': app.path('src/made-up.js')}
    const other = {
      name: 'other',
      resolveId(source, importer) {
        return importer?.startsWith('\0')
          ? this.resolve(source, app.path('src/main.js'))
          : ids[source]
      },
      load: id =>
        Object.values(ids).includes(id)
          ? virtual
          : id.endsWith('brand.js')
            ? app.read('src/brand.js').replace('BRAND', 'Acme')
            : null
    }
    const {errors, warnings} = await build(app, SPLIT, {plugins: [other]})
    expect([errors, warnings]).toEqual(['', expect.stringMatching(/src\/brand.js:2:.*not-scanned/)])
    const page = await openInGerman(app)
    expect(await page.evaluate(() => window.all())).toEqual([
      'Gemacht',
      'No id',
      'Gemacht',
      'No id',
      'By Acme'
    ])
  })

  test('makes an entry that is imported by a computed path wait for its catalog', async () => {
    const app = createApp(
      withMain('window.open = path => import(/* @vite-ignore */ path)', {
        'src/route.js': SHOP['src/price.js']
      })
    )
    const exported = {
      name: 'exports',
      options: options => ({...options, preserveEntrySignatures: 'strict'})
    }
    await build(app, SPLIT, {entries: ['main', 'route'], plugins: [exported]})
    for (const load of ['path => import(path)', 'window.open']) {
      const page = await openInGerman(app)
      await page.route(/\.json$/, route => wait(300).then(() => route.continue()))
      expect(
        await page.evaluate(`(${load})('/${entryOf(app, 'route')}').then(route => route.price())`)
      ).toBe('Preis')
    }
  })

  test('keeps two builds of one name apart on a page', async () => {
    const app = createApp(withMain(';(window.shops ??= []).push(window.shop)'))
    await build(app, SPLIT, {outDir: 'dist/a', publicPath: './'})
    app.write({'lang/de.json': {...GERMAN, title: 'Geschäft'}, 'lang/cs.json': {title: 'Obchod'}})
    await build(app, SPLIT, {outDir: 'dist/b', publicPath: './'})
    const scripts = ['a', 'b'].map(
      each =>
        `<script type="module" src="/${each}/${entryOf(app, 'main', `dist/${each}`)}"></script>`
    )
    const page = await newPage()
    await page.goto(
      await serve(app.path('dist'), () => `<script>process = {env: {}}</script>${scripts.join('')}`)
    )
    const titles = () =>
      Promise.all(window.shops.map(shop => shop.setLocale('de').then(shop.title)))
    expect([await page.evaluate(titles), page.catalogs.length]).toEqual([['Laden', 'Geschäft'], 2])
  })

  test('adds under 400 gzipped bytes to the code of 80 chunks for 40 more locales', async () => {
    const routes = Array.from({length: 80}, (_, index) => `r${index}`)
    const app = createApp({
      ...Object.fromEntries(
        routes.map(id => [
          `src/${id}.js`,
          `export default intl => intl.formatMessage({id: '${id}', defaultMessage: 'Text'})`
        ])
      ),
      'src/main.js': `import * as runtime from 'intl-lockstep/runtime'\nwindow.app = [runtime, ${routes.map(id => `() => import('./${id}.js')`)}]`,
      'lang/de.json': german(routes.join(' '))
    })
    const size = async () => (await build(app, SPLIT), gzipSync(scriptsOf(app.output())).length)
    const before = await size()
    const more =
      'af ar bg bn ca cs cy da el es et eu fa fi fr ga gl he hi hr hu id is it ja ka ko lt lv nb nl pl pt-BR ro ru sk sv tr uk zh-Hant'
    for (const locale of more.split(' '))
      app.write({[`lang/${locale}.json`]: Object.fromEntries(routes.map(id => [id, locale + id]))})
    expect((await size()) - before).toBeLessThan(400)
    expect(app.json('dist/intl-manifest.json').locales).toHaveLength(42)
  })
})

test('Vite makes a computed import wait also for a target with no top-level await', async () => {
  const app = createApp(
    withMain('window.open = path => import(/* @vite-ignore */ path)', {
      'src/route.js': SHOP['src/price.js']
    })
  )
  const config = () => ({
    build: {target: 'es2020', rollupOptions: {preserveEntrySignatures: 'strict'}}
  })
  const settings = {entries: ['main', 'route'], plugins: [{name: 'older', config}]}
  expect((await bundler('vite 6').build(app, SPLIT, settings)).errors).toBe('')
  const page = await openInGerman(app)
  await page.route(/\.json$/, route => wait(300).then(() => route.continue()))
  const price = path => window.open(path).then(route => route.price())
  expect(await page.evaluate(price, `/${entryOf(app, 'route')}`)).toBe('Preis')
})

test('Vite gives an entry the descriptors that a server hands to it', async () => {
  const app = createApp({
    'lang/de.json': german('prop returned mailed formatted'),
    'src/text.js': `${DEFINE}export const m = ${setOf('prop', 'returned', 'mailed', 'formatted')}`,
    'src/main.js': `import {m} from './text.js'
function loader() { globalThis.mail(m.mailed); return {label: m.returned} }
export default ({label}) => globalThis.intl.formatMessage(label)
console.debug('island')`,
    'src/page.jsx': `import Island from './main.js'\nimport {m} from './text.js'
export default intl => <Island label={m.prop} title={intl.formatMessage(m.formatted)} />`
  })
  await bundler('vite').build(app, SPLIT)
  expect(catalogsOf(app.output(), 'island').de).toEqual(german('prop returned'))
  expect(Object.values(app.output()).join()).not.toMatch(/de (mailed|formatted)/)
})

test.each(['vite', 'vite 6'])(
  '%s translates in an inline worker, and what a worker posts',
  async name => {
    const main = `import Inline from './inline.js?worker&inline'
const ask = worker => new Promise(resolve => (worker.onmessage = ({data}) => resolve(data)))
window.ask = async () => [
  await ask(new Inline()),
  window.show(await ask(new Worker(new URL('./posts.js', import.meta.url), {type: 'module'})))
]`
    const app = createApp(
      withMain(main, {
        'lang/de.json': {...GERMAN, done: 'Fertig'},
        'src/posts.js': `${DEFINE}postMessage(defineMessage({id: 'done', defaultMessage: 'Done'}))`,
        'src/inline.js': `import {setLocale} from 'intl-lockstep/runtime'\nimport {price} from './price.js'
setLocale('de').then(price).catch(String).then(text => postMessage(text))`
      })
    )
    const {errors, warnings} = await bundler(name).build(app, SPLIT)
    expect([errors, warnings]).toEqual([
      '',
      expect.stringMatching(/src\/posts.js:1:.*untraced-import/)
    ])
    expect(await (await openInGerman(app)).evaluate(() => window.ask())).toEqual([
      'Preis',
      'Fertig'
    ])
  }
)

test("Vite's `build.lib` takes its texts along, or is refused", async () => {
  const library = createApp({
    ...SHOP,
    'src/bare.js': `export const render = intl => intl.formatMessage({id: 'price', defaultMessage: 'Price'})`
  })
  const buildLibrary = (entry, options) =>
    load('vite').build({
      root: library.root,
      logLevel: 'silent',
      plugins: [load('intl-lockstep/vite')(options)],
      build: {lib: {entry, formats: ['es'], fileName: 'library'}}
    })
  await expect(buildLibrary('src/bare.js', SPLIT)).rejects.toThrow(/`build.lib`[^]*Turn both off/)

  await buildLibrary('src/main.js', SPLIT)
  const app = createApp({'src/main.js': `import './library/library.js'`})
  cpSync(library.path('dist'), app.path('src/library'), {recursive: true})
  expect((await bundler('vite').build(app, null)).errors).toBe('')
  const page = await openInGerman(app)
  expect([await page.evaluate(() => window.shop.cart(2)), page.catalogs]).toEqual([
    ['2 Dinge', 'Preis'],
    []
  ])
})
