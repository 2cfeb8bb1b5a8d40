// `withLockstep` beside other plugins, in shared configs, and under tools that load next.config.
import {existsSync} from 'node:fs'
import {expect, test} from 'vitest'
import {createNextApp} from '../../support/next-app.js'
import {selected, slowTest} from '../../support/quick-run.js'
import {readTree} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'

const PAGE = `
  import {defineMessage} from 'react-intl'
  export default () => <p>{'id:' + defineMessage({defaultMessage: 'Hello'}).id}</p>`

async function succeeds(running) {
  const {status, output} = await running
  expect(status, output).toBe(0)
  return output
}

test.each(selected([{bundler: 'turbopack', quick: true}, {bundler: 'webpack'}]))(
  'an app with another plugin and no messages builds the same under $bundler',
  async ({bundler}) => {
    const app = createNextApp('16.5.2', {
      'next.config.mjs': `
        import createMDX from '@next/mdx'
        import {withLockstep} from 'intl-lockstep/next'
        const config = {pageExtensions: ['js', 'mdx'], generateBuildId: () => 'same'}
        export default createMDX()(process.env.OURS ? withLockstep(config) : config)`,
      'pages/index.mdx': "import Word from '../word'\n\n# Call `formatMessage` <Word />",
      'word.js': "export default () => <b>{'defaultMessage'}</b>"
    })
    // webpack numbers a module by its loaders, and ours is one of them. File hashes follow from that.
    const masked = text =>
      bundler === 'webpack' ? text.replace(/\b([\da-f]{16}|\d{2,4})\b/g, '#') : text
    const assets = () =>
      Object.entries(readTree(app.path('.next/static'))).map(file => masked(file.join()))
    await succeeds(app.build(bundler))
    const without = assets()
    app.remove('.next')
    await succeeds(app.build(bundler, {OURS: '1'}))
    expect(without.join()).toContain('formatMessage')
    expect(assets()).toEqual(without)
  }
)

slowTest("a plain `next build` objects to the user's `webpack`, and never to ours", async () => {
  const config = (own, options) => ({
    'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep(${own}, ${options})`
  })
  const app = createNextApp('16.3.8', {
    'pages/index.js': PAGE,
    ...config('{webpack: c => c}', '{}')
  })
  const {status, output} = await app.build()
  expect(status).toBe(1)
  expect(output).toContain('with a `webpack` config and no `turbopack` config')

  app.write(config('{}', "{engine: 'wasm'}"))
  await succeeds(app.build())
  expect(Object.values(readTree(app.path('.next/server'))).join()).toContain(
    `id:${ruleId('Hello')}`
  )
})

test.each(selected([{bundler: 'turbopack', quick: true}, {bundler: 'webpack'}]))(
  'a shared next.config, sidecars in `distDir` and an id function with a closure under $bundler',
  async ({bundler}) => {
    const app = createNextApp('16.5.2', {
      'shared/next.config.mjs': `
        import {withLockstep} from 'intl-lockstep/next'
        export default withLockstep({distDir: 'build'}, {messagesDir: 'build/messages'})`,
      'web/next.config.mjs': "export {default} from '../shared/next.config.mjs'",
      'web/intl-lockstep.config.mjs': `
        const {PREFIX} = process.env
        export default {overrideIdFn: (id, text) => PREFIX + text}`,
      'web/pages/index.js': PAGE
    })
    for (const PREFIX of ['first-', 'second-']) {
      await succeeds(app.next(['build', 'web', `--${bundler}`], {PREFIX}))
      const html = Object.entries(readTree(app.path('web/build/server'))).filter(([name]) =>
        name.endsWith('.html')
      )
      expect(html.join().match(/id:[^<]+(?=<\/p>)/g)).toEqual([`id:${PREFIX}Hello`])
      expect(Object.keys(readTree(app.path('web/build/messages')))).toEqual(['pages/index.js.json'])
      expect(app.json('web/build/messages/pages/index.js.json')[0].id).toBe(`${PREFIX}Hello`)
    }
  }
)

// Their install takes longer than CI can spare.
test.each(selected([{tools: 'Nx and Storybook'}]))('$tools only read the config', async () => {
  const app = createNextApp(
    '16.5.2',
    {
      'next.config.js': `
        const options = {idInterpolationPattern: 'app.[sha512:contenthash:base64:6]', messagesDir: 'messages', removeDefaultMessage: true}
        module.exports = require('intl-lockstep/next').withLockstep({}, options)`,
      'nx.json': {plugins: ['@nx/next/plugin'], neverConnectToCloud: true, analytics: false},
      'package.json': {name: 'web'},
      'pages/index.js': PAGE,
      'typo.js': "intl.formatMessage({defaultMessage: 'Hi {name'})",
      '.storybook/main.mjs': `
        import {withLockstepStorybook} from 'intl-lockstep/next'
        export default withLockstepStorybook({framework: '@storybook/nextjs', stories: ['../*.stories.js']})`,
      'page.stories.js': `
        import Page from './pages/index'
        export default {component: Page}
        export const Plain = {}`
    },
    {host: 'next-tools'}
  )
  const env = {NX_DAEMON: 'false', NX_NO_CLOUD: 'true', STORYBOOK_DISABLE_TELEMETRY: '1', CI: '1'}
  const project = await succeeds(
    app.run(['node_modules/.bin/nx', 'show', 'project', 'web', '--json'], env)
  )
  expect(project).toContain('next build')

  await succeeds(
    app.run(['node_modules/.bin/storybook', 'build', '--disable-telemetry', '--test'], env)
  )
  expect(Object.values(readTree(app.path('storybook-static'))).join()).toContain(
    `id:"app.${ruleId('Hello')}",defaultMessage:"Hello"`
  )
  expect(existsSync(app.path('messages'))).toBe(false)
})

test.each(
  selected([
    {version: '15.5.31', bundler: 'turbopack', mdxRs: false},
    {version: '15.5.31', bundler: 'webpack', mdxRs: false},
    {version: '16.5.2', bundler: 'turbopack', mdxRs: true}
  ])
)('MDX gets the ids of its sidecar: Next $version, $bundler, mdxRs $mdxRs', async row => {
  const app = createNextApp(row.version, {
    'next.config.mjs': `
      import createMDX from '@next/mdx'
      import {withLockstep} from 'intl-lockstep/next'
      const config = {pageExtensions: ['js', 'mdx'], experimental: {mdxRs: ${row.mdxRs}}}
      export default withLockstep(createMDX()(config), {messagesDir: 'messages'})`,
    'pages/index.mdx': `import {defineMessage} from 'react-intl'\n\n# {'id:' + defineMessage({defaultMessage: 'Hello'}).id}`
  })
  await succeeds(app.build(row.bundler))
  const html = Object.entries(readTree(app.path('.next/server'))).filter(([name]) =>
    name.endsWith('.html')
  )
  expect(html.join().match(/id:[^<]+(?=<\/h1>)/g)).toEqual([`id:${ruleId('Hello')}`])
  expect(app.json('messages/pages/index.mdx.json')[0].id).toBe(ruleId('Hello'))
})
