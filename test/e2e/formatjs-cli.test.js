// Runs the same command line with @formatjs/cli and with ours.
import {describe, expect, test} from 'vitest'
import {createApp, sourceOf} from '../support/commands.js'
import {readTree} from '../support/project.js'

const SHAPES = ['simple', 'crowdin', 'smartling', 'transifex', 'lokalise']
const PSEUDO_LOCALES = ['xx-LS', 'xx-AC', 'xx-HA', 'en-XA', 'en-XB']

const FORMATTER = `
export const format = all => Object.fromEntries(Object.entries(all).map(([id, each]) => [id, {text: each.defaultMessage, notes: [each.description ?? null]}]))
export const compile = all => Object.fromEntries(Object.entries(all).map(([id, each]) => [id, each.text]))
`

/** Expects success and the same standard output, which it returns. */
function expectSame(app, ...args) {
  const peer = app.formatjs(...args)
  expect(peer.status, peer.stderr).toBe(0)
  expect(app.run(...args).stdout).toBe(peer.stdout)
  return peer.stdout
}

describe('extract', () => {
  const FILES = {
    'src/Cart.tsx': `// @intl-meta team:cart
import {defineMessages, FormattedMessage} from 'react-intl'
const messages = defineMessages({
  hello: {defaultMessage: 'Hello,   "{name}"', description: 'Greets é'},
  dogs: {id: 'dogs', defaultMessage: 'I have {n, plural, one {a dog} other {# dogs}}'},
  object: {id: 'Object', defaultMessage: 'Short', description: {text: 'a', max: 20}},
  ten: {id: '10', defaultMessage: 'Ten'},
  nine: {id: '9', defaultMessage: 'Nine'}
})
export const A = () => <FormattedMessage defaultMessage="Save <b>all</b>" />
export const B = () => <Label defaultMessage="Label" />
translate({defaultMessage: 'Translate'})
`,
    'src/types.d.ts': 'export {}',
    'list.txt': 'src/app.js\nsrc/Cart.tsx\n',
    'formatter.mjs': FORMATTER,
    'reversed.mjs': `${FORMATTER}\nexport const compareMessages = (a, b) => (a.key < b.key ? 1 : -1)`
  }
  const create = () => createApp({app: 'App'}, FILES)

  test.each([
    '',
    ...SHAPES.map(name => `--format ${name}`),
    '--format formatter.mjs',
    '--format reversed.mjs',
    '--id-interpolation-pattern [sha1:contenthash:hex:10]',
    '--additional-component-names Label,Other --additional-function-names translate,other',
    '--ignore **/*.d.ts **/app.js',
    '--pragma @intl-meta',
    '--preserve-whitespace',
    '--flatten',
    '--throws --follow-links'
  ])('%s', flags => {
    const stdout = expectSame(
      create(),
      'extract',
      'src/**/*.{js,ts*}',
      ...flags.split(' ').filter(Boolean)
    )
    expect(stdout).toContain('Save <b>all</b>')
  })

  test('--in-file and --out-file', () => {
    const app = create()
    app.formatjs('extract', '--in-file', 'list.txt', '--out-file', 'out/peer.json')
    app.run('extract', '--in-file', 'list.txt', '--out-file', 'out/ours.json')
    expect(app.read('out/ours.json')).toBe(app.read('out/peer.json'))
  })

  test('--extract-source-location gives the place of the descriptor, not of the call', () => {
    const app = createApp({a: 'A'})
    const args = ['extract', 'src/app.js', '--extract-source-location']
    const {a: peer} = JSON.parse(app.formatjs(...args).stdout)
    const {a: ours} = JSON.parse(app.run(...args).stdout)
    const {length} = 'intl.formatMessage('
    expect(ours).toEqual({
      ...peer,
      start: peer.start + length,
      end: peer.end - ', values)'.length,
      col: peer.col + length
    })
  })

  test('differs on purpose over references, empty and object descriptions, and errors', () => {
    const object = {defaultMessage: 'B', description: {max: 2}}
    const app = createApp([{id: 'ref'}, {id: 'a', defaultMessage: 'A', description: ''}, object])
    const [peer, ours] = [app.formatjs, app.run].map(run =>
      JSON.parse(run('extract', 'src/app.js').stdout)
    )
    expect([peer.ref, peer.a]).toEqual([{}, {defaultMessage: 'A', description: ''}])
    expect([ours.ref, ours.a]).toEqual([undefined, {defaultMessage: 'A'}])
    const idOf = all => Object.keys(all).find(id => all[id].defaultMessage === 'B')
    expect(idOf(ours)).not.toBe(idOf(peer))

    app.write({
      'src/app.js': sourceOf([
        {id: 'a', defaultMessage: '1'},
        {id: 'a', defaultMessage: '2'}
      ])
    })
    const peerRun = app.formatjs('extract', 'src/app.js')
    expect([peerRun.status, JSON.parse(peerRun.stdout).a]).toEqual([0, {defaultMessage: '2'}])
    expect(app.fail('extract', 'src/app.js')).toContain('id-conflict')
  })
})

