// React apps in Chromium: examples/vite built and in development, and a page from a server.
import {cpSync, readdirSync} from 'node:fs'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {BUNDLERS, createApp, load, useBundlers, webpackConfig} from '../../support/bundlers.js'
import {newPage, openBuild, serve, useBrowser} from '../../support/pages.js'
import {REPO, runNode} from '../../support/project.js'

useBundlers()
useBrowser()

const PATIENT = {timeout: 60_000}
const bundler = name => BUNDLERS.find(each => each.name === name)

function exampleApp() {
  const example = join(REPO, 'examples/vite')
  const app = createApp({})
  const names = readdirSync(example).filter(name =>
    /^(src|lang|.*\.(html|js|config\.json))$/.test(name)
  )
  for (const name of names) cpSync(join(example, name), app.path(name), {recursive: true})
  return app
}

const heading = page => expect.poll(() => page.locator('h1').allTextContents(), PATIENT)

/** Notes each text that `main` ever holds, before the browser can paint it. */
function recordFrames() {
  const main = document.querySelector('main')
  window.seenTexts = new Set()
  const observer = new MutationObserver(() => window.seenTexts.add(main.textContent))
  observer.observe(main, {subtree: true, childList: true, characterData: true})
}

const BUILDS = {
  async vite(app) {
    const {status, stderr} = runNode(['../node_modules/vite/bin/vite.js', 'build'], app.root, {
      NODE_ENV: 'production'
    })
    expect(status, stderr).toBe(0)
    expect(stderr).not.toMatch(/warning/i)
    const page = await newPage()
    await page.goto(await serve(app.path('dist'), () => app.read('dist/index.html')))
    return page
  },
  async webpack(app) {
    const result = await bundler('webpack').build(app, {}, {jsx: 'automatic'})
    expect(result).toEqual({errors: '', warnings: ''})
    return openBuild(app)
  }
}

test.each(Object.keys(BUILDS))(
  'the example, built by %s, fetches only what it shows',
  async name => {
    const app = exampleApp()
    const page = await BUILDS[name](app)
    const fetched = () =>
      page.catalogs.splice(0).map(path => {
        const sections = Object.keys(app.json(`dist${path}`)).map(id => id.split('.')[0])
        return `${/(\w+)\.\w+\.json$/.exec(path)[1]}: ${[...new Set(sections)]}`
      })
    await heading(page).toEqual(['Tea worth waiting for'])
    expect(fetched()).toEqual(['en: locale,nav', 'en: home'])

    await page.getByText('Deutsch').click()
    await heading(page).toEqual(['Tee, auf den man gern wartet'])
    expect(fetched().sort()).toEqual(['de: home', 'de: locale,nav'])

    // The catalog is held until the code has run, which is when untranslated text would show.
    await page.evaluate(recordFrames)
    const code = page.waitForResponse(/\.js$/)
    const release = async route => {
      await (await code).finished()
      await page.evaluate(() => new Promise(resolve => setTimeout(resolve, 400)))
      await route.continue()
    }
    await page.route(/\.json$/, release, {times: 1})
    await page.getByRole('link', {name: 'Warenkorb', exact: true}).click()
    await heading(page).toEqual(['Dein Warenkorb'])
    expect(await page.evaluate(() => [...window.seenTexts])).toEqual([
      'Dein Warenkorb2 Dosen Sencha für 17,00\u00a0€Noch eine Dose'
    ])
    expect(fetched()).toEqual(['de: basket'])

    await page.getByText('polski').click()
    await heading(page).toEqual(['Twój koszyk'])
    expect(await page.textContent('main p')).toBe('2 puszki senchy za 17,00\u00a0€')
    expect(page.problems).toEqual([])
  }
)

async function startVite(app, config = {}) {
  const server = await load('vite').createServer({
    root: app.root,
    logLevel: 'silent',
    server: {host: '127.0.0.1', port: 0},
    ...config
  })
  onTestFinished(() => server.close())
  return server.listen()
}

