// Generators of TSX programs that hand descriptors to react-intl in many ways.
// Their free names are those of test/support/run-output.js.
import fc from 'fast-check'
import {mostly, shortMessage} from './messages.js'

const oneOf = (...values) => fc.constantFrom(...values)
const quoted = JSON.stringify
const backticked = text => `\`${text.replace(/[`\\$]/g, '\\$&')}\``
const halves = text => {
  const characters = [...text]
  return [characters.splice(0, characters.length >> 1), characters].map(half => half.join(''))
}

// Each way to write a string gives [expression, declarations above, declarations below].
const USUAL_SPELLINGS = [
  text => [quoted(text)],
  text => [backticked(text)],
  text => [
    halves(text)
      .map(each => quoted(each))
      .join(' + ')
  ],
  (text, v) => [v, `const ${v} = ${quoted(text)}`]
]
const RARE_SPELLINGS = [
  text => [`(${quoted(text)})`],
  text => [`(${quoted(text)} + '')`],
  text => [`${quoted(text)} as string`],
  text => [`1 ? ${quoted(text)} : key`],
  text => [`null ?? ${quoted(text)}`],
  text => [`''.concat(${quoted(text)})`],
  text => [`[${quoted(text)}].join('')`],
  text => [quoted(text) + " + ''".repeat(16)],
  text => [quoted(text) + " + ''".repeat(17)],
  (text, v) => [v, '', `const ${v} = ${quoted(text)}`],
  (text, v) => [v, `let ${v} = ${quoted(text)}`],
  (text, v) => [v, `const {${v}} = {${v}: ${quoted(text)}}`],
  (text, v) => [`\`\${${v}}\``, `var ${v} = ${quoted(text)}`],
  (text, v) => [`${v}.a.b`, `const ${v} = {a: {b: ${quoted(text)}}} as const`],
  (text, v) => [`${v}?.a`, `const ${v} = {a: ${quoted(text)}}`],
  (text, v) => [`${v}['a']`, `const ${v} = {...{a: 1}, a: ${quoted(text)}}`],
  (text, v) => [`${v}.a`, `const ${v} = Object.freeze({a: ${quoted(text)}})`],
  (text, v) => [`${v}[0]`, `const ${v} = [${quoted(text)}]`],
  (text, v) => [`${v}.A`, `enum ${v} {A = ${quoted(text)}}`],
  // The rule counts these as computed.
  () => ['key'],
  text => [`flag ? ${quoted(text)} : 'Other'`],
  (text, v) => [`${v}.a`, `const ${v} = {a: ${quoted(text)}, b: key}`],
  (text, v) => [v, `let ${v} = 'Earlier'`, `${v} = ${quoted(`${text}!`)}`]
]

function stringValue(text) {
  const spelling = mostly(oneOf(...USUAL_SPELLINGS), oneOf(...RARE_SPELLINGS), 3)
  return fc.tuple(text, spelling, fc.boolean()).map(([value, spell, mayBeBare]) => name => {
    const [code, above, below] = spell(value, name)
    const bare = `"${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`
    return {code, above, below, bare: mayBeBare && bare}
  })
}

// prettier-ignore
const objectValue = oneOf(
  "{text: 'NOTE'}", "{z: 'NOTE', a: true, list: [1]}", '{max: 20}', '{ratio: 0.5}', '{}', "{'a b': 'x' + 'y'}",
  "{['k']: 'NOTE'}", "{...{a: 'NOTE'}}", "{a: {b: 'NOTE'}, c: null}", '{a: key}', '{a: -1.5}'
).map(code => () => ({code}))
const emptyValue = oneOf("''", 'undefined', 'null').map(code => () => ({code}))

const fields = fc.record({
  id: fc.option(mostly(stringValue(oneOf('a.b', 'c', 'x"&y')), emptyValue), {freq: 2}),
  defaultMessage: mostly(mostly(stringValue(shortMessage), emptyValue, 30), fc.constant(null), 12),
  description: fc.option(
    mostly(
      mostly(stringValue(oneOf('NOTE', 'NOTE a\n  b', ' & ')), objectValue, 2),
      emptyValue,
      10
    ),
    {freq: 2}
  )
})

const memberStyle = mostly(
  oneOf('plain', 'plain', 'quoted'),
  oneOf('computed', 'spread', 'twice', 'after-rest'),
  8
)

function property(name, {code}, style) {
  const plain = `${name}: ${code}`
  return {
    plain,
    quoted: `'${name}': ${code}`,
    computed: `['${name}']: ${code}`,
    spread: `...{${plain}}`,
    twice: `${name}: 'First', ${plain}`,
    'after-rest': `...rest, ${plain}`
  }[style]
}

