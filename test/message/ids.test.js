import {createHash} from 'node:crypto'
import {transform as formatjs} from '@formatjs/ts-transformer'
import {messageId, transform} from 'intl-lockstep'
import {createRequire} from 'node:module'
import {expect, test} from 'vitest'
import {ruleId} from '../support/rule.js'

// The copy that @formatjs/ts-transformer itself loads.
const require = createRequire(import.meta.url)
const typescript = createRequire(require.resolve('@formatjs/ts-transformer'))('typescript')

const TEXTS = [
  'Save',
  '  Two\n lines\u2003',
  'żółć 😀',
  "It''s '{a}'",
  'Found {n, plural, one {a <b>key</b>} other {# keys}}.'
]
const DESCRIPTIONS = [
  undefined,
  '',
  'a\n b',
  {z: 'a', B: 2, a: true},
  {text: 'x', tags: ['a'], 10: 1, 9: 2},
  {}
]
const OPTIONS = [
  {},
  {flatten: true},
  {preserveWhitespace: true},
  {idInterpolationPattern: '[contenthash:8]'},
  {idInterpolationPattern: 'x.[sha1:hash:base64url:9]'},
  {idInterpolationPattern: '[name].[sha256:contenthash:hex:12]'}
]

test.each(OPTIONS)('ids equal those of @formatjs/ts-transformer with %j', options => {
  const messages = TEXTS.flatMap(defaultMessage =>
    DESCRIPTIONS.map(description => ({defaultMessage, description}))
  )
  // ts-transformer does not see quoted keys in a descriptor.
  const literal = message =>
    JSON.stringify(message).replace(/"(defaultMessage|description)":/g, '$1:')
  const source = messages.map(message => `intl.formatMessage(${literal(message)})`).join('\n')
  const theirs = []
  const plugin = formatjs({
    ...options,
    overrideIdFn: options.idInterpolationPattern ?? '[sha512:contenthash:base64:6]',
    onMsgExtracted: (_, found) => theirs.push(...found.map(each => each.id))
  })
  typescript.transpileModule(source, {fileName: '/app/Menu.ts', transformers: {before: [plugin]}})

  expect(messages.map(message => messageId(message, options, 'Menu.ts'))).toEqual(theirs)
  expect(transform(source, 'Menu.ts', options).descriptors.map(each => each.id)).toEqual([
    ...new Set(theirs)
  ])
})

test('a hash with no length is whole', () => {
  const id = messageId({defaultMessage: 'Save'}, {idInterpolationPattern: '[sha1:contenthash:hex]'})
  expect(id).toBe(createHash('sha1').update('Save').digest('hex'))
})

test('messageId keeps an explicit id, and asks for what it lacks', () => {
  expect(messageId({id: 'own', defaultMessage: 'Save'})).toBe('own')
  expect(messageId({id: '', defaultMessage: 'Save'})).toBe(ruleId('Save'))
  expect(() => messageId({})).toThrow(/needs a defaultMessage/)
  expect(() => messageId({defaultMessage: 'a'}, {idInterpolationPattern: '[name]'})).toThrow(
    /third argument/
  )
})

test('a hash collision is a conflict that shows both places', () => {
  const source = Array.from(
    {length: 17},
    (_, index) => `$t({defaultMessage: 'Text ${index}'})`
  ).join('\n')
  const [conflict] = transform(source, 'a.js', {
    idInterpolationPattern: '[contenthash:1]'
  }).diagnostics
  expect(conflict).toMatchObject({
    severity: 'error',
    code: 'id-conflict',
    message: expect.stringMatching(/at a\.js:\d+:4/)
  })
})