async function startWebpackLike(app, name, Server) {
  const config = webpackConfig(name, app, {}, {jsx: 'automatic', webpack: {mode: 'development'}})
  config.output = {filename: '[name].js', publicPath: '/'}
  config.infrastructureLogging = {level: 'none'}
  config.stats = 'none'
  app.write({'public/index.html': '<div id="root"></div><script src="/main.js"></script>'})
  const settings = {host: '127.0.0.1', port: 0, hot: true, static: app.path('public')}
  const compiler = (load(name).rspack ?? load(name))(config)
  const server = new Server(settings, compiler)
  onTestFinished(() => server.stop())
  await server.start()
  return `http://127.0.0.1:${server.server.address().port}`
}

const DEV_SERVERS = {
  vite: async app => (await startVite(app, {base: '/shop/'})).resolvedUrls.local[0],
  webpack: app => startWebpackLike(app, 'webpack', load('webpack-dev-server')),
  rspack: app => startWebpackLike(app, '@rspack/core', load('@rspack/dev-server').RspackDevServer)
}

test.each(Object.keys(DEV_SERVERS))(
  'the dev server of %s shows an edited translation',
  async name => {
    const app = exampleApp()
    const page = await newPage()
    await page.goto(`${await DEV_SERVERS[name](app)}#/basket`)
    await page.getByText('Deutsch').click()
    await page.getByText('Noch eine Dose').click()
    const german = app.json('lang/de.json')

    for (const title of ['Dein Korb', german['basket.title']]) {
      app.write({'lang/de.json': {...german, 'basket.title': title}})
      await heading(page).toEqual([title])
    }
    // The count is the page's state, which a reload would have lost.
    expect(await page.textContent('main p')).toContain('3 Dosen')

    const source = app.read('src/pages/Basket.jsx')
    const renamed = source.replace(
      '"basket.title" defaultMessage="Your basket"',
      '"new" defaultMessage="Fresh"'
    )
    app.write({'src/pages/Basket.jsx': renamed})
    await heading(page).toEqual(['Fresh'])
    app.write({'src/pages/Basket.jsx': source})
    await heading(page).toEqual([german['basket.title']])

    const overlay = page.locator('vite-error-overlay, iframe[id$="-client-overlay"]')
    app.write({'lang/de.json': {...german, 'basket.title': 'Korb {'}})
    await expect.poll(() => overlay.count(), PATIENT).toBe(1)
    app.write({'lang/de.json': {...german, 'basket.title': 'Korb'}})
    await heading(page).toEqual(['Korb'])

    app.write({'lang/fr.json': {'basket.title': 'Votre panier'}})
    await page.getByText('français').click()
    await heading(page).toEqual(['Votre panier'])
  }
)

test('Vite in development leaves the packages that it bundles ahead their texts', async () => {
  const app = exampleApp()
  app.write({
    'node_modules/badge/package.json': {name: 'badge', type: 'module', main: 'index.js'},
    'node_modules/badge/index.js': `import {defineMessage} from 'react-intl'
window.badge = defineMessage({id: 'badge', defaultMessage: 'New'})`,
    'src/main.jsx': `import 'badge'\n${app.read('src/main.jsx')}`
  })
  const warnings = []
  const customLogger = {...load('vite').createLogger('silent'), warn: text => warnings.push(text)}
  const server = await startVite(app, {cacheDir: app.path('.vite'), customLogger})
  const page = await newPage()
  await page.goto(server.resolvedUrls.local[0])
  await heading(page).toEqual(['Tea worth waiting for'])
  expect(await page.evaluate(() => window.badge.defaultMessage)).toEqual([{type: 0, value: 'New'}])
  expect(warnings).toEqual([])
})

test('Vite in development inlines an edited translation', async () => {
  const app = exampleApp()
  app.write({'intl-lockstep.config.json': {translations: 'lang/[locale].json', locale: 'de'}})
  const page = await newPage()
  await page.goto((await startVite(app)).resolvedUrls.local[0])
  await heading(page).toEqual(['Tee, auf den man gern wartet'])
  app.write({'lang/de.json': {...app.json('lang/de.json'), 'home.title': 'Guter Tee'}})
  await heading(page).toEqual(['Guter Tee'])
})

