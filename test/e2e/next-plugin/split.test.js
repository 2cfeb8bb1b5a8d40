// Route catalogs in one real app, with texts and parser removed, so that any gap shows as a raw id.
import {expect, onTestFinished, test} from 'vitest'
import {launchBrowser} from '../../support/browser.js'
import {createNextApp} from '../../support/next-app.js'
import {selected} from '../../support/quick-run.js'
import {PACKAGE_IMPORTS, simpleRoutes, splitApp} from '../../support/next-split-app.js'
import {readTree} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'

const ROWS = selected([
  {version: '16.5.2', bundler: 'turbopack', quick: true},
  {version: '16.5.2', bundler: 'webpack'}
])

const namesIn = text => [...new Set(text.match(/(?<=DE )[\w.-]+(?=\.)/g))].sort()
const withoutScripts = html => html.replace(/<script[^]*?<\/script>/g, '')

async function openBrowser(url) {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', error => errors.push(`${page.url()} ${error.message}`))
  page.on('console', line => /MISSING_TRANSLATION/.test(line.text()) && errors.push(line.text()))
  return {
    page,
    errors,
    shows: text => page.getByText(text).first().waitFor(),
    async hydrated(path) {
      await page.goto(url + path)
      await page.waitForFunction(() => window.isHydrated)
      return namesIn(await page.locator('body').innerText())
    }
  }
}

async function expectMissesToHeal(server, {page, errors, shows, hydrated}) {
  const requests = []
  await page.route('**/static/**/*.json*', route =>
    requests.push(route.request().url()) === 1 ? route.abort() : route.continue()
  )
  for (const path of ['/fetched', '/old']) {
    const html = await server.html(path)
    expect(withoutScripts(html), path).toContain('DE only.first.')
    expect(namesIn(html), path).toEqual(['only.first'])
    requests.length = 0
    await hydrated(path)
    await page.waitForFunction(() => window.ask)
    await shows('DE only.first.')
    expect([errors, requests], 'what the server missed comes with the page').toEqual([[], []])

    await page.evaluate(() => window.ask(['only.second', 'only.third', 'barrel']))
    for (const name of ['only.second', 'only.third', 'barrel']) await shows(`DE ${name}.`)
    await page.evaluate(() => window.ask(['secret.heading', 'nowhere']))
    await shows('nowhere')
    await page.waitForLoadState('networkidle')
    expect(await page.locator('p:not([role])').allInnerTexts()).toEqual([
      'secret.heading',
      'nowhere'
    ])
    expect(requests, 'one that fails, and one more').toHaveLength(2)
    errors.length = 0
  }
}

test.each(ROWS)(
  'no route misses a message: Next $version, $bundler',
  async ({version, bundler}) => {
    const app = createNextApp(version, splitApp(bundler, {[ruleId('Written in MDX')]: 'DE mdx.'}))
    app.write({'package.json': {...app.json('package.json'), imports: PACKAGE_IMPORTS}})
    const {status, output} = await app.build(bundler)
    expect(status, output).toBe(0)
    expect(output.match(/\S+ warning (untraced-import|computed-id).*/g)).toEqual([
      expect.stringMatching(/^app\/stray\/page.js.*1 route: up to 1 message and \d+ bytes/),
      expect.stringMatching(/^app\/unseen\/page.js/),
      expect.stringMatching(/^parts\/computed.js.*1 route: up to \d+ messages and \d+ bytes/)
    ])
    expect(output).toMatch(/generated\/part.js:3:\d+ warning not-scanned/)
    const assets = Object.values(readTree(app.path('.next/static'))).join()
    expect(assets.match(/(DE|EN) secret[\w.]+/g)).toBeNull()

    const server = await app.start()
    const browser = await openBrowser(server.url)
    const shown = {
      ...Object.fromEntries(simpleRoutes(bundler).map(name => [name, [name]])),
      stray: ['stray'],
      handed: ['handed'],
      boundary: ['button', 'element', 'listed', 'prop'],
      docs: ['heading', 'mdx'],
      post: ['post'],
      sent: ['only.first'],
      'shell/sub': ['slot'],
      'shell/framed': ['frame']
    }
    for (const [route, names] of Object.entries(shown)) {
      const html = await server.html(`/${route}`)
      expect(namesIn(withoutScripts(html)), route).toEqual(names)
      expect(await browser.hydrated(`/${route}`), route).toEqual(names)
      expect(html, route).not.toContain('DE secret')
      if (simpleRoutes(bundler).includes(route)) expect(namesIn(html), route).toEqual(names)
    }

    await browser.hydrated('/boundary')
    await browser.page.getByRole('button').click()
    await browser.shows('DE answer.')
    expect(server.output).toContain('DE secret.mail.')
    expect(await server.html('/proxied')).toBe('DE secret.proxy.')
    expect(await server.html('/manifest.webmanifest')).toContain('DE secret.manifest.')
    expect(withoutScripts(await server.html('/shell/slow'))).toContain('DE loading.')
    expect(browser.errors).toEqual([])

    await expectMissesToHeal(server, browser)

    const failing = {
      'shell/broken': 'DE error.',
      'shell/gone': 'DE gone.',
      'shell/closed': 'DE closed.',
      unseen: 'Never scanned',
      crash: 'EN crash.own.EN crash.shared.'
    }
    for (const [route, text] of Object.entries(failing)) {
      await browser.page.goto(`${server.url}/${route}`)
      await browser.shows(text)
    }
  }
)

test.each(selected([{version: '15.5.31'}]))(
  "a webpack plugin that redirects an import, in Next $version's build workers",
  async ({version}) => {
    const part = name =>
      `export default ({intl}) => intl.formatMessage({id: '${name}', defaultMessage: 'EN ${name}'})`
    const app = createNextApp(version, {
      'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep({
        experimental: {webpackBuildWorker: true},
        webpack(config, {webpack}) {
          config.plugins.push(new webpack.NormalModuleReplacementPlugin(/\\/seen$/, '../real'))
          return config
        }
      }, {split: true, removeDefaultMessage: true})`,
      'seen.js': part('seen'),
      'real.js': part('real'),
      'pages/index.js': `import {loadMessages} from 'intl-lockstep/next/server'
        import {createIntl} from 'react-intl'
        import Part from '../seen'
        export const getStaticProps = async () => ({props: {messages: (await loadMessages('/', 'en')).clientMessages}})
        export default ({messages}) => <p><Part intl={createIntl({locale: 'en', messages})} /></p>`
    })
    const {status, output} = await app.build('webpack')
    expect(status, output).toBe(0)
    expect(output.match(/A webpack plugin may redirect any import.*1 message/g)).toHaveLength(1)
    expect(readTree(app.path('.next/server/pages'))['index.html']).toContain('<p>EN real</p>')
  }
)
