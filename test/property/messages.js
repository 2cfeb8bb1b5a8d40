// Generators of texts and ICU messages.
import fc from 'fast-check'

const oneOf = (...values) => fc.constantFrom(...values)
const joined = (part, maxLength) =>
  fc.array(part, {minLength: 1, maxLength}).map(parts => parts.join(''))

/** Picks `common` most of the time, so that one oddity seldom hides another. */
export const mostly = (common, rare, weight = 5) =>
  fc.oneof({arbitrary: common, weight}, {arbitrary: rare, weight: 1})

// prettier-ignore
const HOSTILE = [
  '"', "'", '`', '\\', '${', '</script>', '<!--', '*/', '//', '\u2028', '\u2029', '\ud800', '\udfff',
  '\0', '\r', '\n', '\r\n', '\t', '&amp;', '&#x41;', '$&', '$1', '{', '}', '#', '\ufeff', '😀',
  '__proto__', 'constructor', '\\u0041', ' ', '\u00a0', '\u202e'
]

/** Any string at all, rich in what breaks quoting. */
export const anyText = joined(
  fc.oneof(
    oneOf(...HOSTILE),
    fc.integer({min: 0, max: 0xffff}).map(unit => String.fromCharCode(unit)),
    fc.string({maxLength: 3})
  ),
  6
).filter(Boolean)

/** The ICU message that formats as `text`. */
export function asIcuLiteral(text) {
  return text.replaceAll("'", "''").replace(/[{}<][^]*/, rest => `'${rest}'`)
}

// prettier-ignore
const words = mostly(
  oneOf('Save', 'all', ' ', ' ', 'the cart', '.', '1 > 0', 'a & b', '"so"'),
  oneOf(
    '  ', '\n   ', '\t', '\u00a0', 'żółć', '😀', '日本', "it's ", "''", "'{x}' ", "'<b>' ", '<br/>', '< ',
    '\\', '`', '#', '&amp;'
  ),
  3
)

/** A skeleton that sets nothing twice. `settingOf` tells what a token sets. */
const skeletonOf = (token, maxLength, settingOf) =>
  fc.uniqueArray(token, {minLength: 1, maxLength, selector: settingOf}).map(all => all.join(' '))

// prettier-ignore
const numberSkeleton = skeletonOf(
  mostly(
    oneOf('percent', 'currency/EUR', '.00', '.0#', '@@#', 'compact-short', 'sign-always', 'group-off',
      'scale/100', 'unit/meter', 'measure-unit/length-meter', '000', 'scientific', 'E00', 'scale/0.5'),
    oneOf('scale/0.01', 'rounding-mode-floor', 'rounding-mode-half-even', 'unit/kilometer-per-hour', 'E0')
  ),
  2,
  token => /unit|scale|rounding/.exec(token)?.[0] ?? token
)

// prettier-ignore
const dateSkeleton = skeletonOf(
  mostly(
    oneOf('y', 'yy', 'M', 'MMM', 'MMMM', 'd', 'dd', 'E', 'EEEEE', 'h', 'HH', 'mm', 'ss', 'a', 'z', 'G'),
    oneOf('j', 'jj', 'J', 'EEEE', 'cccc')
  ),
  3,
  token => token.replace('c', 'E').replace(/^[jJ]/, 'a')[0]
)

const argument = fc.oneof(
  oneOf('{name}', '{ name }', '{n, number}', '{n,number,percent}', '{t, date}', '{t, time, short}'),
  numberSkeleton.map(skeleton => `{n, number, ::${skeleton}}`),
  dateSkeleton.map(skeleton => `{t, date, ::${skeleton}}`)
)

function choice(head, selectors, branch) {
  return fc
    .tuple(
      head,
      fc.subarray(selectors, {maxLength: 2}),
      fc.array(branch, {minLength: 3, maxLength: 3})
    )
    .map(([opening, chosen, branches]) => {
      const cases = [...chosen, 'other'].map(
        (selector, index) => `${selector} {${branches[index]}}`
      )
      return `{${opening} ${cases.join(' ')}}`
    })
}

function messageOfDepth(depth) {
  const plain = mostly(words, argument, 2)
  if (depth === 0) return joined(plain, 3)
  const inner = messageOfDepth(depth - 1)
  const plural = oneOf('n, plural,', 'm, plural,', 'n, plural, offset:1', 'm, selectordinal,')
  const nested = fc.oneof(
    inner.map(children => `<b>${children}</b>`),
    choice(
      plural,
      ['=0', '=2', 'one', 'few'],
      fc.oneof(
        inner,
        inner.map(text => `# ${text}`)
      )
    ),
    choice(oneOf('kind, select,'), ['cat', 'dog'], inner)
  )
  return joined(mostly(plain, nested, 2), 4)
}

/** Valid ICU over the arguments of `messageValues`. */
export const icuMessage = messageOfDepth(2).filter(text => text.trim() !== '')
export const shortMessage = mostly(messageOfDepth(0), messageOfDepth(1), 2)

export const messageValues = fc.record({
  name: oneOf('Ada', "'{x}'"),
  n: oneOf(0, 1, 2, 3, 22, 1234.5, -1),
  m: oneOf(0, 1, 2, 5),
  t: fc.integer({min: 0, max: 2e9}).map(seconds => seconds * 1000),
  kind: oneOf('cat', 'dog', 'fox')
})
