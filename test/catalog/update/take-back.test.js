import {describe, expect, test} from 'vitest'
import {createApp, sourceOf} from '../../support/commands.js'
import {plan, update} from '../../support/updates.js'

const messages = {pay: 'Pay now', back: 'Go back'}
const de = {pay: 'Jetzt zahlen', back: 'Zurück'}
const po = (language, text = 'X') =>
  `msgid ""\nmsgstr "Language: ${language}\\n"\n\nmsgctxt "pay"\nmsgid "Pay now"\nmsgstr "${text}"\n`

describe('a returned file goes into its own language, or is refused', () => {
  const locales = Object.fromEntries(
    ['de', 'pl', 'pt-PT', 'fr', 'fr-CA'].map(each => [`lang/${each}.json`, {}])
  )
  const flat = {pay: 'X'}
  // prettier-ignore
  test.each([
    ['back/de.json', flat, '', 'de'],
    ['to-do/de.json', flat, '', 'de'],
    ['back/app_fr_CA (2).json', flat, '', 'fr-CA'],
    ['back/my-texts-en-de.json', flat, '', 'de'],
    ['back/de-ui.json', flat, '', 'de'],
    ['back/Polski.json', flat, '', 'pl'],
    ['pl/LC_MESSAGES/app.po', po(''), '', 'pl'],
    ['back/app.po', po('de_DE'), '', 'de'],
    ['back/pt_PT.po', po('pt'), '', 'pt-PT'],
    ['back/done.json', flat, 'it', 'it'],
    ['back/all.json', {de: flat, pl: flat}, '', 'de pl'],
    ['de/messages.json', flat, '', 'de'],
    ['de/en.json', flat, '', 'de'],
    ['de/en.json', flat, 'de', 'de'],
    ['back/en-US.json', flat, 'de', 'de'],
    ['back/pl/src/lang/en.json', flat, '', 'pl'],
    ['back/no.json', flat, 'nb', 'nb'],
    ['back/en.json', messages, 'de', /name says en/],
    ['lang/en.json', flat, 'de', /name says en/],
    ['de/en.po', po('en'), 'de', /header says en/],
    ['pl/src/en.json', flat, 'de', /folder says pl/],
    ['pl/src/app.json', flat, 'de', /folder says pl/],
    ['back/done.json', flat, '', /Cannot tell/],
    ['back/it.json', flat, '', /Cannot tell/],
    ['back/de-at.json', flat, '', /Cannot tell/],
    ['back/de.po', po('pl'), '', /name says de, and its header says pl/],
    ['back/fr-CA.po', po('fr'), '', /header says fr/],
    ['pl/de.json', flat, '', /folder says pl/],
    ['it/app.json', flat, 'de', /folder says it/],
    ['back/messages.it.json', flat, 'de', /name says it/],
    ['back/polish.json', flat, 'de', /--locale says de/],
    ['back/pt-BR.json', flat, 'pt-PT', /name says pt-BR/],
    ['back/de.json', {pl: flat}, '', /says pl/],
    ['back/all.json', {de: flat, pl: flat}, 'de', /says pl/],
    ['back/de.arb', {'@@locale': 'pl', ...flat}, '', /header says pl/]
  ])('%s with %j and --locale %j: %s', (name, content, given, expected) => {
    const app = createApp(messages, {...locales, [name]: content})
    const take = () => plan(app, {from: [name], locales: given ? [given] : [], empty: false})
    if (expected instanceof RegExp) expect(take).toThrow(expected)
    else expect([...take().counts.keys()].join(' ')).toBe(expected)
  })

  test("the source language's name yields only where it is no language of a batch", () => {
    const app = createApp(messages, {
      ...locales,
      'export/de/en.json': {pay: 'Zahlen'},
      'export/pl/en.json': {pay: 'Zapłać'},
      'de/de.json': {pay: 'Zahlen'},
      'de/en.json': {back: 'Return'},
      'back/en.json': {back: 'Return'},
      'back/other.json': {pay: 'Zahlen'}
    })
    for (const folder of ['de', 'back'])
      expect(app.fail('update', '--from', folder, '--locale', 'de')).toContain('name says en')
    app.run('update', '--from', 'export', '--no-empty')
    expect(app.json('lang/de.json')).toEqual({pay: 'Zahlen'})
    expect(app.json('lang/pl.json')).toEqual({pay: 'Zapłać'})
  })

  test('in a folder', () => {
    const app = createApp(messages, {
      ...locales,
      'back/de/app.json': {pay: 'Zahlen'},
      'back/pl.csv': 'id,translation\npay,Zapłać\n',
      'back/archive/de.json': {pay: 'Alt'},
      'parts/one.json': {pay: 'Zahlen'},
      'parts/two.json': {pay: 'Zapłać'}
    })
    expect(app.fail('update', '--from', 'back', '--locale', 'de')).toContain('name says pl')
    expect(app.fail('update', '--from', 'parts', '--locale', 'de')).toContain('different languages')
    app.run('update', '--from', 'back')
    expect([app.json('lang/de.json').pay, app.json('lang/pl.json').pay]).toEqual([
      'Zahlen',
      'Zapłać'
    ])
  })
})