function attribute(name, {code, bare}, style) {
  const plain = `${name}=${bare || `{${code}}`}`
  const styled = {spread: `{...{${name}: ${code}}}`, 'after-rest': `{...rest} ${plain}`}
  return styled[style] ?? plain
}

const USUAL_FORMS = [
  'intl.formatMessage({MEMBERS})',
  'formatMessage({MEMBERS}, {n: 1})',
  '$t({MEMBERS})',
  'defineMessage({MEMBERS})',
  'defineMessages({a: {MEMBERS}, ...rest})',
  '<FormattedMessage ATTRIBUTES />',
  '<FormattedMessage values={{n: 1}} ATTRIBUTES></FormattedMessage>'
]
const RARE_FORMS = [
  'intl?.formatMessage({MEMBERS})',
  'intl.formatMessage?.({MEMBERS})',
  '(useIntl?.()).formatMessage({MEMBERS})',
  'intl.formatMessage!({MEMBERS} as const)',
  'intl.formatMessage<string>(/* ( */ {MEMBERS})',
  '(intl.formatMessage)({MEMBERS})',
  "intl['formatMessage']({MEMBERS})",
  'intl.formatMessage.call(intl, {MEMBERS})',
  'formatMessage(({MEMBERS}))',
  'formatMessage(flag ? {MEMBERS} : rest)',
  'formatMessage(defineMessage({MEMBERS}))',
  'formatMessage(Object.assign({}, {MEMBERS}))',
  'defineMessage(flag && {MEMBERS})',
  'defineMessages({a: ({MEMBERS})})',
  "defineMessages({['a']: {MEMBERS} satisfies object})",
  'defineMessages({...{a: {MEMBERS}}})',
  'formatMessage(defineMessages({a: {b: {c: {MEMBERS}}}}).a.b.c)',
  'Lib.defineMessage({MEMBERS})',
  'renamed({MEMBERS})',
  'tr({MEMBERS})',
  'React.createElement(FormattedMessage, {MEMBERS})',
  '<FormattedMessage ignoreTag ATTRIBUTES />',
  '<Lib.FormattedMessage ATTRIBUTES />',
  '<Renamed ATTRIBUTES />',
  '<Label ATTRIBUTES />'
]

const site = fc
  .record({
    form: mostly(oneOf(...USUAL_FORMS), oneOf(...RARE_FORMS), 2),
    fields,
    order: fc.shuffledSubarray(['id', 'defaultMessage', 'description'], {minLength: 3}),
    styles: fc.array(memberStyle, {minLength: 3, maxLength: 3}),
    gap: oneOf(' ', '\n  ', ' /* , */ ', ' // note\n')
  })
  .map(({form, fields, order, styles, gap}) => index => {
    const names = order.filter(name => fields[name])
    const values = names.map(name => fields[name](`${name}${index}`))
    const list = write => names.map((name, at) => write(name, values[at], styles[at]))
    const use = form
      .replace('MEMBERS', () => list(property).join(`,${gap}`))
      .replace('ATTRIBUTES', () => list(attribute).join(gap))
    return [
      ...values.map(value => value.above),
      `const use${index} = () => [/* 😀 */ mark${index}a, ${use}, mark${index}b]`,
      ...values.map(value => value.below),
      `use${index}()`
    ]
  })

const HEAD = [
  "import * as Lib from 'react-intl'",
  "import {defineMessage as renamed, FormattedMessage as Renamed} from 'react-intl'"
]

/** A program with up to `maxSites` sites. The names `mark0a`, `mark0b` and so on stand around them. */
export function programs(maxSites) {
  return fc
    .tuple(fc.array(site, {minLength: 1, maxLength: maxSites}), mostly(oneOf('\n'), oneOf('\r\n')))
    .map(([sites, lineEnd]) => {
      const marks = sites.map((_, index) => `var mark${index}a, mark${index}b`)
      const lines = [...HEAD, ...marks, ...sites.flatMap((write, index) => write(index))]
      return lines.filter(Boolean).join(';\n').replaceAll('\n', lineEnd)
    })
}

/** The options that every engine honours. */
export const commonOptions = fc.record({
  ast: fc.boolean(),
  preserveWhitespace: mostly(fc.constant(false), fc.constant(true)),
  removeDefaultMessage: mostly(fc.constant(false), fc.constant(true)),
  idInterpolationPattern: oneOf(undefined, '[contenthash:8]', '[name].[sha1:hash:base64url:9]'),
  additionalFunctionNames: oneOf([], ['tr']),
  additionalComponentNames: oneOf([], ['Label'])
})