test('Vite in development inlines an edited translation into a package, and for any server', async () => {
  const app = createApp({
    'intl-lockstep.config.json': {translations: 'lang/[locale].json', locale: 'de'},
    'lang/de.json': {badge: 'Neu', hello: 'Hallo'},
    'node_modules/badge/package.json': {name: 'badge', type: 'module', main: 'index.js'},
    'node_modules/badge/index.js': `export const show = intl => intl.formatMessage({id: 'badge', defaultMessage: 'New'})`,
    'index.html': `<h1></h1><script type="module">import {show} from 'badge'
document.querySelector('h1').textContent = show({formatMessage: each => each.defaultMessage})</script>`,
    'src/edge.js': `import {getSnapshot} from 'intl-lockstep/runtime'
import {createIntl} from 'react-intl'
const intl = createIntl(getSnapshot())
export const text = intl.locale + ' ' + intl.formatMessage({id: 'hello', defaultMessage: 'Hello'})`
  })
  const plugins = [load('intl-lockstep/vite')()]
  const server = await startVite(app, {
    plugins,
    cacheDir: app.path('.vite'),
    environments: {edge: {}}
  })
  const runner = load('vite').createServerModuleRunner(server.environments.edge, {
    hmr: {logger: false}
  })
  onTestFinished(() => runner.close())
  const onServer = () =>
    expect.poll(async () => (await runner.import('/src/edge.js')).text, PATIENT)
  const page = await newPage()
  await page.goto(server.resolvedUrls.local[0])
  await heading(page).toEqual(['Neu'])
  await onServer().toBe('de Hallo')
  app.write({'lang/de.json': {badge: 'Frisch', hello: 'Servus'}})
  await heading(page).toEqual(['Frisch'])
  await onServer().toBe('de Servus')
})

test('React shows a computed id one request later, and a development build names it', async () => {
  const app = exampleApp()
  app.write({
    'lang/de.json': {...app.json('lang/de.json'), 'from.data': 'Aus den Daten'},
    'src/pages/Home.jsx': `import {FormattedMessage} from 'react-intl'
export default () => <h1><FormattedMessage id={location.search.slice(1)} /></h1>`
  })
  await load('vite').build({root: app.root, mode: 'development', logLevel: 'silent'})
  const page = await newPage()
  const named = []
  page.on('console', each =>
    named.push(...(/^intl-lockstep: "(.*)"/.exec(each.text()) ?? []).slice(1))
  )
  await page.addInitScript(() => localStorage.setItem('locale', 'de'))
  await page.goto(`${await serve(app.path('dist'), () => app.read('dist/index.html'))}/?from.data`)
  await heading(page).toEqual(['Aus den Daten'])
  expect([named, page.catalogs.length]).toEqual([['from.data'], 2])
})

const HOSTILE = '</script><!-- <script>\u2028'
const SERVER_APP = {
  'intl-lockstep.config.json': {
    translations: 'lang/[locale].json',
    split: true,
    removeDefaultMessage: true
  },
  'lang/de.json': {hello: 'Hallo', clicks: `'${HOSTILE}' {count} Klicks`, other: 'Anderswo'},
  'lang/pl.json': {hello: 'Cześć', clicks: 'Kliknięcia: {count}', other: 'Gdzie indziej'},
  'src/App.jsx': `import {lazy, Suspense} from 'react'
import {FormattedMessage, IntlProvider} from 'react-intl'
const pages = {page: lazy(() => import('./Page.jsx')), other: lazy(() => import('./Other.jsx'))}
export const App = ({intl}) => <IntlProvider {...intl}>
  <h1><FormattedMessage id="hello" defaultMessage="Hello" /></h1><Suspense><pages.page /></Suspense>
</IntlProvider>`,
  'src/Page.jsx': `import {useEffect, useState} from 'react'
import {FormattedMessage} from 'react-intl'
export default function Page() {
  const [count, setCount] = useState(0)
  useEffect(() => setCount(1), [])
  return <p><FormattedMessage id="clicks" defaultMessage="{count} clicks" values={{count}} /></p>
}`,
  'src/Other.jsx': `import {FormattedMessage} from 'react-intl'
export default () => <FormattedMessage id="other" defaultMessage="Elsewhere" />`,
  'src/main.jsx': `import {getSnapshot, setLocale, subscribe} from 'intl-lockstep/runtime'
import {useSyncExternalStore} from 'react'
import {hydrateRoot} from 'react-dom/client'
import {App} from './App.jsx'
const Root = () => <App intl={useSyncExternalStore(subscribe, getSnapshot, getSnapshot)} />
window.served = document.querySelector('p')
window.setLocale = setLocale
hydrateRoot(document.getElementById('root'), <Root />)`,
  'src/server.jsx': `import {text} from 'node:stream/consumers'
import {loadCatalogs} from 'intl-lockstep/runtime/server'
import {prerenderToNodeStream} from 'react-dom/static'
import {App} from './App.jsx'
export const subject = intl => intl.formatMessage({id: 'subject', defaultMessage: 'Your order'})
export async function render(folder, wanted, chunks) {
  const {locale, messages, toScript} = await loadCatalogs(folder, wanted)
  const {prelude} = await prerenderToNodeStream(<App intl={{locale, messages}} />)
  return '<div id="root">' + (await text(prelude)) + '</div>' + toScript(chunks)
}`
}

