// The built runtime, with a network whose answers come in the order that a test chooses.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {setImmediate as settle} from 'node:timers/promises'
import {runInNewContext} from 'node:vm'
import {gzipSync} from 'node:zlib'
import {parseSync} from 'oxc-parser'
import {createIntl} from 'react-intl'
import {describe, expect, test} from 'vitest'
import {loadCatalogs} from '../../dist/runtime-server.mjs'
import {createProject, REPO} from '../support/project.js'

const built = name => readFileSync(join(REPO, 'dist', name), 'utf8')
const LOCALES = ['de', 'en', 'pl']

const WHOLE = ['main', 'cart', 'help', 'day']

/**
 * A page whose entry is the chunk `main`. A chunk's catalog is `{<chunk>: <locale>}`, and the one
 * called `whole` has those of all. Timers run only when a test says so.
 */
function openPage({handover, ...build} = {}) {
  const chunk = (name, key) => [file => `/intl/${file}`, name, key]
  const [waiting, timers] = [new Map(), []]
  const queue = [chunk('whole', '*'), chunk('main')]
  const initial = {locale: 'en', defaultLocale: 'en', messages: {}}
  const context = {
    module: {},
    __LOCKSTEP_BUILD__: {locales: LOCALES, initial, split: true, queue, ...build},
    document: {querySelectorAll: () => [handover ?? []].flat().map(textContent => ({textContent}))},
    setTimeout: (run, delay, ...rest) => timers.push({delay, run: () => run(...rest)}),
    fetch: url => new Promise(resolve => waiting.set(/\/intl\/(.*)\.json/.exec(url)[1], resolve))
  }
  runInNewContext(built('runtime.cjs'), context)
  const runtime = context.module.exports
  return {
    ...runtime,
    import: name => queue.push(chunk(name)),
    importGuest: name => context.intlLockstepGuests.push(chunk(name)),
    embedGuest: messages => context.intlLockstepGuests.push([() => messages, 'embedded']),
    format: id => createIntl({...runtime.getSnapshot(), onError() {}}).formatMessage({id}),
    /** Gives their delays. */
    runTimers: () => timers.splice(0).map(({delay, run}) => (run(), delay)),
    requests: () => settle().then(() => [...waiting.keys()]),
    shown: () => [runtime.getSnapshot().locale, {...runtime.getSnapshot().messages}],
    async answer(request, response) {
      await settle()
      const [locale, name] = request.split('.')
      const respond = waiting.get(request)
      waiting.delete(request)
      const ids = name === 'whole' ? WHOLE : [name]
      respond(response ?? Response.json(Object.fromEntries(ids.map(id => [id, locale]))))
      await settle()
    }
  }
}

async function openGermanPage(build) {
  const page = openPage(build)
  await Promise.all([page.setLocale('de'), page.answer('de.main')])
  return page
}

/** A function that tells how the promise stands. */
function follow(promise) {
  let state = 'pending'
  promise.then(
    () => (state = 'done'),
    error => (state = error.message)
  )
  return () => state
}