test('a replaced translation is shown and kept, and --keep-existing replaces none', () => {
  const app = createApp(messages, {
    'lang/de.json': {pay: de.pay},
    'late/de.json': {pay: 'Zalen', back: de.back}
  })
  app.run('update', '--from', 'late', '--keep-existing')
  expect(app.json('lang/de.json')).toEqual(de)
  expect(app.run('update', '--from', 'late').stdout).toContain(
    'de "pay": "Jetzt zahlen" with "Zalen"'
  )
  expect(app.json('lang/.source-texts.json').pay.replaced).toEqual({de: [de.pay]})
})

test('a copy of the source, of today or before, fills a gap and replaces nothing', () => {
  const app = createApp({...messages, ok: 'OK'}, {'lang/de.json': de})
  update(app)
  app.write({
    'src/app.js': sourceOf({...messages, pay: 'Pay later', ok: 'OK'}),
    'de.json': {pay: 'Pay now', back: 'Go  back ', ok: 'OK'}
  })
  const {diagnostics} = update(app, {from: ['de.json']})
  expect(app.json('lang/de.json')).toEqual({...de, ok: 'OK'})
  const refused = diagnostics.filter(({message}) => message.includes('does not replace'))
  expect(refused.map(({id}) => id)).toEqual(['pay', 'back'])
})

test('files that share an id all get its new translation', () => {
  const files = {'lang/de/a.json': de, 'lang/de/b.json': {pay: de.pay}, 'de.json': {pay: 'Neu'}}
  const app = createApp(messages, files, {translations: 'lang/[locale]/*.json'})
  update(app, {from: ['de.json']})
  expect([app.json('lang/de/a.json').pay, app.json('lang/de/b.json').pay]).toEqual(['Neu', 'Neu'])
})

describe('when the text of a written id changes', () => {
  const edited = {'src/app.js': sourceOf({...messages, pay: 'Pay later'})}
  const outdated = app =>
    app
      .diagnostics()
      .flatMap(({code, locale, id}) => (code === 'outdated-translation' ? `${locale} ${id}` : []))
  function start() {
    const app = createApp(messages, {'lang/de.json': de, 'lang/pl.json': {pay: 'Zapłać'}})
    update(app)
    app.write(edited)
    return app
  }

  test('its translations are outdated and still ship, until each is edited or confirmed', () => {
    const app = start()
    expect(outdated(app)).toEqual(['de pay', 'pl pay'])
    app.write({'lang/pl.json': {pay: 'Zapłać później'}})
    expect(outdated(app)).toEqual(['de pay'])
    app.run('compile')
    expect(app.json('compiled-lang/de.json').pay).toBe(de.pay)

    // An export that merely has the old text confirms nothing.
    app.write({'export/de.json': de})
    update(app, {from: ['export/de.json'], todo: 'todo'})
    const {pay} = app.json('todo/de.json')
    expect(pay).toMatchObject({source: 'Pay later', previous: de.pay, previousSource: 'Pay now'})
    app.write({'todo/de.json': {pay: {...pay, translation: de.pay}}})
    expect(() => update(app, {todo: 'todo'})).toThrow('holds work')
    update(app, {from: ['todo/de.json'], todo: 'todo'})
    expect([outdated(app), app.json('todo/de.json')]).toEqual([[], {}])
  })

  test('the mark outlasts a run that does not see the locale, and goes with an undo', () => {
    const app = start()
    const due = () => plan(app, {todo: 'todo'}).counts.get('de')?.get('to translate')
    app.remove('lang/de.json')
    update(app)
    app.write({'lang/de.json': de})
    expect(due()).toBe(1)
    app.write({'src/app.js': sourceOf(messages)})
    expect(due()).toBeUndefined()
  })

  test.each(['json', 'po', 'xliff', 'csv'])('only an untouched %s hand-off is replaced', format => {
    const app = start()
    const settings = {todo: 'todo', format}
    const name = `todo/de.${format.replace('xliff', 'xlf')}`
    update(app, settings)
    const untouched = app.read(name)
    app.write({[name]: untouched.replace(new RegExp(`${de.pay}(?![^]*${de.pay})`), 'Später?')})
    expect(() => update(app, settings)).toThrow('holds work')
    app.write({[name]: untouched, 'lang/de.json': {...de, pay: 'Später zahlen'}})
    update(app, settings)
    expect(app.read(name)).not.toContain('Pay later')
  })
})
