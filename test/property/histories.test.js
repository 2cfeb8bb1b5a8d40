// Whatever a team does, and in whatever order, `update` loses no translation and misplaces none.
import {existsSync, readdirSync, renameSync} from 'node:fs'
import fc from 'fast-check'
import {messageId} from 'intl-lockstep'
import Papa from 'papaparse'
import {expect, test} from 'vitest'
import {parse as parseYaml} from 'yaml'
import {createApp, sourceOf} from '../support/commands.js'
import {readTree} from '../support/project.js'
import {plan, update} from '../support/updates.js'
import {check, TIMEOUT} from './check.js'

const LOCALES = ['de', 'pl']
const FIRST = [
  {id: 'cart.pay', defaultMessage: 'Pay now'},
  {id: 'cart.back', defaultMessage: 'Go back'},
  {defaultMessage: 'Thank you for your order'},
  {defaultMessage: 'Delete this file?'}
]
/** Each translation is a word of its own that names its language. */
const GIVEN = /\b(de|pl)_\d+/g

const poEntries = text => [
  ...text.matchAll(/^(#, fuzzy\n(?:#.*\n)*)?msgctxt "(.*)"\nmsgid ".*"\nmsgstr "(.*)"/gm)
]
const LAYOUTS = {
  json: {
    translations: 'lang/[locale].json',
    read: (app, locale) => app.json(`lang/${locale}.json`)
  },
  yaml: {
    translations: 'lang/[locale].yml',
    read: (app, locale) => parseYaml(app.read(`lang/${locale}.yml`)) ?? {}
  },
  po: {
    translations: 'lang/[locale]/*.po',
    read: (app, locale) =>
      Object.fromEntries(
        poEntries(app.read(`lang/${locale}/messages.po`)).map(each => each.slice(2))
      )
  },
  shared: {
    translations: 'src/*.i18n.json',
    read: (app, locale) => app.json('src/app.i18n.json')[locale]
  }
}

/** Each translates a whole hand-off as a tool would. `give` makes the text for an id. */
const TRANSLATORS = {
  json: (text, give) =>
    JSON.stringify(
      Object.fromEntries(
        Object.entries(JSON.parse(text)).map(([id, each]) => [id, {...each, translation: give(id)}])
      )
    ),
  po: (text, give) =>
    text
      .replace(/^#, fuzzy\n/gm, '')
      .replace(
        /^(msgctxt "(.*)"\nmsgid ".*"\nmsgstr )".*"/gm,
        (_, head, id) => `${head}"${give(id)}"`
      ),
  csv(text, give) {
    const {data} = Papa.parse(text, {header: true, skipEmptyLines: true})
    const rows = data.map(row => ({...row, translation: give(row.id.replace(/^'/, ''))}))
    return rows.length > 0 ? Papa.unparse(rows) : text
  },
  xliff: (text, give) =>
    text.replace(
      /(<trans-unit[^>]* id="([^"]*)"[^]*?<\/source>)\s*(<target[^>]*\/>|<target[^]*?<\/target>)?/g,
      (_, head, id) => `${head}<target state="translated">${give(id)}</target>`
    )
}

const step = (kind, fields = {}) => fc.record({kind: fc.constant(kind), ...fields})
const [which, locale] = [fc.nat(FIRST.length - 1), fc.constantFrom(...LOCALES)]
const steps = fc.oneof(
  step('edit', {which}),
  step('rename', {which}),
  step('remove', {which}),
  step('undo'),
  step('handOff'),
  step('translate', {locale}),
  step('takeBack', {keepExisting: fc.boolean()}),
  step('correct', {which, locale}),
  step('misname', {locale}),
  step('prune'),
  step('prune')
)
const histories = fc.record({
  layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  format: fc.constantFrom(...Object.keys(TRANSLATORS)),
  empty: fc.boolean(),
  steps: fc.array(steps, {minLength: 8, maxLength: 20})
})

function play({layout, format, empty, steps}) {
  const {translations, read} = LAYOUTS[layout]
  const app = createApp(FIRST, {}, {include: 'src', translations})
  const versions = [FIRST]
  const current = () => versions.at(-1).filter(Boolean)
  const given = new Set()
  /** By locale and id: the translation that was last seen in a file, and the text it was made for. */
  const shipped = new Map()
  const madeFor = new Map()
  let serial = 0

  const run = settings => update(app, {empty, format, ...settings})
  const handOffs = () => (existsSync(app.path('todo')) ? readdirSync(app.path('todo')) : [])
  const handOffOf = locale => handOffs().find(name => name.startsWith(locale))
  const give = (locale, source) => {
    const text = `${locale}_${serial++}`
    given.add(text)
    madeFor.set(text, source)
    return text
  }
  const change = (which, edit) => {
    versions.push(versions.at(-1).map((each, at) => (at === which && each ? edit(each) : each)))
  }
  let [handedOff, waiting] = [new Map(), new Set()]

  const actions = {
    edit: ({which}) =>
      change(which, each => ({...each, defaultMessage: `${each.defaultMessage} ${serial++}`})),
    rename: ({which}) => change(which, each => ({...each, id: `moved.${serial++}`})),
    remove: ({which}) => which > 0 && change(which, () => undefined),
    undo: () => versions.length > 1 && versions.pop(),
    handOff() {
      try {
        run({todo: 'todo'})
      } catch (error) {
        // The team keeps a hand-off that has work in it.
        expect(error.message).toContain('not taken back')
        expect(waiting.size).toBeLessThan(LOCALES.length)
        renameSync(app.path('todo'), app.path(`kept-${serial++}`))
        run({todo: 'todo'})
      }
      handedOff = new Map(current().map(each => [messageId(each), each.defaultMessage]))
      waiting = new Set(LOCALES)
      // Exactly those are asked for that have no translation of today's text.
      for (const locale of LOCALES) {
        const asked = []
        if (handOffOf(locale))
          TRANSLATORS[format](app.read(`todo/${handOffOf(locale)}`), id => asked.push(id))
        const texts = read(app, locale)
        const due = [...handedOff].filter(([id, source]) => madeFor.get(texts[id]) !== source)
        expect(asked.sort()).toEqual(due.map(([id]) => id).sort())
      }
      return true
    },
    translate({locale}) {
      if (!handOffOf(locale) || !waiting.delete(locale)) return
      const name = `todo/${handOffOf(locale)}`
      app.write({
        [name]: TRANSLATORS[format](app.read(name), id => give(locale, handedOff.get(id)))
      })
    },
    takeBack: ({keepExisting}) => run({from: handOffs().map(name => `todo/${name}`), keepExisting}),
    correct({which, locale}) {
      const message = versions.at(-1)[which]
      if (!message) return
      const text = give(locale, message.defaultMessage)
      app.write({'fix.json': {[messageId(message)]: text}})
      run({from: ['fix.json'], locales: [locale]})
      app.remove('fix.json')
      expect(read(app, locale)[messageId(message)]).toBe(text)
      return true
    },
    misname({locale}) {
      const from = handOffs().map(name => `todo/${name}`)
      if (from.some(name => !name.startsWith(`todo/${locale}`)))
        expect(() => run({from, locales: [locale]})).toThrow('Cannot take')
    },
    prune: () => run({prune: true, force: true})
  }

  function expectNothingLost() {
    const files = Object.entries(readTree(app.root))
    const found = new Set(files.flatMap(([, text]) => text.match(GIVEN) ?? []))
    expect([...given].filter(text => !found.has(text))).toEqual([])
  }

  /** An id in use has the translation that it last had, or a newer one, in the right language. */
  function expectInStep() {
    for (const locale of LOCALES) {
      const texts = read(app, locale)
      for (const id of current().map(each => messageId(each))) {
        const [text, earlier] = [texts[id], shipped.get(`${locale} ${id}`)]
        if (earlier || text) expect(text).toMatch(new RegExp(`^${locale}_`))
        if (earlier && !isTakingBack) expect(text).toBe(earlier)
        shipped.set(`${locale} ${id}`, text)
      }
    }
    expect(plan(app, {empty}).outputs).toEqual([])
  }

  let isTakingBack = true
  run({locales: LOCALES, empty: true})
  const start = [
    {kind: 'handOff'},
    ...LOCALES.map(locale => ({kind: 'translate', locale})),
    {kind: 'takeBack'}
  ]
  const end = [...steps.map(() => ({kind: 'undo'})), {kind: 'prune'}, {kind: 'handOff'}]
  for (const each of [...start, ...steps, ...end]) {
    const isUpdate = ['handOff', 'takeBack', 'correct', 'prune'].includes(each.kind)
    isTakingBack = ['takeBack', 'correct'].includes(each.kind)
    const hasRun = actions[each.kind](each) && isUpdate
    app.write({'src/app.js': sourceOf(current())})
    if (!hasRun) continue
    expectNothingLost()
    expectInStep()
  }
  // With every edit undone, each message has a translation again.
  for (const locale of LOCALES)
    expect(Object.keys(read(app, locale)).sort()).toEqual(FIRST.map(each => messageId(each)).sort())
}

test(
  'every translation ever given is in a file or comes back, in its own language',
  () => check(16, histories, play),
  TIMEOUT
)
