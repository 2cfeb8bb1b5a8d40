import {cpSync} from 'node:fs'
import {join} from 'node:path'
import {messageId} from 'intl-lockstep'
import {expect, test} from 'vitest'
import {createApp, sourceOf} from '../../support/commands.js'
import {readTree, REPO} from '../../support/project.js'
import {plan, update} from '../../support/updates.js'

const german = ids => Object.fromEntries(ids.map(id => [id, `de: ${id}`]))
const many = (start, count) => Array.from({length: count}, (_, index) => `${start}${index}`)

test('an id that any file has as a string stays, and one that only an output has goes', () => {
  const hashed = messageId({defaultMessage: 'Seen by no one'})
  const kept = [
    'in.code',
    "Don't go",
    'Zurück',
    'A & B',
    'after.quote',
    'as.child',
    'in.json',
    'in.yaml',
    'in.html',
    'error.404',
    'state_on',
    'in.library',
    hashed
  ]
  const app = createApp(
    {a: 'A'},
    {
      'src/menu.jsx': [
        String.raw`export const ids = [{titleId: 'in.code'}, 'Don\'t go', "Zur\u00fcck"]`,
        `export const page = <T id="A &amp; B">It's {t('after.quote')} <T>as.child</T></T>`,
        "export const keys = code => [`error.${code}`, 'state_' + code, own('Seen by no one')]"
      ].join('\n'),
      'src/menu.json': [{title: 'in.json'}],
      'src/menu.yml': '- title: in.yaml # comment\n',
      'src/index.html': '<p data-text="in.html"></p>',
      'package.json': {dependencies: {kit: '1', other: '1'}},
      'node_modules/kit/package.json': {peerDependencies: {'react-intl': '*'}},
      'node_modules/kit/dist/index.js': sourceOf({'in.library': 'Close'}),
      'node_modules/other/package.json': {},
      'node_modules/other/index.js': sourceOf({in: 'No user of react-intl'}),
      'src/a.test.js': `'in.test'`,
      'messages.json': {'in.output': {id: 'in.output', defaultMessage: 'Old'}},
      'compiled-lang/de.json': {'in.output': 'Alt'},
      'lang/de.json': german(['a', ...kept, 'in.output', 'in.test', 'in']),
      'lang/.source-texts.json': {[hashed]: {defaultMessage: 'Seen by no one'}}
    },
    {exclude: '**/*.test.js'}
  )
  expect(update(app, {prune: true}).kept.get('in.json')).toBe('src/menu.json has it as a string')
  expect(app.json('lang/de.json')).toEqual(german(['a', ...kept]))
})

test('a large part of a locale goes only with --force, and is named', () => {
  const before = german(['a', ...many('cart.k', 60)])
  const app = createApp({a: 'A'}, {'lang/de.json': before})
  expect(app.fail('update', '--prune')).toMatch(
    /60 of the 61 de translations[^]*`include`.*--force/
  )
  const {stdout} = app.run('update', '--prune', '--force', '--dry-run')
  expect(stdout).toMatch(/^Would prune 60 ids.*\n {2}"cart.k0" \(de\)\n/)
  expect(stdout).toContain('and 40 more (40 "cart.*")')
  expect(readTree(app.path('lang'))).toEqual({'de.json': app.read('lang/de.json')})
  expect(app.json('lang/de.json')).toEqual(before)

  update(app, {prune: true, force: true})
  expect(app.json('lang/de.json')).toEqual(german(['a']))
  app.write({
    'intl-lockstep.config.json': {translations: 'lang/[locale].json', alwaysInclude: ['cart.*']}
  })
  update(app)
  expect(app.json('lang/de.json')).toEqual(before)
})

test.each([
  [1, 5, false],
  [5, 6, true],
  [30, 19, false],
  [60, 20, false],
  [59, 20, true]
])('with %i translations in use and %i not, refusing is %s', (used, unused, isRefused) => {
  const ids = many('m', used)
  const app = createApp(german(ids), {'lang/de.json': german([...ids, ...many('x', unused)])})
  expect(plan(app, {prune: true}).refusals).toHaveLength(isRefused ? 1 : 0)
})

test('sources with no message are a reason to stop, whatever `alwaysInclude` finds', () => {
  const app = createApp({}, {'lang/de.json': german(['a', 'b'])}, {alwaysInclude: ['a']})
  expect(() => update(app, {prune: true})).toThrow(/hold no messages[^]*additionalFunctionNames/)
  update(app, {prune: true, force: true})
  expect(app.json('lang/de.json')).toEqual(german(['a']))
})

