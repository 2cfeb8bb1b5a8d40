// Serves built apps on the loopback address, and opens them in Chromium.
import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {createServer} from 'node:http'
import {extname, join} from 'node:path'
import {afterAll, beforeAll, onTestFinished} from 'vitest'
import {launchBrowser} from './browser.js'

const TYPES = {'.js': 'text/javascript', '.json': 'application/json', '.css': 'text/css'}

let browser

export function useBrowser() {
  beforeAll(async () => void (browser = await launchBrowser()))
  afterAll(() => browser?.close())
}

/** Serves `folder` under `base`. Any other path gets `render(path)`, as a single-page app does. */
export async function serve(folder, render, base = '/') {
  const server = createServer(async (request, response) => {
    const {pathname} = new URL(request.url, 'http://localhost')
    const file = join(folder, pathname.slice(base.length))
    const type = pathname.startsWith(base) && existsSync(file) && TYPES[extname(file)]
    const body = type ? readFileSync(file) : await render(pathname)
    response.writeHead(200, {'Content-Type': type || 'text/html; charset=utf-8'}).end(body)
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

/** A page that notes its `problems`, and the `catalogs` that it asks for, by their URL's path. */
export async function newPage() {
  const page = await browser.newPage({locale: 'en-US'})
  onTestFinished(() => page.close())
  const [problems, catalogs] = [[], []]
  page.on('pageerror', error => problems.push(error.message))
  page.on('console', message => message.type() === 'error' && problems.push(message.text()))
  page.on('request', request => {
    const {pathname} = new URL(request.url())
    if (pathname.endsWith('.json')) catalogs.push(pathname)
  })
  return Object.assign(page, {problems, catalogs})
}

/** Opens a page, at a path of some depth, that runs these entries of the app's `dist`. */
export async function openBuild(app, {base = '/', entries = ['main'], type = 'module'} = {}) {
  const files = readdirSync(app.path('dist')).filter(file => file.endsWith('.js'))
  const scripts = entries
    .map(name => files.find(file => file.startsWith(`${name}-`)))
    .map(file => `<script type="${type}" src="${base}${file}"></script>`)
  const html = `<script>process = {env: {}}</script><div id="root"></div>${scripts.join('')}`
  const page = await newPage()
  await page.goto(`${await serve(app.path('dist'), () => html, base)}/some/route`)
  return page
}
