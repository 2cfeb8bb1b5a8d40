// Edits files under a live `next dev`.
import {mkdirSync, readFileSync, renameSync} from 'node:fs'
import {expect, onTestFinished, test, vi} from 'vitest'
import {launchBrowser} from '../../support/browser.js'
import {createNextApp} from '../../support/next-app.js'
import {selected, slowTest} from '../../support/quick-run.js'
import {readTree} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'

const soon = check => vi.waitFor(check, {timeout: 60_000, interval: 50})
const source = text =>
  `export const label = intl => intl.formatMessage({defaultMessage: '${text}'})`

async function expectSidecarsToFollow(app, server) {
  const sidecars = () =>
    Object.keys(readTree(app.path('build/messages'))).filter(name => name.includes('unopened'))
  const sidecar = () => app.json('build/messages/unopened/deep/a.js.json')

  app.write({'unopened/deep/a.js': source('First')})
  await soon(() => expect(sidecar()).toEqual([{id: ruleId('First'), defaultMessage: 'First'}]))
  app.write({'unopened/deep/a.js': source('Other')})
  await soon(() => expect(sidecar()[0].defaultMessage).toBe('Other'))

  app.write({'unopened/deep/a.js': source('Hi {name')})
  await soon(() => expect(server.output).toMatch(/unopened\/deep\/a\.js:1:\d+ error invalid-icu/))
  expect(sidecar()[0].defaultMessage).toBe('Other')
  app.write({'unopened/deep/a.js': source('Mended')})

  mkdirSync(app.path('unopened/moved'))
  renameSync(app.path('unopened/deep'), app.path('unopened/moved/deep'))
  await soon(() => expect(sidecars()).toEqual(['unopened/moved/deep/a.js.json']))
  app.remove('unopened')
  await soon(() => expect(sidecars()).toEqual([]))
  expect(server.output.match(/error invalid-icu/g), 'one process reports').toHaveLength(1)
}

const ROWS = selected([
  {version: '16.5.2', bundler: 'turbopack', quick: true},
  {version: '15.5.31', bundler: 'webpack'}
])

test.each(ROWS)('withLockstep under next dev $version, $bundler', async ({version, bundler}) => {
  const app = createNextApp(version, {}, {example: true})
  const server = await app.dev(bundler)
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  page.setDefaultTimeout(120_000)
  await page.goto(`${server.url}/de`, {waitUntil: 'networkidle'})
  await page.getByRole('button', {name: 'Noch einen pflücken'}).click()
  await page.getByText('2 Äpfel').waitFor()

  await expectSidecarsToFollow(app, server)
  expect(await page.getByText('2 Äpfel').count(), 'the page kept its state').toBe(1)

  const id = ruleId('Fresh from the tree', 'Headline of the home page')
  app.write({'lang/de.json': {...app.json('lang/de.json'), [id]: 'Ganz frisch'}})
  await page.getByRole('heading', {name: 'Ganz frisch'}).waitFor()

  await page.evaluate(() => {
    window.shown = ''
    const record = () => (window.shown += document.body.innerText)
    new MutationObserver(record).observe(document.body, {
      subtree: true,
      characterData: true,
      childList: true
    })
  })
  const picker = readFileSync(app.path('components/Picker.tsx'), 'utf8')
  app.write({'components/Picker.tsx': picker.replace('Pick another', 'One more')})
  await page.getByRole('button', {name: 'One more'}).waitFor()
  expect(
    await page.evaluate(() => window.shown),
    'an edited text never shows as its id'
  ).not.toContain(ruleId('One more', 'Button that adds one apple'))
  await page.close()

  const config = {
    ...app.json('intl-lockstep.config.json'),
    idInterpolationPattern: 'new-[sha512:contenthash:base64:6]'
  }
  app.write({'intl-lockstep.config.json': config, 'lang/de.json': {[`new-${id}`]: 'Neue Kennung'}})
  await soon(async () => expect(await server.html('/de')).toContain('<h1>Neue Kennung</h1>'))
  expect(app.json('build/messages/app/[locale]/page.tsx.json')[0].id).toBe(`new-${id}`)
})

slowTest('plain swcPlugin under next dev', async () => {
  const app = createNextApp('16.3.8', {
    'next.config.js': `
      const {swcPlugin} = require('intl-lockstep/swc')
      module.exports = {experimental: {swcPlugins: [swcPlugin({messagesDir: 'build/messages'})]}}`,
    'pages/index.jsx': `
      import {defineMessage} from 'react-intl'
      export default function Page() { return <p>{defineMessage({defaultMessage: 'Hello'}).id}</p> }`
  })
  const server = await app.dev('turbopack')
  await expectSidecarsToFollow(app, server)

  app.write({
    'renamed.js': "import {defineMessage as msg} from 'react-intl'\nmsg({defaultMessage: 'Lost'})"
  })
  await soon(() => expect(server.output).toMatch(/renamed\.js:2:\d+ error wasm-differs/))
  expect(await server.html('/')).toContain(`<p>${ruleId('Hello')}</p>`)
})
