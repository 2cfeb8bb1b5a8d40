// `split` under hosts that load entries themselves: React Router, Astro and Module Federation.
import {execFileSync, spawn} from 'node:child_process'
import {once} from 'node:events'
import {cpSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {setTimeout as wait} from 'node:timers/promises'
import {afterAll, beforeAll, expect, onTestFinished, test} from 'vitest'
import {createHostedApp, nodeForBabel8 as newerNode} from '../../support/downloads.js'
import {newPage, serve, useBrowser} from '../../support/pages.js'
import {readTree, REPO, writeFiles} from '../../support/project.js'

let installed
beforeAll(() => void (installed = createHostedApp('frameworks')))
afterAll(() => rmSync(installed, {recursive: true, force: true}))
useBrowser()

const PATIENT = {timeout: 60_000}
const env = {PATH: process.env.PATH, NODE_ENV: 'production', ASTRO_TELEMETRY_DISABLED: '1'}

function build(root, command) {
  const args = [join(installed, 'node_modules/.bin', command), 'build']
  return execFileSync(newerNode(installed), args, {cwd: root, env, encoding: 'utf8', stdio: 'pipe'})
}

function builtExample(name, command) {
  const root = join(installed, name)
  const filter = path => !/\/(node_modules|dist|build)$/.test(path)
  cpSync(join(REPO, 'examples', name), root, {recursive: true, filter})
  build(root, command)
  return root
}

/** Opens a page whose catalogs come 300 ms late. `seen` gives each text that its body has ever held. */
async function openSlowly(url) {
  const page = await newPage()
  await page.route(/\.json$/, route => wait(300).then(() => route.continue()))
  await page.addInitScript(() => {
    window.seen = new Set()
    const note = () =>
      document
        .querySelectorAll('a, h1, p, button')
        .forEach(each => window.seen.add(each.textContent))
    new MutationObserver(note).observe(document, {
      subtree: true,
      childList: true,
      characterData: true
    })
  })
  await page.goto(url)
  const seen = () => page.evaluate(() => [...window.seen].filter(Boolean).sort())
  return Object.assign(page, {seen})
}

/** React marks the elements that it has taken over. */
const hydrated = (page, selector) =>
  page.waitForFunction(
    selector =>
      Object.keys(document.querySelector(selector)).some(key => key.startsWith('__reactProps')),
    selector
  )

const jsonIn = folder =>
  Object.entries(readTree(folder))
    .flatMap(([file, text]) => (/\.js(on)?$/.test(file) ? text : []))
    .join()

const ROUTER_SERVER = `import {readFileSync} from 'node:fs'
import {createServer} from 'node:http'
import {createRequestListener} from '@react-router/node'
const render = createRequestListener({build: await import('./build/server/index.js')})
const server = createServer((request, response) => {
  if (!request.url.startsWith('/assets/')) return render(request, response)
  response.writeHead(200, {'Content-Type': 'text/javascript'}).end(readFileSync('build/client' + request.url))
}).listen(0, '127.0.0.1', () => console.log(server.address().port))`

test('React Router shows no id, on the server, as it hydrates or after a click', async () => {
  const root = builtExample('react-router', 'react-router')
  expect(jsonIn(join(root, 'build/client'))).not.toMatch(/gepackt|Packed/)
  writeFiles(root, {'serve.js': ROUTER_SERVER})
  const server = spawn(process.execPath, ['serve.js'], {
    cwd: root,
    env,
    stdio: ['ignore', 'pipe', 'inherit']
  })
  onTestFinished(() => server.kill())
  const [port] = await once(server.stdout, 'data')

  const page = await openSlowly(`http://127.0.0.1:${Number(port)}/de`)
  await hydrated(page, 'h1')
  expect(page.catalogs).toHaveLength(2)
  await page.getByText('Warenkorb').click()
  await page.getByText('1 Dose').click()
  await page.getByText('2 Dosen').waitFor()
  expect(await page.seen()).toEqual([
    ...['1 Dose', '2 Dosen', 'Dein Warenkorb', 'Deutsch', 'English', 'Heute früh gepackt', 'Start'],
    ...['Tee, auf den man gern wartet', 'Warenkorb']
  ])
  expect([page.catalogs.length, page.problems]).toEqual([3, []])
})

test('Astro prerenders each locale, and its islands hydrate with no id', async () => {
  const dist = join(builtExample('astro', 'astro'), 'dist')
  const output = readTree(dist)
  expect(output['en/index.html']).toContain('<h1>Tea worth waiting for</h1>')
  expect(jsonIn(dist)).not.toMatch(/gern wartet|worth waiting/)

  const page = await openSlowly(`${await serve(dist, () => output['de/index.html'])}/de/`)
  await hydrated(page, 'button')
  await page.click('button')
  expect(page.catalogs).toHaveLength(1)
  await page.locator('p').scrollIntoViewIfNeeded()
  await hydrated(page, 'p')
  expect(await page.seen()).toEqual([
    ...['1 Dose', '2 Dosen', 'Deutsch', 'English', 'Tee, auf den man gern wartet'],
    'Zwei Minuten ziehen lassen.'
  ])
  expect([page.catalogs.length, page.problems]).toEqual([2, []])
})

test("a remote of Module Federation is translated under its host's provider", async () => {
  const app = (name, federation, files) => {
    const config = `import {federation} from '@module-federation/vite'
import lockstep from 'intl-lockstep/vite'
export default {
  base: '/${name}/',
  build: {outDir: '../federated/${name}'},
  plugins: [
    federation(${JSON.stringify({name, dts: false, ...federation})}),
    lockstep({translations: 'lang/[locale].json', split: true, removeDefaultMessage: true})
  ]
}`
    const html = '<h1></h1><p></p><script type="module" src="/main.js"></script>'
    const common = {
      'package.json': {name, type: 'module'},
      'index.html': html,
      'vite.config.js': config
    }
    writeFiles(join(installed, name), {...common, ...files})
    build(join(installed, name), 'vite')
  }
  app(
    'remote',
    {filename: 'entry.js', exposes: {'./Cart': './Cart.js'}},
    {
      'main.js': '',
      'Cart.js': `export const render = intl => intl.formatMessage({id: 'cart', defaultMessage: 'Cart'})`,
      'lang/de.json': {cart: 'Korb'}
    }
  )
  app(
    'host',
    {remotes: {remote: {type: 'module', name: 'remote', entry: '/remote/entry.js'}}},
    {
      'lang/de.json': {title: 'Laden'},
      'lang/pl.json': {title: 'Sklep'},
      'main.js': `import {getSnapshot, setLocale} from 'intl-lockstep/runtime'
import {createIntl} from 'react-intl'
window.show = async locale => {
  await setLocale(locale)
  const {render} = await import('remote/Cart')
  const intl = createIntl(getSnapshot())
  return [intl.formatMessage({id: 'title', defaultMessage: 'Shop'}), render(intl)]
}`
    }
  )
  const folder = join(installed, 'federated')
  const page = await openSlowly(await serve(folder, () => readTree(folder)['host/index.html']))
  await expect.poll(() => page.evaluate(() => typeof window.show), PATIENT).toBe('function')
  expect(await page.evaluate(() => window.show('de'))).toEqual(['Laden', 'Korb'])
  expect(await page.evaluate(() => window.show('pl'))).toEqual(['Sklep', 'Cart'])
  expect(page.problems).toEqual([])
})
