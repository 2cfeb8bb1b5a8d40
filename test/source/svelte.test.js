import {compile} from 'svelte/compiler'
import {expect, test} from 'vitest'
import {AWKWARD, call, expectMessages, problemsIn} from '../support/markup.js'

const toScript = code => compile(code, {}).js.code

test('finds and compiles the messages of both scripts and the markup', async () => {
  const source = `<script module lang="ts">
  export const messages = defineMessages({a: {defaultMessage: 'Module 😀'}})
</script>
<script lang="ts" generics="T extends Map<1, 2>">
  const ODD = ${JSON.stringify(AWKWARD)}
  let name = $state('')
  const title: string = ${call('Instance')} // The end</script>
<!-- {${call('Comment')}} -->
<p title="a {${call('Quoted')}} b" {name} {...rest} class:on={name} style:color={${call('Style')}}>
  {formatMessage({defaultMessage: ODD /* It */}, {n: 1 as number})}{@html ${call('Html')}}
</p>
<input bind:value={name} onclick={() => say(${call('Clicked')})}>
{#if a}{:else if ${call('Condition')}}
  {@const text = ${call('Constant')}}
{:else}{${call('Otherwise')}}{/if}
{#each [${call('Listed')}] as {label}, index (label)}{label}{:else}{${call('Empty')}}{/each}
{#await load()}{${call('Pending')}}{:then value}{${call('Done')}}{:catch {message}}{${call('Failed')}}{/await}
{#snippet row(label: string)}{${call('Snippet')}}{/snippet}
{@render row(${call('Rendered')})}
<svelte:element this={${call('Tag')}} />
<style>p { color: red } /* ${call('Styled')} */</style>`
  const texts =
    'Html Clicked Condition Constant Otherwise Listed Empty Pending Done Failed Snippet Rendered Tag'
  await expectMessages(
    'A.svelte',
    source,
    ['Module 😀', 'Instance', 'Quoted', 'Style', AWKWARD, ...texts.split(' ')],
    toScript
  )
})

test.each([
  ['{#each texts as text}{$t({defaultMessage: text})}{/each}', '2 error not-static'],
  ['<A let:text>{$t({defaultMessage: text})}</A>', '2 error not-static'],
  ['<input bind:value={text} title={$t({defaultMessage: text})}>', '2 error not-static'],
  ['{$t({defaultMessage: prop})}', '2 error not-static'],
  ['<FormattedMessage defaultMessage="On an element" />', '2 warning unmarked-descriptor'],
  ['{@html `<script>${$t({defaultMessage: name})}</script>`}', '2 error not-static'],
  ['<p><script>$t({defaultMessage: "Inline"})</script></p>', '2 error unsupported-file'],
  ['{$t({defaultMessage: })}', '2 error syntax-error']
])('reports %s', (markup, problem) => {
  const source = `<script>let text = 'Outer'; export let prop = 'Default'</script>\n${markup}`
  expect(problemsIn('A.svelte', `${source}<style lang="scss">$a: 1;</style>`)).toEqual([problem])
})
