// Builds one app in several ways, opens its first page in Chromium, and adds up what that fetches.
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
import {IN_SHELL, MESSAGES, PER_ROUTE, ROUTES, sizeApp, TRANSLATED} from './size-app.js'

const TARGET = 0.25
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

async function firstPageOf(browser, root, options, intl) {
  writeFiles(root, {'src/intl.js': intl})
  await build({root, configFile: false, logLevel: 'error', plugins: [lockstep(options)]})
  const page = await browser.newPage()
  let bytes = 0
  await page.route('**', route => {
    const {pathname} = new URL(route.request().url())
    const path = join(root, 'dist', pathname)
    bytes += gzipSync(readFileSync(path)).length
    return route.fulfill({path})
  })
  await page.goto('http://localhost/index.html')
  await page.waitForSelector('main li')
  const texts = await page.locator('li').allTextContents()
  await page.close()
  return {bytes, texts}
}

const {files, firstPage} = await sizeApp()
const {formatMessage} = createIntl({locale: 'de', defaultLocale: 'de'})
const twos = text => Object.fromEntries(text.match(/[\w-]+/g)?.map(name => [name, 2]) ?? [])
const german = firstPage.map(text => formatMessage({id: text, defaultMessage: text}, twos(text)))

const root = realpathSync(mkdtempSync(join(tmpdir(), 'lockstep-size-')))
const browser = await launchBrowser()
const rows = {}
try {
  writeFiles(root, files)
  symlinkSync(join(import.meta.dirname, '../node_modules'), join(root, 'node_modules'))
  const floor = await firstPageOf(browser, root, LEAN, NO_CATALOG)
  rows['no texts, no parser'] = {page: floor.bytes}
  for (const [name, [options, intl]] of Object.entries(SET_UPS)) {
    const {bytes, texts} = await firstPageOf(browser, root, options, intl)
    assert.deepEqual(texts, german, `${name} shows the page in German`)
    rows[name] = {page: bytes, 'messages and parser': bytes - floor.bytes}
  }
} finally {
  await browser.close()
  rmSync(root, {recursive: true})
}

console.log(
  `Gzipped bytes of the first page in German, built by Vite ${version}\n` +
    `${MESSAGES} messages in ${TRANSLATED.length + 1} locales: ` +
    `${IN_SHELL} in the shell, and ${PER_ROUTE} in each of ${ROUTES} routes`
)
console.table(rows)
const ratio = rows.split['messages and parser'] / rows.usual['messages and parser']
console.log(
  `split to usual: ${ratio.toFixed(3)} (target ${TARGET}: ${ratio <= TARGET ? 'met' : 'MISSED'})`
)
if (ratio > TARGET) process.exitCode = 1
