// What `withLockstep` makes of a config. Real builds are in e2e/next-plugin.
import {readdirSync} from 'node:fs'
import {withLockstep, withLockstepJest} from 'intl-lockstep/next'
import {loadMessages} from 'intl-lockstep/next/server'
import {expect, test} from 'vitest'
import {createProject, runNode} from '../support/project.js'

test('a config keeps its form and its own settings', async () => {
  const {root} = createProject()
  const own = {basePath: '/shop', experimental: {swcPlugins: [['other', {}]]}}
  expect(withLockstep(own, {root})).toMatchObject(own)
  expect(await withLockstep(Promise.resolve(own), {root})).toMatchObject(own)
  expect(withLockstep(phase => ({...own, phase}), {root})('build')).toMatchObject({
    ...own,
    phase: 'build'
  })
  expect(await withLockstep(async () => own, {root})()).toMatchObject(own)
})

test('what cannot work is refused', () => {
  const {root} = createProject()
  expect(() =>
    withLockstep({experimental: {swcPlugins: [['@swc/plugin-formatjs', {}]]}}, {root})
  ).toThrow(/Remove it/)
  expect(() => withLockstep({}, {root, locale: 'de'})).toThrow(/Use `split`/)
  expect(() => withLockstepJest({transform: {}})).toThrow(/needs a config from next\/jest/)
  return expect(loadMessages('/', 'en')).rejects.toThrow(/`split: true`/)
})

function loadConfig(files, options, env) {
  const project = createProject({
    'package.json': {},
    'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep({}, ${options})`,
    ...files
  })
  project.link('intl-lockstep')
  return {project, ...runNode(['next.config.js'], project.root, env)}
}

test('a function cannot reach Turbopack from next.config', () => {
  expect(loadConfig({}, '{overrideIdFn: id => id}', {TURBOPACK: '1'}).stderr).toContain(
    'Move it to intl-lockstep.config.js'
  )
  expect(loadConfig({}, '{overrideIdFn: id => id}').status).toBe(0)
})

test('a tool that only loads the config writes nothing, and meets no mistake of the app', () => {
  const project = createProject({
    'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep(() => ({}), {messagesDir: 'messages', split: true})`,
    'app/page.js': "$t({defaultMessage: 'Fine'}); $t({defaultMessage: 'Hi {name'})"
  })
  project.link('intl-lockstep')
  const read = "require('./next.config.js')('phase-production-build')"
  expect(runNode(['-e', read], project.root)).toMatchObject({status: 0, stderr: ''})
  expect(readdirSync(project.root).sort()).toEqual(['app', 'next.config.js', 'node_modules'])
})

const uses = (id, before = '') => `${before}\n$t({id: '${id}', defaultMessage: '${id}'})`

test('each route gets the messages that it imports, and the browser those behind "use client"', async () => {
  const {project, stderr} = loadConfig(
    {
      'jsconfig.json': {compilerOptions: {paths: {'@/*': ['./src/*']}}},
      'src/app/layout.js': uses('root'),
      'src/app/(shop)/layout.js': uses('shop'),
      'src/app/(shop)/@side/default.js': uses('slot'),
      'src/app/(shop)/cart/page.ts': uses(
        'cart',
        "import '@/client'\nimport type {T} from '@/typed'\nimport('@/lazy')"
      ),
      'src/app/blog/page.js': uses(
        'blog',
        "import(`../../posts/${name}`)\nimport(`@/extras/${name}`)\nimport 'alias/unknown'"
      ),
      'src/app/_private/page.js': uses('private'),
      'src/client.js': uses(
        'client',
        "// Why\n'use client'\nexport * from './shared.js'\nimport './action'"
      ),
      'src/shared.ts': "$t({id: 'lazy'})",
      'src/action.js': uses('action', "'use server'"),
      'src/typed.ts': uses('typed'),
      'src/lazy.js': uses('lazy'),
      'src/posts/one.js': uses('post'),
      'src/extras/one.js': uses('extra'),
      'src/pages/_app.js': uses('app'),
      'src/pages/docs/index.js': uses('docs', "require('../../lazy')")
    },
    '{split: true}'
  )
  expect(stderr).toMatch(/^[^\n]*blog\/page\.js:3:8 warning untraced-import[^\n]*\n[^\n]*\n$/)
  const script = `(async () => {
    const rows = Object.entries(require('./.intl-lockstep/routes.cjs').routes).map(([key, {en}]) => {
      const {client, server} = require('./.intl-lockstep/' + String(en).match(/\\w+\\.json/)[0])
      return [key, Object.keys(server).join() + ' | ' + Object.keys(client).join()]
    })
    console.log(JSON.stringify(Object.fromEntries(rows)))
  })()`
  expect(JSON.parse(runNode(['-e', script], project.root).stdout)).toEqual({
    'layout /': 'root | ',
    'layout /(shop)': 'root,shop,slot | ',
    'layout /(shop)/@side': 'root,shop,slot | ',
    'page /cart': 'action,cart,root,shop,slot | client,lazy',
    'page /blog': 'blog,extra,post,root | ',
    'page /docs': ' | app,docs,lazy'
  })
})

test('translations beside a component go with the routes that import it', () => {
  const {project} = loadConfig(
    {
      'app/page.js': "import '../Status'",
      'app/other/page.js': uses('other'),
      'Status.js': "'use client'\n$t({id: `status.${name}`})",
      'Status.i18n.json': {en: {'status.open': 'Open'}, de: {'status.open': 'Offen'}}
    },
    "{split: true, translations: '**/*.i18n.json'}"
  )
  const table = project.read('.intl-lockstep/routes.cjs')
  const german = route =>
    project.json(
      `.intl-lockstep/${table.split(`"page ${route}"`)[1].match(/"de".*?(\w+\.json)/)[1]}`
    )
  expect(german('/')).toEqual({client: {'status.open': 'Offen'}, server: {}})
  expect(german('/other').client).toEqual({})
})

test('a route that imports messages which the scan leaves out fails the build', () => {
  const files = {
    'app/page.js': "import '../generated'",
    'generated.js': uses('a'),
    '.gitignore': 'generated.js'
  }
  expect(loadConfig(files, '{split: true}').stderr).toContain('generated.js:1:1 error not-scanned')
})
