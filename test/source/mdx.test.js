import {compileSync} from '@mdx-js/mdx'
import {transform} from 'intl-lockstep'
import {expect, test} from 'vitest'
import {AWKWARD, expectMessages, problemsIn} from '../support/markup.js'

const toScript = code => String(compileSync(code, {jsx: true}))

test('finds and compiles the messages of exports, elements and expressions, less code samples', async () => {
  const source = `import {FormattedMessage, defineMessage} from 'react-intl'
export const ODD = ${JSON.stringify(AWKWARD)}

# 😀 <FormattedMessage defaultMessage="Heading &amp; {more}" />

export const title = defineMessage({
  description: 'D',
  defaultMessage: 'Exported'
})

{/* <FormattedMessage defaultMessage="Comment" /> */}

\`<FormattedMessage defaultMessage="Inline sample" />\`

\`\`\`jsx
<FormattedMessage defaultMessage="Sample" />
\`\`\`

Some text <FormattedMessage
  description="A line that goes"
  defaultMessage="Across three
    long
    lines"
  values={{b: text => <b>{text}</b>}} /> and {intl.formatMessage({
  description: 'Another',
  defaultMessage: 'Expression'})} after it.

> - <FormattedMessage
>     defaultMessage={'Quoted ' +
>       'twice'
>     }
>     description='D'
>   />

<Card {...props} wide data-a:b="c" title={<FormattedMessage defaultMessage="Prop" />}>
  <><FormattedMessage defaultMessage={ODD /* It */} /></>
</Card>
`
  const texts = ['Heading & {more}', 'Exported', 'Across three long lines', 'Expression']
  await expectMessages('a.mdx', source, [...texts, 'Quoted twice', 'Prop', AWKWARD], toScript)
})

test('passes over front matter and what common plugins add', () => {
  const source = `---\ntitle: a < {b\n---\n## Sums {#sums}\n\n<!-- old -->\n\n$$\n\\frac{a b}{c}\n$$\n\n<FormattedMessage defaultMessage="Sum" />`
  expect(transform(source, 'a.mdx', {extractSourceLocation: true})).toMatchObject({
    descriptors: [{defaultMessage: 'Sum', start: {line: 12}}],
    diagnostics: []
  })
})

test('a document that does not parse fails no build', () => {
  expect(problemsIn('a.mdx', '# A\n\n{formatMessage(a b)}')).toEqual(['3 warning syntax-error'])
})