test('a fuzzy entry comes back fuzzy, and a translation comes back for a mere string', () => {
  const po =
    '#, fuzzy\nmsgctxt "b"\nmsgid "B"\nmsgstr "Vage"\n\nmsgctxt "c"\nmsgid "C"\nmsgstr "Zeh"\n'
  const app = createApp({a: 'A'}, {'lang/de.po': po}, {translations: 'lang/[locale].po'})
  update(app, {prune: true})
  expect(app.read('lang/de.po')).not.toMatch(/Vage|Zeh/)
  app.write({'src/more.js': `${sourceOf({b: 'B'})}export const id = 'c'`})
  update(app)
  expect(app.read('lang/de.po')).toMatch(/#, fuzzy\nmsgctxt "b"\nmsgid "B"\nmsgstr "Vage"/)
  expect(app.read('lang/de.po')).toContain('"Zeh"')
})

test("an installed library's files are only read, and start no locale", () => {
  const installed = {'de.json': {'kit.close': 'Zu', b: 'Bä'}, 'ja.json': {'kit.close': '閉'}}
  const app = createApp(
    {a: 'A', b: 'B'},
    {
      ...Object.fromEntries(
        Object.entries(installed).map(([name, texts]) => [`node_modules/kit/${name}`, texts])
      ),
      'lang/de.json': {},
      'lang/pl.json': {'kit.close': 'Zamknij'},
      'back/de.json': {a: 'Ä', b: 'Anders'}
    },
    {translations: ['node_modules/kit/[locale].json', 'lang/[locale].json']}
  )
  const before = readTree(app.path('node_modules'))
  const {diagnostics} = update(app, {prune: true, from: ['back/de.json'], todo: 'todo'})
  expect(diagnostics.map(({id, severity}) => [id, severity])).toEqual([['b', 'warning']])
  expect(readTree(app.path('node_modules'))).toEqual(before)
  expect(Object.keys(readTree(app.path('lang')))).toEqual([
    '.source-texts.json',
    'de.json',
    'pl.json'
  ])
  expect(app.json('lang/de.json')).toEqual({a: 'Ä'})
  expect(app.json('lang/pl.json')).toEqual({a: '', b: '', 'kit.close': 'Zamknij'})
})

test('both sides of a merge conflict in the history are kept', () => {
  const side = (locale, text) => `    "translations": {"${locale}": "${text}"}`
  const lines = [
    '{',
    '  "a": {',
    '    "defaultMessage": "A",',
    '<<<<<<< HEAD',
    side('de', 'Ä'),
    '=======',
    side('fr', 'À'),
    '>>>>>>> other',
    '  }',
    '}'
  ]
  const app = createApp(
    {a: 'A'},
    {'lang/de.json': {}, 'lang/fr.json': {}, 'lang/.source-texts.json': lines.join('\n')}
  )
  update(app)
  expect([app.json('lang/de.json'), app.json('lang/fr.json')]).toEqual([{a: 'Ä'}, {a: 'À'}])
  expect(app.json('lang/.source-texts.json').a.defaultMessage).toBe('A')
})

test('the history and the hand-offs of the first release open whole', () => {
  const app = createApp({}, {}, {translations: 'lang/[locale].*'})
  cpSync(join(REPO, 'fixtures/update-first-release'), app.root, {recursive: true})
  const handOff = app.read('todo/de.json')
  update(app, {todo: 'todo'})
  expect(app.read('todo/de.json')).toBe(handOff)
  expect(app.read('todo/fr.po')).toContain('msgstr "Supprimer ce fichier ?"')

  const returned = join(REPO, 'fixtures/update-first-release/todo')
  cpSync(returned, app.path('todo'), {recursive: true})
  app.write({
    'todo/de.json': handOff.replace('"translation": ""', '"translation": "Diese Dateien?"'),
    'todo/fr.po': app.read('todo/fr.po').replace('#, fuzzy\n', '')
  })
  update(app, {from: ['todo/de.json', 'todo/fr.po']})
  expect(app.json('lang/de.json').H5tONy).toBe('Diese Dateien?')
  expect(app.read('lang/fr.po')).toContain('msgid "Delete these files?"\nmsgstr "Supprimer')

  app.write({'src/app.js': app.read('src/app.js').replace('these files', 'this file')})
  update(app)
  expect(app.json('lang/de.json')['N/bkGP']).toBe('Diese Datei löschen?')
})
