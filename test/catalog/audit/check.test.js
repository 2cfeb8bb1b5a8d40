import {join} from 'node:path'
import {describe, expect, test} from 'vitest'
import {CODES} from '../../../shared/diagnostics/codes'
import {createApp, sourceOf} from '../../support/commands.js'
import {CLI, runNode} from '../../support/project.js'

const ITEMS = '{n, plural, one {# item} other {# items}}'
const PLACE = '{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}'

// prettier-ignore
const CASES = [
  // The source, its Russian translation, and what is wrong with it.
  ['Hi {name}', 'Привет, {name}'],
  ['Hi {name}', 'Привет, {name', 'error invalid-icu'],
  ['{n, number}', '{n, number, ::currency/EURO}', 'error invalid-icu'],
  ['Hi {name}', 'Привет, {имя}', 'error unknown-argument'],
  ['Hi', 'я'.repeat(100_001), 'error too-large'],
  ['Hi', '', 'warning missing-translation'],
  ['Hi {name}', 'Привет', 'warning dropped-argument'],
  [ITEMS, '{n, plural, one {#} other {#}}', 'warning missing-plural-category'],
  ['A & B', 'А &amp; Б', 'warning broken-entity'],
  ['Hi there', 'Привет\nвсем', 'warning stray-line-break'],
  ['Your cart is empty.', 'Your cart is empty.', 'warning same-as-source'],
  [PLACE, '', 'warning missing-translation', 'warning fallback-plural']
]

const byIndex = column => Object.fromEntries(CASES.map((row, index) => [`m${index}`, row[column]]))

test('each fault of a translation is found at its line, and no sound one is accused', () => {
  const app = createApp(byIndex(0), {'lang/ru.json': byIndex(1)})
  const diagnostics = app.diagnostics()
  CASES.forEach(([, text, ...expected], index) => {
    const own = diagnostics.filter(({id}) => id === `m${index}`)
    expect(
      own.map(each => `${each.severity} ${each.code}`),
      text.slice(0, 80)
    ).toEqual(expected)
    if (own[0]) expect(own[0]).toMatchObject({file: 'lang/ru.json', line: index + 2, locale: 'ru'})
  })
  expect(diagnostics).toHaveLength(CASES.flatMap(row => row.slice(2)).length)
})

test('invalid ICU that comes from an apostrophe gets the corrected text', () => {
  const app = createApp({a: '<b>The {x}</b>'}, {'lang/fr.json': {a: "<b>L'{x}</b>"}})
  expect(app.diagnostics()).toMatchObject([
    {code: 'invalid-icu', message: expect.stringContaining(`"<b>L''{x}</b>"`)}
  ])
})

test('a quotation in a source is meant where the call passes no such value', () => {
  const app = createApp(
    {},
    {
      'src/app.js': `intl.formatMessage({id: 'a', defaultMessage: "Type '{name}'"})`,
      'lang/de.json': {a: 'Tippe {name}'}
    }
  )
  expect(app.diagnostics()).toMatchObject([{code: 'unknown-argument', locale: 'de'}])
})

test('each faulty call is listed, and unused messages only with --unused', () => {
  const app = createApp(
    {},
    {
      'src/app.js': `const m = defineMessages({a: {defaultMessage: '{a}'}, b: {defaultMessage: 'B'}})
      ${'intl.formatMessage(m.a); intl.formatMessage(m.c);'.repeat(7)}`
    },
    {translations: []}
  )
  const counts = (...flags) => {
    const {stdout} = app.run('check', ...flags)
    return ['missing-value', 'unknown-message', 'unused-message'].map(
      code => stdout.split(code).length - 1
    )
  }
  expect([counts(), counts('--unused')]).toEqual([
    [7, 7, 0],
    [7, 7, 1]
  ])
})

test("verify's flags decide what fails, and only --structural-equality demands a needless select", () => {
  const app = createApp(
    {},
    {
      'lang/en.json': {a: '{g, select, female {She} other {They}}', b: '{d, date}'},
      'lang/tr.json': {a: 'O', b: '{d}'}
    }
  )
  const found = (...flags) =>
    JSON.parse(app.cli('verify', '--reporter', 'json', ...flags).stdout).map(
      each => `${each.severity} ${each.code}`
    )
  expect(found()).toEqual(['error wrong-argument-type'])
  expect(found('--missing-keys')).toEqual(['warning wrong-argument-type'])
  expect(found('--structural-equality')).toEqual([
    'error dropped-argument',
    'error wrong-argument-type'
  ])
})

