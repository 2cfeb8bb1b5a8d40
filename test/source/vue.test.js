import {compileScript, parse} from '@vue/compiler-sfc'
import {expect, test} from 'vitest'
import {AWKWARD, expectMessages, problemsIn} from '../support/markup.js'

function toScript(code) {
  const {descriptor, errors} = parse(code)
  expect(errors).toEqual([])
  return compileScript(descriptor, {id: 'a', inlineTemplate: true}).content
}

test('finds and compiles the messages of both scripts and the template', async () => {
  const source = `<template>
  <!-- {{ $t({defaultMessage: 'Comment'}) }} -->
  <p v-pre>{{ $t({defaultMessage: 'Sample'}) }}</p>
  <p :title="$t({defaultMessage: 'Double 😀', description: 'D'})" :alt='$t({defaultMessage: "Single"})'>
    {{ $formatMessage({defaultMessage: ODD /* It */}, {n: (n as number)}) }}
  </p>
  <a :title="ok &amp;&amp; $t({defaultMessage: 'Tom &amp; &quot;Jerry&quot;'})" :page-size />
  <a :title="$t({defaultMessage: ODD, /* It */ description: 'In an attribute'})" v-on="{a, b}" />
  <a @click="n++; say($t({defaultMessage: 'Clicked'}))" @focus="function () { a() }" />
  <li v-for="({label}, index) of [$t({defaultMessage: 'Listed'})]" :[key]="index">{{ label }}</li>
  <Card #default="{label = $t({defaultMessage: 'Fallback'})}" v-model="form.name">{{ label }}</Card>
</template>
<script lang="ts">
export const messages = defineMessages({a: {defaultMessage: 'Plain'}})
</script>
<script setup lang="ts" generic="T extends Map<1, 2>">
const ODD = ${JSON.stringify(AWKWARD)}
const title = intl.formatMessage({
  defaultMessage: 'Setup',
  description: 'D'
}) // The end</script>
<docs>$t({defaultMessage: 'Documented'})</docs>`
  const inTemplate = ['Double 😀', 'Single', AWKWARD, 'Tom & "Jerry"', AWKWARD, 'Clicked', 'Listed']
  await expectMessages('A.vue', source, [...inTemplate, 'Fallback', 'Plain', 'Setup'], toScript)
})

test.each([
  ['<p v-for="text in texts">{{ $t({defaultMessage: text}) }}</p>', '3 error not-static'],
  ['<A #row="{text}">{{ $t({defaultMessage: text}) }}</A>', '3 error not-static'],
  ['<input v-model="text" :title="$t({defaultMessage: text})">', '3 error not-static'],
  ['<FormattedMessage default-message="On an element" />', '3 warning unmarked-descriptor'],
  ['<p :title="$t({defaultMessage: })" />', '3 error syntax-error'],
  ['<p>{{ $t(a) }}', '3 error syntax-error']
])('reports %s', (markup, problem) => {
  const source = `<script setup>let text = 'Outer'</script>\n<template>\n${markup}\n</template>`
  expect(problemsIn('A.vue', source)).toEqual([problem])
})

test('reports a part in another language only if it mentions messages', () => {
  const withPug = pug =>
    `<script>$t({defaultMessage: 'A'})</script>\n<template lang="pug">${pug}</template>`
  expect(problemsIn('A.vue', withPug('p Hello'))).toEqual([])
  expect(problemsIn('A.vue', withPug("p {{ $t({defaultMessage: 'B'}) }}"))).toEqual([
    '2 error unsupported-file'
  ])
})
