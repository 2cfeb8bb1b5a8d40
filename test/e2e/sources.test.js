// Vue, Svelte, Astro and MDX in real builds, with older and newer parsers, and with none.
import {cpSync, mkdirSync, readFileSync, rmSync, symlinkSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {createHostedApp, host} from '../support/downloads.js'
import {ASTRO_PAGE, ASTRO_TEXTS} from '../support/markup.js'
import {createProject, REPO, runNode, writeFiles} from '../support/project.js'

const call = text =>
  `formatMessage({defaultMessage: '${text} {n, plural, other {# & {n} } }', description: 'D'}, {n: 2})`
const IMPORT = "import {formatMessage} from '../intl.js'"
const SOURCES = {
  'src/parts/A.vue': `<script setup lang="ts">${IMPORT}\nconst text: string = ${call('VueScript')}</script>
<template><p :title="${call('VueAttribute')}">{{ text }} {{ ${call('VueText')} }}</p></template>`,
  'src/parts/B.svelte': `<script>${IMPORT}\nconst text = ${call('SvelteScript')}</script>
{#each [1] as n}<p title="a {${call('SvelteAttribute')}}">{text} {${call('SvelteText')}}</p>{/each}`,
  'src/parts/C.mdx': `${IMPORT}\nimport {FormattedMessage} from 'react-intl'\nexport const text = ${call('MdxExport')}

# {text} {${call('MdxText')}}

<FormattedMessage defaultMessage="MdxElement" description="D" />\n`,
  'src/pages/index.astro': `---\n${IMPORT}\nconst text = ${call('AstroScript')}\n---
<p title={${call('AstroAttribute')}}>{text} {[1].map(n => <b>{${call('AstroText')}}</b>)}</p>
<script>${IMPORT}\ndocument.title = ${call('AstroClient')}</script>`
}
const FLOW = `// @flow\ncomponent A(n: number) { return ${call('Flow')} }`

/** The text of each message is its first word. Translations come only with the ids of `extract`. */
function createTranslatedApp(files) {
  const root = createHostedApp('markup')
  onTestFinished(() => rmSync(root, {recursive: true}))
  writeFiles(root, {
    ...SOURCES,
    ...files,
    'intl-lockstep.config.json': {ast: true, include: 'src', messagesDir: 'messages'}
  })
  function node(...args) {
    const {status, stdout, stderr} = runNode(args, root, {
      NODE_ENV: undefined,
      ASTRO_TELEMETRY_DISABLED: '1'
    })
    expect(status, stdout + stderr).toBe(0)
    return stdout
  }
  const texts = JSON.parse(node('node_modules/.bin/intl-lockstep', 'extract', '--format', 'simple'))
  const ids = Object.fromEntries(
    Object.entries(texts).map(([id, text]) => [text.split(' ')[0], id])
  )
  const messages = Object.fromEntries(Object.entries(ids).map(([word, id]) => [id, `de:${word}`]))
  // What has no translation shows its parsed source text.
  for (const word of ['VueText', 'SvelteText', 'MdxText', 'AstroText']) delete messages[ids[word]]
  writeFiles(root, {
    'src/intl.js': `import {createIntl} from 'react-intl'
      export const intl = createIntl({locale: 'de', messages: ${JSON.stringify(messages)}, onError() {}})
      export const {formatMessage} = intl`
  })
  return {node, ids, read: name => readFileSync(join(root, name), 'utf8')}
}

const shown = html => html.replaceAll('&amp;', '&').match(/de:\w+|\w+Text 2 & 2/g)

test('Vite builds Vue, Svelte, MDX and Astro with the ids of extract', () => {
  const app = createTranslatedApp({
    'astro.config.js': `import lockstep from 'intl-lockstep/vite'
      export default {vite: {plugins: [lockstep()], build: {assetsInlineLimit: 1e6}}}`,
    'vite.config.js': `
      import mdx from '@mdx-js/rollup'
      import {svelte} from '@sveltejs/vite-plugin-svelte'
      import vue from '@vitejs/plugin-vue'
      import lockstep from 'intl-lockstep/vite'
      export default {plugins: [{enforce: 'pre', ...mdx()}, vue(), svelte(), lockstep()]}`,
    'src/main.js': `
      import {createElement} from 'react'
      import {renderToStaticMarkup} from 'react-dom/server'
      import {RawIntlProvider} from 'react-intl'
      import {render} from 'svelte/server'
      import {createSSRApp} from 'vue'
      import {renderToString} from 'vue/server-renderer'
      import {intl} from './intl.js'
      import A from './parts/A.vue'
      import B from './parts/B.svelte'
      import C from './parts/C.mdx'
      const page = createElement(RawIntlProvider, {value: intl}, createElement(C))
      console.log(await renderToString(createSSRApp(A)), render(B).body, renderToStaticMarkup(page))`
  })
  app.node('node_modules/vite/bin/vite.js', 'build', '--ssr', 'src/main.js')
  expect(shown(app.node('dist/main.js'))).toEqual([
    ...['de:VueAttribute', 'de:VueScript', 'VueText 2 & 2'],
    ...['de:SvelteAttribute', 'de:SvelteScript', 'SvelteText 2 & 2'],
    ...['de:MdxExport', 'MdxText 2 & 2', 'de:MdxElement']
  ])
  expect(app.read('dist/main.js')).not.toMatch(/description|plural,/)
  expect(JSON.parse(app.read('messages/src/parts/A.vue.json'))).toHaveLength(3)

  app.node('node_modules/astro/astro.js', 'build')
  const [page, script] = app.read('dist/index.html').split('<script')
  expect(shown(page)).toEqual(['de:AstroAttribute', 'de:AstroScript', 'AstroText 2 & 2'])
  expect(script).toContain(`{id:"${app.ids.AstroClient}",defaultMessage:[`)
})

/** The command as it is installed where the project has only these parsers, by their aliases. */
function extractWith(parsers, files) {
  const project = createProject({'package.json': {}, ...files})
  cpSync(join(REPO, 'dist'), project.path('node_modules/intl-lockstep'), {recursive: true})
  project.link(...Object.keys(JSON.parse(readFileSync(join(REPO, 'package.json'))).dependencies))
  function extract(installed) {
    for (const [name, alias] of Object.entries(installed)) {
      const path = project.path(`node_modules/${name}`)
      mkdirSync(dirname(path), {recursive: true})
      symlinkSync(join(host('other-parsers'), 'node_modules', alias), path)
    }
    const {status, stdout, stderr} = runNode(
      ['node_modules/intl-lockstep/cli.cjs', 'extract', '--no-throws', '--format', 'simple'],
      project.root
    )
    expect(status, stderr).toBe(0)
    return {texts: Object.values(JSON.parse(stdout)).sort(), stderr}
  }
  return {...extract(parsers), again: extract}
}

const firstWords = texts => texts.map(text => text.split(' ')[0]).join(' ')

test('a file whose parser is missing is reported, and read once it is installed', () => {
  const {texts, stderr, again} = extractWith({}, {...SOURCES, 'flow.js': FLOW})
  expect(texts).toEqual([])
  for (const name of [
    '@vue/compiler-sfc',
    'svelte',
    '@astrojs/compiler',
    '@mdx-js/mdx',
    'hermes-parser'
  ])
    expect(stderr.toLowerCase()).toContain(`install ${name}`)

  const later = again({
    '@vue/compiler-sfc': 'vue-3.2',
    svelte: 'svelte-4',
    '@astrojs/compiler': 'astro-go-2',
    '@mdx-js/mdx': 'mdx-2',
    'hermes-parser': 'hermes-0.19'
  })
  expect(later.stderr).toBe('')
  expect(later.texts).toHaveLength(14)
})

test('Svelte 3 and the scripts of Vue 2 are read', () => {
  const {texts, stderr} = extractWith({svelte: 'svelte-3', '@vue/compiler-sfc': 'vue-2'}, SOURCES)
  expect(firstWords(texts)).toBe('SvelteAttribute SvelteScript SvelteText VueScript')
  expect(stderr).toMatch(/A\.vue:3:11 warning unsupported-file: .* Vue 2/)
})

test("Astro's compiler in Rust gives what the one in Go gives", () => {
  const {texts, stderr} = extractWith(
    {'@astrojs/compiler-rs': 'astro-rust'},
    {'a.astro': ASTRO_PAGE}
  )
  expect(stderr).toBe('')
  expect(texts).toEqual([...ASTRO_TEXTS].sort())
})