test('the translations of an invalid source are not accused, but may not be shipped', () => {
  const app = createApp(
    {a: '<b>Hi</b> { name <br>'},
    {'lang/de.json': {a: '<b>Hallo</b> {name}'}, 'lang/fr.json': {a: 'Salut <br></br>'}}
  )
  expect(app.diagnostics()).toMatchObject([
    {severity: 'error', code: 'invalid-icu', file: 'src/app.js'},
    {severity: 'warning', code: 'unverified-argument', file: 'lang/fr.json'}
  ])
})

test('references, prefixes, `alwaysInclude`, parent locales and `ignoreTag` cause no false alarm', () => {
  const app = createApp(
    {a: 'A', ref: {id: 'ref'}},
    {
      'src/tag.js': `intl.formatMessage({id: 'tag', defaultMessage: 'Use <br>'}, {}, {ignoreTag: true})`,
      'lang/en.json': {ref: 'Ref', 'error.404': 'Gone', 'tab.a': 'A'},
      'lang/de.json': {a: 'Ä', ref: 'Verweis', 'error.404': 'Weg', 'tab.a': 'Ä', tag: 'Nimm <br>'},
      'src/tabs.js': 'intl.formatMessage({id: `tab.${name}`})',
      'lang/de-AT.json': {},
      'lang/en-GB.json': {}
    },
    {alwaysInclude: ['error.*']}
  )
  expect(app.diagnostics()).toEqual([])
})

describe('the report', () => {
  const many = Object.fromEntries(Array.from({length: 40}, (_, index) => [`m${index}`, 'Text']))
  const files = {'lang/de.json': {m0: 'Eins', m1: '{', gone: 'Weg'}, 'lang/fr.json': many}

  test('gives coverage, then errors with places, then warnings summed up', () => {
    const {stdout, status} = createApp(many, files).cli('check')
    expect(status).toBe(1)
    expect(stdout.split('\n').slice(0, 5)).toEqual([
      'de    2%   1/40  38 missing, 1 broken, 1 unused',
      'en  100%  40/40',
      'fr  100%  40/40',
      '',
      expect.stringMatching(/^lang\/de.json:3:3 error invalid-icu: /)
    ])
    expect(stdout.match(/missing-translation/g)).toHaveLength(1)
    expect(stdout).toContain('There are 38 like this (de 38)')
    expect(stdout).toMatch(/\n1 error, 39 warnings\n$/)
    expect(stdout).not.toContain('::error')
  })

  test('has annotations on GitHub Actions, but for the JSON reporter', () => {
    const {root} = createApp(many, files)
    const env = {GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: root}
    expect(runNode([CLI, 'check'], join(root, 'src'), env).stdout.match(/^::.*/gm)).toEqual([
      expect.stringMatching(/^::error file=lang\/de.json,line=3,col=3,title=invalid-icu::The .*%0A/)
    ])
    const {stdout, stderr} = runNode([CLI, 'check', '--reporter', 'json'], root, env)
    expect(JSON.parse(stdout)).toHaveLength(40)
    expect(stderr).toBe('')
  })

  test('warnings fail only with --strict, and flags stand in for the config', () => {
    const app = createApp({a: 'A'}, {'other/de.json': {}, 'src/bad.js': sourceOf({b: '{'})})
    const args = ['check', 'src/app.js', '--translations', 'other/[locale].json']
    expect([app.cli(...args).status, app.cli(...args, '--strict').status]).toEqual([0, 1])
  })
})

