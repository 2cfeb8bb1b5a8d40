// What a build does with warm caches, mistakes and a Wasm plugin that does not fit.
import {createHash} from 'node:crypto'
import {expect, test} from 'vitest'
import {createNextApp} from '../../support/next-app.js'
import {selected, slowTest} from '../../support/quick-run.js'
import {readTree} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'

const CONFIGS = {
  withLockstep: `
    import {withLockstep} from 'intl-lockstep/next'
    export default withLockstep(async () => ({}), {messagesDir: 'messages', ...JSON.parse(process.env.OPTIONS ?? '{}')})`,
  wasm: `
    import {withLockstep} from 'intl-lockstep/next'
    export default withLockstep({}, {messagesDir: 'messages', engine: 'wasm'})`,
  swcPlugin: `
    import {swcPlugin} from 'intl-lockstep/swc'
    export default {experimental: {swcPlugins: [swcPlugin({messagesDir: 'messages'})]}}`
}

const filesFor = setUp => ({
  'next.config.mjs': CONFIGS[setUp],
  'pages/index.jsx': `
    import {defineMessage} from 'react-intl'
    const message = defineMessage({defaultMessage: 'Hello', description: 'NOTE'})
    export default function Page() { return <p>{'id:' + message.id}</p> }`
})

const CACHES = selected([
  {version: '16.5.2', bundler: 'turbopack', setUp: 'withLockstep', quick: true},
  {version: '16.5.2', bundler: 'webpack', setUp: 'withLockstep'},
  {version: '16.3.8', bundler: 'turbopack', setUp: 'wasm'},
  {version: '16.3.8', bundler: 'webpack', setUp: 'wasm'},
  {version: '16.3.8', bundler: 'turbopack', setUp: 'swcPlugin'},
  {version: '16.3.8', bundler: 'webpack', setUp: 'swcPlugin'}
])

test.each(CACHES)(
  'no stale id and no lost sidecar: $setUp, Next $version, $bundler',
  async ({version, bundler, setUp}) => {
    const app = createNextApp(version, filesFor(setUp))
    async function expectId(id, env) {
      const {status, output} = await app.build(bundler, env)
      expect(status, output).toBe(0)
      const pages = Object.entries(readTree(app.path('.next/server'))).filter(([name]) =>
        name.endsWith('.html')
      )
      expect(pages.join().match(/id:[^<]+(?=<\/p>)/g)).toEqual([`id:${id}`])
      expect(app.json('messages/pages/index.jsx.json')).toEqual([
        {id, defaultMessage: 'Hello', description: 'NOTE'}
      ])
      app.remove('messages')
    }
    const md5 = createHash('md5').update('Hello#NOTE').digest('hex')

    await expectId(ruleId('Hello', 'NOTE'))
    await expectId(ruleId('Hello', 'NOTE'))
    app.write({'intl-lockstep.config.json': {idInterpolationPattern: '[contenthash:8]'}})
    await expectId(md5.slice(0, 8))
    if (setUp !== 'withLockstep') return
    await expectId(md5.slice(0, 10), {OPTIONS: '{"idInterpolationPattern": "[contenthash:10]"}'})
    app.remove('intl-lockstep.config.json')
    app.write({
      'intl-lockstep.config.mjs': "export default {overrideIdFn: (id, text) => 'own-' + text}"
    })
    await expectId('own-Hello')
  }
)

test('mistakes fail the build, also in a file that no route imports', async () => {
  const app = createNextApp('16.5.2', {
    ...filesFor('withLockstep'),
    'unused.js': "intl.formatMessage({defaultMessage: 'Hi {name'})",
    'computed.js': "intl.formatMessage({id: 'x', defaultMessage: text})"
  })
  const {status, output} = await app.build('turbopack', {
    OPTIONS: '{"ast": true, "removeParser": true}'
  })
  expect(status).toBe(1)
  expect(output).toContain('unused.js:1:37 error invalid-icu')
  expect(output).toContain('computed.js:1:46 error needs-parser')
})

test.each(
  selected([
    {version: '16.5.2', setUp: 'swcPlugin', quick: true},
    {version: '16.5.2', setUp: 'wasm'},
    {version: '15.5.31', setUp: 'swcPlugin'}
  ])
)(
  'Next $version refuses the Wasm plugin of $setUp, and says what to do',
  async ({version, setUp}) => {
    const app = createNextApp(version, filesFor(setUp))
    const {status, output} = await app.build('turbopack')
    expect(status).toBe(1)
    for (const fact of [version, '9.12.1', 'withLockstep']) expect(output).toContain(fact)
  }
)

slowTest(
  'under webpack, the crash of the Wasm plugin on react-intl itself is foretold',
  async () => {
    const app = createNextApp('16.3.8', {
      'next.config.mjs': CONFIGS.swcPlugin,
      'app/layout.jsx': 'export default ({children}) => <html><body>{children}</body></html>',
      'app/page.jsx': `'use client'
      import {FormattedMessage, IntlProvider} from 'react-intl'
      export default () => <IntlProvider locale="en"><FormattedMessage defaultMessage="Hello" /></IntlProvider>`
    })
    expect((await app.build('webpack')).output).toMatch(
      /react-intl\/index\.js:\d+:\d+ error wasm-differs: Under webpack/
    )

    app.write({
      'next.config.mjs':
        "export default {experimental: {swcPlugins: [['@swc/plugin-formatjs', {}]]}}"
    })
    expect((await app.build('webpack')).output).toContain(
      'Messages must be statically evaluate-able'
    )
  }
)

test.each(selected([{version: '16.3.8'}]))(
  'a custom server of Next $version neither probes nor scans',
  async ({version}) => {
    const app = createNextApp(version, {
      ...filesFor('swcPlugin'),
      'server.cjs': `
      const app = require('next')({dev: false})
      app.prepare().then(() => require('http').createServer(app.getRequestHandler()).listen(process.env.PORT, 'localhost'))`
    })
    expect((await app.build('turbopack')).status).toBe(0)
    app.write({'broken.js': "intl.formatMessage({defaultMessage: '{'})"})
    for (const name of ['messages', 'node_modules/@swc/plugin-formatjs', 'node_modules/.cache'])
      app.remove(name)

    const server = await app.serve(['server.cjs'])
    expect(await server.html('/')).toContain(`id:${ruleId('Hello', 'NOTE')}`)
    expect(() => readTree(app.path('messages'))).toThrow(/ENOENT/)
  }
)

test('next/jest sees the same ids, and the lines as written', async () => {
  const files = {
    'next.config.js': `
      const {withLockstep} = require('intl-lockstep/next')
      module.exports = withLockstep({}, {idInterpolationPattern: 'app.[sha512:contenthash:base64:6]'})`,
    'jest.config.js': `
      const {withLockstepJest} = require('intl-lockstep/next')
      module.exports = withLockstepJest(require('next/jest')({dir: './'})({}))`,
    'pages/index.jsx': 'export default () => null',
    'id.test.tsx': `const defineMessage = (each: any) => each
      const message = defineMessage({
        description:
          'NOTE',
        defaultMessage: 'Hello'
      })
      test('id', () => {
        expect(message).toEqual({id: 'app.${ruleId('Hello', 'NOTE')}', defaultMessage: 'Hello'})
        expect(new Error().stack).toContain('id.test.tsx:9:')
      })`
  }
  const app = createNextApp('16.5.2', files)
  const {status, output} = await app.run(['node_modules/jest/bin/jest.js', '--no-cache'])
  expect(status, output).toBe(0)
  expect(output).toContain('1 passed')
})
