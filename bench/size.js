// Builds each app in several ways, opens its first page in Chromium, and adds up what that fetches.
import assert from 'node:assert'
import {mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {gzipSync} from 'node:zlib'
import {createIntl} from 'react-intl'
import {build, version} from 'vite'
import lockstep from '../dist/vite.mjs'
import {launchBrowser} from '../test/support/browser.js'
import {writeFiles} from '../test/support/files.js'
import {APPS, MESSAGES, sizeApp} from './size-app.js'

const [OF_USUAL, OF_LOCALE] = [0.2, 0.12]
const WHOLE_CATALOG = `let messages
export const ready = fetch('/de.json').then(response => response.json()).then(all => (messages = all))
export const useProps = () => ({locale: 'de', messages})`
const RUNTIME = `import {getSnapshot, setLocale, subscribe} from 'intl-lockstep/runtime'
import {useSyncExternalStore} from 'react'
export const ready = setLocale('de')
export const useProps = () => useSyncExternalStore(subscribe, getSnapshot)`
const NO_CATALOG = `export const ready = Promise.resolve()
export const useProps = () => ({locale: 'de'})`

const LEAN = {ast: true, removeParser: true, removeDefaultMessage: true}
const translations = 'public/[locale].json'
const SET_UPS = {
  usual: [{}, WHOLE_CATALOG],
  'usual with ast': [{ast: true}, WHOLE_CATALOG],
  inlined: [{...LEAN, translations, locale: 'de'}, RUNTIME],
  'split, strings': [{translations, split: true, removeDefaultMessage: true}, RUNTIME],
  split: [{...LEAN, translations, split: true}, RUNTIME]
}

const gzipped = path => gzipSync(readFileSync(path)).length

async function firstPageOf(browser, root, options, intl) {
  writeFiles(root, {'src/intl.js': intl})
  await build({root, configFile: false, logLevel: 'error', plugins: [lockstep(options)]})
  const page = await browser.newPage()
  let [bytes, catalogs] = [0, 0]
  await page.route('**', route => {
    const {pathname} = new URL(route.request().url())
    const path = join(root, 'dist', pathname)
    bytes += gzipped(path)
    if (path.endsWith('.json')) catalogs += gzipped(path)
    return route.fulfill({path})
  })
  await page.goto('http://localhost/index.html')
  await page.waitForSelector('main li')
  const texts = await page.locator('li').allTextContents()
  await page.close()
  return {bytes, catalogs, texts}
}

const {formatMessage} = createIntl({locale: 'de', defaultLocale: 'de'})
const twos = text => Object.fromEntries(text.match(/[\w-]+/g)?.map(name => [name, 2]) ?? [])

function judge(what, ratio, target) {
  console.log(
    `${what}: ${ratio.toFixed(3)} (target ${target}: ${ratio <= target ? 'met' : 'MISSED'})`
  )
  if (ratio > target) process.exitCode = 1
}

async function measure(browser, root, app) {
  const {files, firstPage} = await sizeApp(app)
  const german = firstPage.map(text => formatMessage({id: text, defaultMessage: text}, twos(text)))
  writeFiles(root, files)
  symlinkSync(join(import.meta.dirname, '../node_modules'), join(root, 'node_modules'))
  const floor = await firstPageOf(browser, root, LEAN, NO_CATALOG)
  const rows = {'no texts, no parser': {page: floor.bytes}}
  for (const [name, [options, intl]] of Object.entries(SET_UPS)) {
    const {bytes, catalogs, texts} = await firstPageOf(browser, root, options, intl)
    assert.deepEqual(texts, german, `${name} shows the page in German`)
    rows[name] = {page: bytes, 'messages and parser': bytes - floor.bytes, catalogs}
  }
  console.log(
    `\n${app.name}: ${MESSAGES} in ${app.locales.length + 1} locales, ` +
      `${app.inShell} in the shell and ${firstPage.length - app.inShell} in each of ${app.routes} routes`
  )
  console.table(rows)
  const {split, usual} = rows
  judge('split to usual', split['messages and parser'] / usual['messages and parser'], OF_USUAL)
  if (!app.isShared) return
  judge('fetched of the locale', split.catalogs / usual.catalogs, OF_LOCALE)

  // The shared file is one module, so the first page has the ids and keys of all routes.
  const shared = readFileSync(join(root, 'src/messages.js'), 'utf8').split(',\n')
  writeFiles(root, {'src/messages.js': `${shared.slice(0, firstPage.length).join(',\n')}})`})
  const fewer = await firstPageOf(browser, root, LEAN, NO_CATALOG)
  console.log(`ids of other routes in the shared file, in every row: ${floor.bytes - fewer.bytes}`)
}

console.log(`Gzipped bytes of the first page in German, built by Vite ${version}`)
const browser = await launchBrowser()
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lockstep-size-')))
try {
  for (const [index, app] of APPS.entries()) await measure(browser, join(folder, `${index}`), app)
} finally {
  await browser.close()
  rmSync(folder, {recursive: true})
}
