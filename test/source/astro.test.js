import {createRequire} from 'node:module'
import {expect, test} from 'vitest'
import {AWKWARD, expectMessages, problemsIn} from '../support/markup.js'

const {transform} = createRequire(import.meta.url)('@astrojs/compiler/sync')
const call = text => `formatMessage({defaultMessage: '${text}', description: 'D'})`

async function toScript(source) {
  const {code, scripts} = await transform(source, {})
  const elements = /\$\$renderComponent\(\$\$result,'FormattedMessage',FormattedMessage,/g
  return [
    code.replace(elements, 'formatMessage('),
    ...scripts.map(each => `{${each.code}\n}`)
  ].join('\n')
}

test('finds and compiles the messages of the front matter, the markup and its scripts', async () => {
  const source = `---
import {FormattedMessage} from 'react-intl'
if (!Astro.props.user) return Astro.redirect('/')
const ODD = ${JSON.stringify(AWKWARD)}
const TEXT = 'Server 😀'
const title: string = formatMessage({defaultMessage: TEXT /* Server */})
---
<!-- {${call('Comment')}} -->
<h1 title={${call('Title')}} {title} {...rest} @click="a > b" class:list={[a]} hidden alt=\`a \${${call('Template')}}\`>
  é {formatMessage({defaultMessage: ODD /* It */})}{/* nothing */}
</h1>
<FormattedMessage
  defaultMessage="Element {name} &amp; more"
  description='D'
  client:load
/>
<FormattedMessage description={'D'} defaultMessage={ODD /* It */} />
<ul>{items.map(item => <li title={${call('Listed')}}>{item}</li> <li><FormattedMessage defaultMessage="Beside" /></li>)}</ul>
{ok ? <><p>{${call('Yes')}}</p></> : (
  <!-- why -->
  <p>{${call('No')}}</p>
)}
<table>{rows.map(row => <tr><td>{${call('Cell')}}</td></tr>)}</table>
<pre is:raw>{${call('Sample')}}</pre>
<script type="application/ld+json">{"a": "formatMessage"}</script>
<script>
  const TEXT = 'Client'
  formatMessage({defaultMessage: TEXT /* Client */})
</script>`
  const texts = ['Server 😀', 'Title', 'Template', AWKWARD, 'Element {name} & more', AWKWARD]
  await expectMessages(
    'a.astro',
    source,
    [...texts, 'Listed', 'Beside', 'Yes', 'No', 'Cell', 'Client'],
    toScript
  )
})

test('reports problems on the lines of the file', () => {
  const source = `---\nconst text = 'Outer'\n---\n{texts.map(text => <p>\n{$t({defaultMessage: text})}</p>)}`
  expect(problemsIn('a.astro', source)).toEqual(['5 error not-static'])
  expect(problemsIn('a.astro', '<p>\n{$t(a b)}</p>')).toEqual(['2 warning syntax-error'])
})
