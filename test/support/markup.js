// What every kind of source with markup must do.
import {messageId, transform} from 'intl-lockstep'
import {expect} from 'vitest'

/** Every character that some markup takes for its own. */
export const AWKWARD = `It's "{n, plural, one {<b>#</b>} other {a & b | {n}}}" \\ \` \${n}`

const textsAndIds = ({descriptors}) => descriptors.map(each => [each.defaultMessage, each.id])

/**
 * `source` holds `texts` and no other messages, each on the line that spells its first word.
 * `toScript` is the kind's own compiler, whose output must hold the same messages.
 */
export async function expectMessages(file, source, texts, toScript) {
  for (const lineBreak of ['\n', '\r\n']) {
    const code = source.replaceAll('\n', lineBreak)
    const result = transform(code, file, {extractSourceLocation: true})
    expect(result.diagnostics).toEqual([])
    expect(result.descriptors.map(each => each.defaultMessage)).toEqual(texts)
    for (const {id, start, end, ...message} of result.descriptors) {
      expect(id).toBe(messageId(message))
      expect(code.slice(start.index, end.index)).toMatch(/^(\{[^]*\}|<[^]*>)$/)
      const lines = code.split('\n').slice(start.line - 1, end.line)
      expect(lines.join()).toContain(/\w+/.exec(message.defaultMessage)[0])
    }
    expect(result.code.split('\n')).toHaveLength(code.split('\n').length)
    const again = transform(await toScript(result.code), 'compiled.tsx')
    expect(textsAndIds(again).sort()).toEqual(textsAndIds(result).sort())

    const parsed = transform(code, file, {ast: true}).code
    const script = await toScript(parsed)
    expect(transform(script, 'compiled.tsx')).toMatchObject({descriptors: [], diagnostics: []})
    for (const {id} of result.descriptors) expect(script).toContain(id)
    expect(transform(parsed, file, {ast: true})).toMatchObject({descriptors: [], diagnostics: []})
  }
}

/** Each diagnostic as `line severity code`. */
export function problemsIn(file, source) {
  return transform(source, file).diagnostics.map(
    each => `${each.line} ${each.severity} ${each.code}`
  )
}

export const call = text => `formatMessage({defaultMessage: '${text}', description: 'D'})`

/** For both of Astro's compilers. */
export const ASTRO_PAGE = `---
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
<FormattedMessage description={ /* a */ 'D' /* b */ } defaultMessage={ODD /* It */} />
<ul>{items.map(item => <li title={${call('Listed')}}>{item}</li> <li><FormattedMessage defaultMessage="Beside" /></li>)}</ul>
{ok ? <><p>{${call('Yes')}}</p></> : (
  <p>{${call('No')}}</p>
)}
<table>{rows.map(row => <tr><td>{${call('Cell')}}</td></tr>)}</table>
<p title={'&lt;'}>{'&amp; &copy;' && a &&not}</p>
<pre is:raw>{${call('Sample')}}</pre>
<script type="application/ld+json">{"a": "formatMessage"}</script>
<script>
  const TEXT = 'Client'
  formatMessage({defaultMessage: TEXT /* Client */})
</script>`
export const ASTRO_TEXTS = [
  'Server 😀',
  'Title',
  'Template',
  AWKWARD,
  'Element {name} & more',
  AWKWARD,
  ...'Listed Beside Yes No Cell Client'.split(' ')
]