describe('the `checks` option', () => {
  // prettier-ignore
  const FAULTS = {
    'src/joined.js': 'const a = intl.formatMessage({id: "m0"}) + " " + intl.formatMessage({id: "m0"})',
    'src/space.js': sourceOf({space: 'a\u00a0b'}),
    'src/twice.js': sourceOf({m0: 'Another text'}),
    'lang/ru.json': {...byIndex(1), unused: 'x'},
    'lang/en.json': {m0: 'Hello {name, number}'},
    'lang/de.json': '{"m0": "{name}", "m0": "{name}"}',
    'lang/fr.json': '{,}',
    'lang/it.po': 'msgid "m0"\nmsgstr "a "b" {name}"',
    'lang/xyz1.json': {}
  }
  const translations = ['lang/[locale].json', 'lang/[locale].po', 'none/[locale].json']
  const withAll = level => {
    const checks = Object.fromEntries(CODES.map(code => [code, level]))
    return createApp(byIndex(0), FAULTS, {translations, checks})
  }

  test.each(['error', 'warning'])('makes each code of `check` a %s', level => {
    const found = new Set(
      withAll(level)
        .diagnostics()
        .map(each => `${each.severity} ${each.code}`)
    )
    const codes = `invalid-icu id-conflict missing-value joined-messages lost-no-break-space too-large no-files
      invalid-catalog duplicate-key unknown-locale unescaped-character unknown-argument
      missing-translation unused-translation dropped-argument changed-argument-type
      missing-plural-category broken-entity stray-line-break same-as-source overrides-source
      fallback-plural`
    expect(found).toEqual(new Set(codes.split(/\s+/).map(code => `${level} ${code}`)))
  })

  test('switches each off, in every command', () => {
    const app = withAll('off')
    expect(app.diagnostics()).toEqual([])
    expect(app.run('verify', 'lang/*', '--reporter', 'json').stdout).toBe('[]\n')
    expect(app.run('compile').stderr).toMatch(/^Compiled 5 locales/)
    expect(app.run('compile-folder', 'lang', 'out').stderr).toBe('')
    expect(app.fail('update')).toMatch(
      /^error: Cannot update lang\/fr.json, since it cannot be read/
    )
    expect(app.read('lang/fr.json')).toBe('{,}')
    app.remove('lang/fr.json')
    expect(app.run('update').stderr).toBe('')
  })
})

describe('one mistake gives one diagnostic', () => {
  const found = (files, config) => createApp({a: 'Hi {name}'}, files, config).diagnostics()

  test('a broken file lacks no translations', () => {
    expect(found({'lang/de.json': '{"a": "Hallo {name}",}'})).toMatchObject([
      {code: 'invalid-catalog'}
    ])
  })

  test('with a misspelt source folder, nothing counts as unused', () => {
    expect(found({'lang/de.json': {a: 'Hallo {name}'}}, {include: 'scr'})).toMatchObject([
      {code: 'no-files'}
    ])
  })

  test('an outdated translation is not also accused of what its source has gained', () => {
    const history = {a: {defaultMessage: 'Hi'}}
    expect(found({'lang/de.json': {a: 'Hallo'}, 'lang/.source-texts.json': history})).toMatchObject(
      [{code: 'outdated-translation'}]
    )
  })

  test('the text that fills in for a broken translation is not judged too', () => {
    const app = createApp({a: PLACE}, {'lang/de.json': {a: '{n, date}'}})
    expect(app.diagnostics()).toMatchObject([{code: 'wrong-argument-type'}])
  })

  test('two mistakes give two, and a warning hides no error', () => {
    const source = {a: '{p, number, percent} of {n, plural, one {# file} other {# files}}'}
    const files = {'lang/ru.json': {a: '{p} из {n, plural, one {один} other {#}}'}}
    const codes = checks =>
      createApp(source, files, {checks})
        .diagnostics()
        .map(({code}) => code)
    expect(codes({})).toEqual(['changed-number-style', 'lost-number'])
    expect(codes({'missing-plural-category': 'error'})).toEqual([
      'missing-plural-category',
      'changed-number-style'
    ])
  })

  test('a broken text is shown on its own line', () => {
    const entry = {description: 'Greeting', message: 'Hallo {name'}
    expect(found({'lang/de.json': {a: entry}})).toMatchObject([{code: 'invalid-icu', line: 4}])
  })
})

test('check says so when it has no translations to check', () => {
  const {status, stderr} = createApp({a: 'Hi'}, {}, {translations: []}).cli('check')
  expect([status, stderr]).toEqual([0, expect.stringContaining('Only the sources are checked')])
})