describe('compile', () => {
  const TEXTS = {
    nested:
      'x {n, plural, offset:1 =0 {no} one {# y} other {<b>z</b> #}} {g, select, m {He} other {They}}',
    10: "it''s '{'a'}' {d, date, ::yMMMd} {n, number, ::currency/EUR} {p, number, percent} {t, time, short}",
    9: '{n, selectordinal, one {#st} other {#th}}',
    Letters:
      'The quick brown fox jumps over the lazy dog. THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG',
    é: '<br/> "{a}" 😀',
    argument: '{a}'
  }
  const create = (files = {}) =>
    createApp(TEXTS, {'en.json': TEXTS, 'formatter.mjs': FORMATTER, ...files})

  test.each(['default', ...SHAPES, 'formatter.mjs'])('--format %s', format => {
    const app = create()
    app.run('extract', '--format', format, '--out-file', 'en.json')
    const stdout = expectSame(app, 'compile', 'en.json', '--format', format)
    expect(JSON.parse(stdout)).toEqual(TEXTS)
  })

  test.each([
    '--ast',
    '--ast --ignore-tag --follow-links',
    ...PSEUDO_LOCALES.map(name => `--ast --pseudo-locale ${name}`)
  ])('%s', flags => {
    expectSame(create(), 'compile', 'en.json', '--format', 'simple', ...flags.split(' '))
  })

  test('several files, --skip-errors and --out-file', () => {
    const app = create({'more/a.json': {a: 'A', bad: '{'}, 'more/b.json': {a: 'A', b: 'B'}})
    const args = ['compile', 'more/*.json', 'en.json', '--format', 'simple']
    expect([app.formatjs(...args).status, app.cli(...args).status]).toEqual([1, 1])
    app.formatjs(...args, '--skip-errors', '--out-file', 'peer.json')
    app.run(...args, '--skip-errors', '--out-file', 'ours.json')
    expect(app.read('ours.json')).toBe(app.read('peer.json'))
  })

  test('two texts for one id fail', () => {
    const app = create({'de.json': {argument: 'Other'}})
    const args = ['compile', 'en.json', 'de.json', '--format', 'simple']
    expect([app.formatjs(...args).status, app.cli(...args).status]).toEqual([1, 1])
  })

  test('differs on purpose over an empty text, and the hours of a skeleton', () => {
    const app = create({'de.json': {empty: '', time: '{t, time, ::jmm}'}})
    const [peer, ours] = [app.formatjs, app.run].map(run =>
      JSON.parse(run('compile', 'de.json', '--format', 'simple', '--ast').stdout)
    )
    expect([peer.empty, peer.time[0].style.parsedOptions.hourCycle]).toEqual([[], undefined])
    expect([ours.empty, ours.time[0].style.parsedOptions.hourCycle]).toEqual([undefined, 'h23'])
  })

  test.each(['--skip-errors', '--ast --ignore-tag', '--ast --skip-errors --pseudo-locale en-XA'])(
    'compile-folder %s',
    flags => {
      const app = create({
        'in/en.json': TEXTS,
        'in/pt_BR.json': {a: 'Á', link: '<a href="x">'},
        'in/notes.txt': 'x',
        'in/sub/de.json': {a: 'Ä'}
      })
      const rest = ['--format', 'simple', ...flags.split(' ')]
      app.formatjs('compile-folder', 'in', 'peer', ...rest)
      app.run('compile-folder', 'in', 'ours', ...rest)
      expect(readTree(app.path('ours'))).toEqual(readTree(app.path('peer')))
    }
  )
})

describe('verify', () => {
  const en = {a: 'A {n, number}', b: '<b>B</b>'}
  const FILES = {
    'lang/en.json': en,
    'lang/de.json': {a: '{n, number} Ä', b: '<b>Bä</b>'},
    'lang/es.json': {a: en.a},
    'lang/fr.json': {...en, extra: 'E'},
    'lang/it.json': {...en, a: '{'},
    'lang/nl.json': {...en, a: '{n, number} {m}'},
    'lang/pl.json': {...en, b: 'B'},
    'lang/sv.json': {...en, a: '{n, date}'}
  }

  test.each([
    ['--missing-keys', ['es']],
    ['--extra-keys --follow-links', ['fr']],
    ['--structural-equality --message-syntax icu', ['it', 'nl', 'pl', 'sv']]
  ])('%s accuses %j, and passes without them', (flags, locales) => {
    const app = createApp({}, FILES)
    const args = ['verify', 'lang/*.json', '--source-locale', 'en', ...flags.split(' ')]
    const [peer, ours] = [app.formatjs(...args), app.cli(...args, '--reporter', 'json')]
    expect([peer.status, ours.status]).toEqual([1, 1])
    expect(peer.stderr.match(/(?<=for locale )\w+/g)).toEqual(locales)
    const errors = JSON.parse(ours.stdout).filter(each => each.severity === 'error')
    expect(errors.map(each => each.locale)).toEqual(locales)

    const rest = [...args, '--ignore', ...locales.map(locale => `lang/${locale}.json`)]
    expect([app.formatjs(...rest).status, app.cli(...rest).status]).toEqual([0, 0])
  })

  test('differs on purpose with no flag, and over an empty text', () => {
    const app = createApp({}, {...FILES, 'lang/es.json': {...en, b: ''}})
    for (const rest of [['lang/it.json'], ['lang/es.json', '--missing-keys']]) {
      const args = ['verify', 'lang/en.json', ...rest, '--source-locale', 'en']
      expect([app.formatjs(...args).status, app.cli(...args).status]).toEqual([0, 1])
    }
  })
})