/** Each builds both sides, and gives the files of the entry and of the lazy page. */
const SERVER_BUILDS = {
  async vite(app) {
    expect((await bundler('vite').build(app, {}, {manifest: true})).errors).toBe('')
    const plugins = [load('intl-lockstep/vite')()]
    const build = {ssr: 'src/server.jsx', outDir: 'server'}
    await load('vite').build({root: app.root, logLevel: 'silent', plugins, build})
    const manifest = app.json('dist/.vite/manifest.json')
    const filesOf = key => [manifest[key].file, ...(manifest[key].imports ?? []).flatMap(filesOf)]
    return ['src/main.jsx', 'src/Page.jsx'].flatMap(filesOf)
  },
  async webpack(app) {
    app.write({'server/package.json': {type: 'commonjs'}})
    const output = {path: app.path('server'), library: {type: 'commonjs2'}}
    const server = {entries: ['server'], webpack: {target: 'node', output}}
    for (const settings of [server, {}]) {
      const {errors} = await bundler('webpack').build(app, {}, {jsx: 'automatic', ...settings})
      expect(errors).toBe('')
    }
    const files = Object.entries(app.output()).filter(([file]) => file.endsWith('.js'))
    return files
      .filter(([file, code]) => /^main/.test(file) || /"clicks"/.test(code))
      .map(([file]) => file)
  }
}

test.each(Object.keys(SERVER_BUILDS))(
  'a page from a server, built by %s, hydrates with no fetch',
  async name => {
    const app = createApp(SERVER_APP)
    const chunks = await SERVER_BUILDS[name](app)
    const {render} = load(app.path('server/server.js'))
    const entry = `<script type="module" src="/${chunks.find(file => file.startsWith('main'))}"></script>`
    const html = async path => (await render(app.path('dist'), path.slice(1), chunks)) + entry
    const [german, polish] = await Promise.all([html('/de'), html('/pl')])
    expect([german, polish]).toEqual([
      expect.stringContaining('<h1>Hallo'),
      expect.stringContaining('<h1>Cześć')
    ])
    expect(german).not.toMatch(/Anderswo|Cześć/)
    const {loadCatalogs} = load('intl-lockstep/runtime/server')
    const subjectIn = async folder => (await loadCatalogs(app.path(folder), 'en')).messages.subject
    expect([await subjectIn('server'), await subjectIn('dist')]).toEqual(['Your order', undefined])

    const page = await newPage()
    await page.goto(`${await serve(app.path('dist'), () => german)}/de`)
    await expect.poll(() => page.textContent('p'), PATIENT).toBe(`${HOSTILE} 1 Klicks`)
    expect(await page.evaluate(() => window.served.isConnected)).toBe(true)
    expect([page.catalogs, page.problems]).toEqual([[], []])
    await page.evaluate(() => window.setLocale('pl'))
    await expect.poll(() => page.textContent('p'), PATIENT).toBe('Kliknięcia: 1')
  }
)

test('server code under the dev server of Vite reads the current translations', async () => {
  const app = createApp(SERVER_APP)
  const server = await startVite(app, {plugins: [load('intl-lockstep/vite')()]})
  const html = async () => (await server.ssrLoadModule('/src/server.jsx')).render('dist', 'de', [])
  expect(await html()).toContain('<h1>Hallo')
  app.write({'lang/de.json': {hello: 'Servus'}})
  await expect.poll(html, PATIENT).toContain('<h1>Servus')
  const {getServerSnapshot} = await server.ssrLoadModule('intl-lockstep/runtime')
  expect(getServerSnapshot('de').messages).toMatchObject({hello: 'Servus', subject: 'Your order'})
})
