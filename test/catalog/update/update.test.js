import {existsSync, mkdirSync, readFileSync, symlinkSync} from 'node:fs'
import {messageId} from 'intl-lockstep'
import {describe, expect, test} from 'vitest'
import {createApp, sourceOf} from '../../support/commands.js'
import {readTree} from '../../support/project.js'

const lines = (...all) => `${all.join('\n')}\n`
const filesOf = app =>
  Object.entries(readTree(app.root)).filter(([name]) => !name.startsWith('node_modules'))

/** Runs `update`, and proves that a second run changes no byte. */
function update(app, ...args) {
  const result = app.run('update', ...args)
  const first = filesOf(app)
  expect(app.run('update', ...args).stdout).toContain('All files are up to date.')
  expect(filesOf(app)).toEqual(first)
  return result
}

describe('new ids are added in the style of the file, and only --prune deletes', () => {
  const messages = {
    a: 'A',
    'cart.b': {id: 'cart.b', defaultMessage: 'B', description: 'Note'},
    z: 'Z'
  }
  const utf16 = text => Buffer.from(`\uFEFF${text}`, 'utf16le')
  const latin1 = text => Buffer.from(text, 'latin1')
  const header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-1\\n"\n'
  // Lines that start with + are added, and those with - are pruned.
  // prettier-ignore
  const FILES = [
    ['de.json', Buffer.from, '{', '\t"a": "\\u00c4",', '+\t"cart.b": "",', '-\t"old": "Alt",', '\t"z": "Z"', '}'],
    ['fr.json', text => utf16(text.replaceAll('\n', '\r\n')),
      '{', '    "z": {"message": "É", "reviewed": true},', '-    "old": {"message": "Vieux"},',
      '    "a": {"message": "A"}', '+    "cart.b": {', '+        "message": "",', '+        "description": "Note"', '+    }', '}'],
    ['it.yml', Buffer.from, '# Top', 'it:', "  a: 'A' # stays", '  cart:', '+    b: ""', '-    old: Vecchio', '  z: |', '    Z'],
    ['sv.po', latin1, header, '# By Åsa', '#: a.js:1', 'msgid "z"', 'msgstr "Ö"', '', '-msgid "old"', '-msgstr "Gammal"', '-',
      '#, fuzzy', 'msgid "a"', 'msgstr "Å"', '', '#~ msgid "gone"', '#~ msgstr "Borta"',
      '+', '+#. Default: "B"', '+#. Note', '+msgid "cart.b"', '+msgstr ""']
  ]
  const state = marks =>
    Object.fromEntries(
      FILES.map(([name, encode, ...all]) => {
        const kept = all.filter(line => !/^[+-]/.test(line) || marks.includes(line[0]))
        const text = lines(...kept.map(line => line.replace(/^[+-]/, '')))
        return [`lang/${name}`, encode(text.replace(/}(?=\n +"cart)/, '},'))]
      })
    )

  test('in JSON, YAML and PO', () => {
    const app = createApp(messages, state('-'), {translations: 'lang/[locale].*'})
    const expectState = marks => {
      for (const [name, bytes] of Object.entries(state(marks)))
        expect(readFileSync(app.path(name), 'latin1')).toBe(bytes.toString('latin1'))
    }
    expect(update(app).stdout).toBe(
      lines('de: 1 added', 'fr: 1 added', 'it: 1 added', 'sv: 1 added', 'Wrote 5 files.')
    )
    expectState('+-')
    update(app, '--prune')
    expectState('+')
  })

  test('in files beside components', () => {
    const app = createApp(
      {a: 'A', b: 'B'},
      {'src/app.i18n.json': {de: {a: 'Ä'}}, 'src/menu/Menu.js': sourceOf({c: 'C'})},
      {translations: 'src/**/*.i18n.json'}
    )
    update(app, '--locale', 'fr')
    expect(app.json('src/app.i18n.json')).toEqual({de: {a: 'Ä', b: ''}, fr: {a: '', b: ''}})
    expect(app.json('src/menu/Menu.i18n.json')).toEqual({de: {c: ''}, fr: {c: ''}})
  })
})

test('nothing is pruned or changed while a source or a file cannot be read', () => {
  const app = createApp({a: 'A'}, {'src/b.js': 'formatMessage({', 'lang/de.json': {b: 'B'}})
  const before = filesOf(app)
  expect(app.fail('update', '--prune')).toContain('syntax-error')
  expect(app.fail('update', '--prune', '--no-throws')).toContain('Cannot prune')
  expect(filesOf(app)).toEqual(before)
  app.write({'src/b.js': '', 'lang/fr.json': '{"a": "x",}'})
  expect(app.fail('update', '--prune')).toContain('No file was changed')
  expect(app.json('lang/de.json')).toEqual({b: 'B'})
})

test('an id with the name of a group is refused, not written as a second key', () => {
  const app = createApp({cart: 'A', 'cart.b': 'B'}, {'lang/de.json': {cart: {b: 'Bä'}}})
  expect(app.fail('update')).toContain('The key "cart" stands twice')
  expect(app.json('lang/de.json')).toEqual({cart: {b: 'Bä'}})
})

describe('a hand-off', () => {
  const messages = {
    a: {id: 'a', defaultMessage: 'Hi {name}', description: 'Greets'},
    b: 'B',
    c: 'C'
  }

  test('holds what each locale lacks, and is checked on its way back', () => {
    const app = createApp(messages, {'lang/de.json': {b: 'Bä', c: '{'}, 'lang/de-AT.json': {}})
    update(app, '--todo', 'todo')
    expect(app.json('todo/de.json')).toEqual({
      a: {source: 'Hi {name}', description: 'Greets', translation: ''},
      c: {source: 'C', previous: {source: 'C', translation: '{'}, translation: ''}
    })
    expect(Object.keys(app.json('todo/de-AT.json'))).toEqual(['a', 'c'])

    const translate = (a, c) =>
      app.write({
        'todo/de.json': {a: {source: 'Hi {name}', translation: a}, c: {source: 'C', translation: c}}
      })
    translate('Hallo {Name}', 'Zeh')
    const before = filesOf(app)
    expect(app.fail('update', '--from', 'todo/de.json')).toMatch(
      /^todo\/de.json:4:5 error unknown-argument/
    )
    expect(app.fail('update', '--todo', 'todo')).toContain('not taken back')
    expect(filesOf(app)).toEqual(before)

    translate('Hallo {name}', 'Zeh')
    update(app, '--from', 'todo', '--todo', 'todo')
    expect(app.json('lang/de.json')).toEqual({a: 'Hallo {name}', b: 'Bä', c: 'Zeh'})
    expect(app.json('todo/de.json')).toEqual({})
  })

  test('may come back with other white space in its sources, but not empty', () => {
    const back = {a: {source: ' Hi\u00a0{name}', translation: 'Hallo {name}'}}
    const app = createApp(messages, {'lang/de.json': {}, 'de.json': back, 'de.po': ''})
    for (const flag of ['--from', '--rekey'])
      expect(app.fail('update', flag, 'de.po')).toContain('de.po is empty')
    app.run('update', '--from', 'de.json')
    expect(app.json('lang/de.json').a).toBe('Hallo {name}')
  })

  test('leaves out, and names, what is fuzzy or was made for another text', () => {
    const entry = (id, source, text) =>
      lines(`msgctxt "${id}"`, `msgid "${source}"`, `msgstr "${text}"`)
    const back = [
      entry('a', 'Hello {name}', 'Alt {name}'),
      `#, fuzzy\n${entry('b', 'B', 'Vage')}`,
      entry('c', 'C', 'Zeh'),
      entry('d', 'D', 'Weg')
    ]
    const app = createApp(messages, {'lang/de.json': {b: 'Bä'}, 'back.po': back.join('\n')})
    expect(app.fail('update', '--from', 'back.po')).toContain('Name it with --locale')
    const args = ['update', '--from', 'back.po', '--locale', 'de']
    expect(app.run(...args).stderr.match(/^back.po:\d+:1 \S+ [\w-]+/gm)).toEqual([
      'back.po:3:1 warning outdated-translation',
      'back.po:8:1 warning missing-translation',
      'back.po:16:1 warning outdated-translation'
    ])
    expect(app.json('lang/de.json')).toEqual({a: '', b: 'Bä', c: 'Zeh'})
    const checks = {'outdated-translation': 'error', 'missing-translation': 'off'}
    app.write({'intl-lockstep.config.json': {translations: 'lang/[locale].json', checks}})
    expect(app.fail(...args).match(/(error|warning) [\w-]+/g)).toEqual(
      Array(2).fill('error outdated-translation')
    )
  })

  test('offers the old translation after a small edit, and does not ship it', () => {
    const [before, after, unrelated] = ['Delete this file?', 'Delete these files?', 'Open the door']
    const idOf = defaultMessage => messageId({defaultMessage})
    const app = createApp([{defaultMessage: before}])
    update(app, '--locale', 'de')
    app.write({
      'lang/de.json': {[idOf(before)]: 'Datei löschen?'},
      'src/app.js': sourceOf([{defaultMessage: after}, {defaultMessage: unrelated}])
    })
    // The offer outlives the pruning of the old entry.
    update(app, '--prune')
    app.run('update', '--todo', 'todo')
    expect(app.json('todo/de.json')).toEqual({
      [idOf(after)]: {
        source: after,
        previous: {source: before, translation: 'Datei löschen?'},
        translation: ''
      },
      [idOf(unrelated)]: {source: unrelated, translation: ''}
    })
    app.run('update', '--todo', 'todo', '--format', 'po')
    expect(app.read('todo/de.po')).toContain(
      lines(
        '#, fuzzy',
        `#| msgid "${before}"`,
        `msgctxt "${idOf(after)}"`,
        `msgid "${after}"`,
        'msgstr "Datei löschen?"'
      )
    )
    app.run('update', '--from', 'todo/de.json', '--from', 'todo/de.po')
    app.run('compile')
    expect(app.json('compiled-lang/de.json')[idOf(after)]).toBe(after)
  })
})

test("--rekey moves translations from @formatjs/cli's ids to ours, and reports the rest", () => {
  const kept = [
    {defaultMessage: 'Open', description: 'verb'},
    {defaultMessage: 'Open', description: {kind: 'adjective', max: 9}},
    {defaultMessage: 'I have {n, plural, one {a dog} other {dogs}}'},
    {id: 'written', defaultMessage: 'Written'}
  ]
  const app = createApp([...kept, {defaultMessage: 'Gone'}], {}, {translations: 'lang/[locale].*'})
  app.formatjs(
    'extract',
    'src/app.js',
    '--flatten',
    '--id-interpolation-pattern',
    '[sha1:contenthash:hex:8]',
    '--out-file',
    'old.json'
  )
  const translationOf = ({defaultMessage, description}) =>
    `in German: ${description?.kind ?? description ?? /dog|Written|Gone/.exec(defaultMessage)}`
  const old = Object.entries(app.json('old.json')).map(([id, each]) => [id, translationOf(each)])
  app.write({
    'src/app.js': sourceOf(kept),
    'lang/de.json': Object.fromEntries(old.map(([id, message]) => [id, {message, reviewed: true}])),
    'lang/fr.po': old.map(([id, text]) => `# Kept\nmsgid "${id}"\nmsgstr "${text}"\n`).join('\n')
  })
  const [goneId] = old.find(([, text]) => text === 'in German: Gone')
  const {stdout, stderr} = update(app, '--rekey', 'old.json')
  expect(stdout).toBe(lines('de: 3 moved', 'fr: 3 moved', 'Wrote 3 files.'))
  expect(stderr.match(/warning unmatched-id: The .. translation of "\w+"/g)).toEqual(
    ['de', 'fr'].map(locale => `warning unmatched-id: The ${locale} translation of "${goneId}"`)
  )
  const expected = [
    ...kept.map(each => [messageId(each), translationOf(each)]),
    [goneId, 'in German: Gone']
  ]
  expect(app.json('lang/de.json')).toEqual(
    Object.fromEntries(expected.map(([id, message]) => [id, {message, reviewed: true}]))
  )
  for (const [id, text] of expected)
    expect(app.read('lang/fr.po')).toContain(`# Kept\nmsgid "${id}"\nmsgstr "${text}"\n`)
})

describe('nothing is written outside the folders that were asked for', () => {
  test('whatever an id or a locale name holds', () => {
    const app = createApp(
      {'../../escape': 'A', '/escape': 'B', 'C:\\escape': 'C'},
      {'lang/de.json': {}, 'in/back.json': {'../fr': {'/escape': 'x'}}}
    )
    const before = filesOf(app).map(([name]) => name)
    for (const locale of ['../fr', 'fr/../../x', 'fr@../../x'])
      expect(app.fail('update', '--locale', locale)).toContain('Use a language tag')
    expect(app.fail('update', '--from', 'in/back.json')).toContain('Cannot tell which')
    app.run('update', '--todo', 'todo')
    app.run('compile')
    expect(
      filesOf(app)
        .map(([name]) => name)
        .filter(name => !before.includes(name))
    ).toEqual([
      'compiled-lang/de.json',
      'compiled-lang/en.json',
      'lang/.source-texts.json',
      'todo/de.json'
    ])
  })

  test('wherever a link leads', () => {
    const app = createApp({a: 'A'}, {'lang/de.json': {}, 'other/keep.json': {}})
    mkdirSync(app.path('todo'))
    symlinkSync(app.path('other/keep.json'), app.path('todo/de.json'))
    expect(app.fail('update', '--todo', 'todo')).toContain('a link leads it out')
    symlinkSync(app.path('other/keep.json'), app.path('lang/fr.json'))
    expect(app.fail('update')).toContain('a link leads it out')
    expect([app.read('other/keep.json'), app.read('lang/de.json')]).toEqual(['{}', '{}'])
  })

  test('where the folder of the translations does not exist yet', () => {
    const app = createApp([{defaultMessage: 'A'}], {}, {translations: 'i18n/po/[locale]/*.po'})
    update(app, '--locale', 'pt_br')
    expect(Object.keys(readTree(app.path('i18n')))).toEqual([
      'po/.source-texts.json',
      'po/pt-BR/messages.po'
    ])
    expect(existsSync(app.path('.source-texts.json'))).toBe(false)
  })
})

test('--rekey says so when no id has changed', () => {
  const app = createApp({a: 'Hi'}, {'lang/de.json': {a: 'Hallo'}, 'old.json': {a: 'Hi'}})
  expect(app.run('update', '--rekey', 'old.json').stdout).toContain('No translation was moved')
})

test('--check fails while files are out of step, and --no-empty adds no entries', () => {
  const app = createApp({a: 'A', b: 'B'}, {'lang/de.json': {a: 'Ä'}})
  const before = filesOf(app)
  const {status, stdout} = app.cli('update', '--check')
  expect([status, stdout]).toEqual([1, expect.stringContaining('lang/de.json')])
  app.run('update', '--check', '--no-empty')
  expect(filesOf(app)).toEqual(before)

  app.run('update', '--no-empty', '--locale', 'fr', '--locale', 'pl', '--todo', 'todo')
  expect(['de', 'fr', 'pl'].map(locale => app.json(`lang/${locale}.json`))).toEqual([
    {a: 'Ä'},
    {},
    {}
  ])
  expect(Object.keys(app.json('todo/de.json'))).toEqual(['b'])
  app.write({'src/app.js': sourceOf({a: 'Another', b: 'B'})})
  expect(app.cli('update', '--check', '--no-empty').status).toBe(1)
})