test('is under 2 kB gzipped, and imports nothing', () => {
  const code = built('runtime.mjs')
  expect(gzipSync(code).length).toBeLessThan(2000)
  const {staticImports, dynamicImports} = parseSync('runtime.mjs', code).module
  expect([...staticImports, ...dynamicImports]).toEqual([])
  expect(code).not.toMatch(/require\(|react/i)
})

test('works with no plugin, as in a unit test', async () => {
  const {getSnapshot, setLocale} = await import('../../dist/runtime.mjs')
  await setLocale('en')
  expect(getSnapshot()).toEqual({locale: 'en', defaultLocale: 'en', messages: {}})
  await expect(setLocale('de')).rejects.toThrow('no locale "de". Use en.')
})

test('keeps its snapshot until something changes, and tells subscribers', async () => {
  const page = await openGermanPage()
  const heard = []
  const stop = page.subscribe(() => heard.push(page.shown()))
  const first = page.getSnapshot()
  await Promise.all([page.setLocale('de'), page.import('main')])
  expect(page.getSnapshot()).toBe(first)

  await Promise.all([page.import('cart'), page.answer('de.cart')])
  stop()
  await Promise.all([page.import('help'), page.answer('de.help')])
  expect(heard).toEqual([['de', {main: 'de', cart: 'de'}]])
})

test.each([
  ['de', 'pl'],
  ['pl', 'de']
])('the last switch wins when the catalogs come as %s, %s', async (...order) => {
  const page = openPage()
  const heard = []
  page.subscribe(() => heard.push(page.shown()))
  const switches = [page.setLocale('de'), page.setLocale('pl')]
  for (const locale of order) await page.answer(`${locale}.main`)
  await Promise.all(switches)
  expect(heard).toEqual([['pl', {main: 'pl'}]])
})

test('a switch back to the current locale cancels the one under way, and its failure', async () => {
  const page = await openGermanPage()
  const switches = [page.setLocale('pl'), page.setLocale('de')].map(follow)
  await page.answer('pl.main', new Response('', {status: 500}))
  expect(switches.map(state => state())).toEqual(['done', 'done'])
  expect(page.shown()).toEqual(['de', {main: 'de'}])
})

test.each([
  ['an error status', () => new Response('{}', {status: 404}), 'HTTP 404'],
  ['the page that a single-page host sends', () => new Response('<!doctype html>'), 'JSON'],
  ['no network', () => Promise.reject(new TypeError('Failed to fetch')), 'Failed to fetch']
])('%s rejects with the URL, changes nothing, and can be retried', async (_, response, cause) => {
  const page = await openGermanPage()
  const state = follow(page.setLocale('pl'))
  await page.answer('pl.main', {then: resolve => resolve(response())})
  expect(state()).toContain('/intl/pl.main.json')
  expect(state()).toContain(cause)
  expect(page.shown()).toEqual(['de', {main: 'de'}])

  await Promise.all([page.setLocale('pl'), page.answer('pl.main')])
  expect(page.shown()).toEqual(['pl', {main: 'pl'}])
})

test('an import during the first switch fetches beside it, and waits for its catalog', async () => {
  const page = openPage()
  page.setLocale('de')
  const state = follow(page.import('cart'))
  expect(await page.requests()).toEqual(['de.main', 'de.cart'])
  await page.answer('de.main')
  expect(state()).toBe('pending')
  await page.answer('de.cart')
  expect([state(), page.shown()]).toEqual(['done', ['de', {main: 'de', cart: 'de'}]])
})

test('an import during a first switch that fails does not resolve without its messages', async () => {
  const page = openPage()
  const states = [page.setLocale('de'), page.import('cart')].map(follow)
  await page.answer('de.main')
  await page.answer('de.cart', new Response('', {status: 500}))
  for (const state of states) expect(state()).toContain('/intl/de.cart.json')
})

test('after a failed first switch, imports go on with the source texts', async () => {
  const page = openPage()
  follow(page.setLocale('de'))
  await page.answer('de.main', new Response('', {status: 500}))
  await page.import('cart')
  expect([await page.requests(), page.shown()]).toEqual([[], ['en', {}]])
})

test('a switch waits for a chunk that is imported in the meantime', async () => {
  const page = await openGermanPage()
  const [switched, imported] = [page.setLocale('pl'), page.import('cart')].map(follow)
  await page.answer('pl.main')
  await page.answer('de.cart')
  expect([switched(), imported()]).toEqual(['pending', 'done'])
  expect(page.shown()).toEqual(['de', {main: 'de', cart: 'de'}])
  await page.answer('pl.cart')
  expect(page.shown()).toEqual(['pl', {main: 'pl', cart: 'pl'}])
})

test('an import is not failed by the catalog of a locale that has been left', async () => {
  const page = await openGermanPage()
  const imported = follow(page.import('cart'))
  await Promise.all([page.setLocale('pl'), page.answer('pl.main'), page.answer('pl.cart')])
  await page.answer('de.cart', new Response('', {status: 500}))
  expect([imported(), page.shown()]).toEqual(['done', ['pl', {main: 'pl', cart: 'pl'}]])
})

test("a guest's catalogs are shown too, and lose a clash of ids", async () => {
  const page = await openGermanPage()
  const catalog = Response.json({main: 'guest', cart: 'guest'})
  await Promise.all([page.importGuest('remote'), page.answer('de.remote', catalog)])
  expect(page.shown()).toEqual(['de', {main: 'de', cart: 'guest'}])
})

describe('a miss', () => {
  test('makes one request for many ids, and one new snapshot', async () => {
    const [named, heard] = [[], []]
    const page = await openGermanPage({reportMiss: id => named.push(id)})
    page.subscribe(() => heard.push(page.format('day')))
    expect(['day', 'help', 'main', 'day'].map(page.format)).toEqual(['day', 'help', 'de', 'day'])
    expect(page.runTimers()).toEqual([0])
    expect(await page.requests()).toEqual(['de.whole'])
    await page.answer('de.whole')
    expect([heard, named]).toEqual([['de'], ['day', 'help']])

    await page.import('cart')
    const switched = page.setLocale('pl')
    expect(await page.requests()).toEqual(['pl.whole'])
    await Promise.all([switched, page.answer('pl.whole')])
    expect(heard).toEqual(['de', 'pl'])
  })

  test('of an id that no catalog has makes no loop', async () => {
    const page = await openGermanPage()
    let renders = 0
    page.subscribe(() => (renders++, page.format('none')))
    page.format('none')
    page.runTimers()
    await page.answer('de.whole')
    page.runTimers()
    expect([await page.requests(), page.runTimers(), renders]).toEqual([[], [], 1])
  })

  test('is tried again, less and less often', async () => {
    const page = await openGermanPage()
    const delays = []
    for (const status of [500, 500, 200]) {
      page.format('day')
      delays.push(...page.runTimers())
      await page.answer('de.whole', status === 500 ? new Response('', {status}) : undefined)
    }
    expect([delays, page.format('day')]).toEqual([[0, 1000, 2000], 'de'])
  })

  test('waits for a catalog that is on its way, and fetches nothing for a null', async () => {
    const page = await openGermanPage()
    page.import('cart')
    ;['cart', 'library'].map(page.format)
    page.runTimers()
    await page.answer('de.cart', Response.json({cart: 'de', library: null}))
    expect([await page.requests(), page.shown()]).toEqual([[], ['de', {main: 'de', cart: 'de'}]])
  })

  test('leaves a guest the texts that are in its code', async () => {
    const page = await openGermanPage()
    await page.embedGuest({badge: 'Neu'})
    page.format('day')
    page.runTimers()
    await page.answer('de.whole')
    expect(['day', 'badge'].map(page.format)).toEqual(['de', 'Neu'])
  })

  test('follows a switch that overtakes it', async () => {
    const page = await openGermanPage()
    page.format('day')
    page.runTimers()
    await page.requests()
    await Promise.all([page.setLocale('pl'), page.answer('pl.main')])
    await page.answer('de.whole')
    await page.answer('pl.whole')
    expect(page.format('day')).toBe('pl')
  })

  test('is a key that is read, but not what tools ask of any object', async () => {
    const page = await openGermanPage()
    const {messages} = page.getSnapshot()
    expect(JSON.stringify(await messages)).toBe('{"main":"de"}')
    expect([messages.$$typeof, messages.constructor]).toEqual([undefined, undefined])
    expect(page.runTimers()).toEqual([])
    expect([messages.day, page.runTimers()]).toEqual([undefined, [0]])
  })

  test('before any `setLocale` loads the default locale, where the code has no texts', async () => {
    const page = openPage({lacksTexts: true})
    page.format('main')
    page.runTimers()
    await page.answer('en.whole')
    expect(page.format('main')).toBe('en')
  })
})

describe('on a server', () => {
  const files = name => Object.fromEntries(LOCALES.map(each => [each, `intl/${each}.${name}.json`]))
  const chunks = {'main.js': files('main'), 'cart.js': files('cart')}
  const OUTPUT = {
    'intl-manifest.json': {version: 1, locales: LOCALES, chunks},
    'intl/de.main.json': '{"main": "</script><!--", "__proto__": "An id"}',
    'intl/de.cart.json': {cart: 'Korb'},
    'blank.js': ''
  }

  test('hands the page the catalogs of its chunks, and the page fetches only others', async () => {
    const {messages, toScript} = await loadCatalogs(createProject(OUTPUT).root, 'de')
    expect(Object.keys(messages)).toEqual(['main', '__proto__', 'cart'])
    const [, handover] = /^<script [^>]*>([^<]*)<\/script>$/.exec(
      toScript(['/main.js', 'blank.js'])
    )

    const page = openPage({handover})
    expect(page.getSnapshot().locale).toBe('de')
    expect(Object.entries(page.getSnapshot().messages)).toEqual([
      ['main', '</script><!--'],
      ['__proto__', 'An id']
    ])
    page.import('cart')
    expect(await page.requests()).toEqual(['de.cart'])
  })

  test('has the whole locale, and hands over what the render read of it', async () => {
    const {root} = createProject({
      ...OUTPUT,
      'intl-manifest.json': {version: 1, locales: LOCALES, chunks, whole: files('whole')},
      'intl/de.whole.json': {day: 'Tag', night: 'Nacht', library: null}
    })
    const {messages, toScript} = await loadCatalogs(root, 'de')
    expect(Object.keys({...messages})).toEqual(['main', '__proto__', 'cart', 'day', 'night'])
    expect(createIntl({locale: 'de', messages}).formatMessage({id: 'day'})).toBe('Tag')
    const [, own] = />(.*)</.exec(toScript(['main.js']))
    const ofOtherBuild = JSON.stringify({locale: 'pl', catalogs: {}, whole: 'pl.other.json'})
    const page = openPage({handover: [own, ofOtherBuild]})
    expect(Object.keys(page.shown()[1])).toEqual(['main', '__proto__', 'day'])
  })

  test('reads what version 0.1.0 built', async () => {
    const {messages, toScript} = await loadCatalogs(join(REPO, 'fixtures/split-0.1.0'), 'de')
    expect({...messages}).toEqual({cart: 'Korb', title: 'Laden'})
    expect(toScript(['cart.js'])).toMatch(
      />\{"locale":"de","catalogs":\{"de\.\w+\.json":\{"cart":"Korb"\}\}\}</
    )
  })

  test('names a wrong locale, chunk, folder or version', async () => {
    const {root, path, write} = createProject(OUTPUT)
    await expect(loadCatalogs(root, '../de')).rejects.toThrow('Use de, en, pl.')
    await expect(loadCatalogs(root, 'pl')).rejects.toThrow(path('intl/pl.'))
    await expect(loadCatalogs(path('intl'), 'de')).rejects.toThrow('`split: true`')
    const {toScript} = await loadCatalogs(root, 'de')
    expect(() => toScript(['src/main.js'])).toThrow('no chunk "src/main.js"')
    write({'intl-manifest.json': {version: 2}})
    await expect(loadCatalogs(root, 'de')).rejects.toThrow('not a manifest of version 1')
  })
})
