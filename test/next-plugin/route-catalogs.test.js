// Which messages each route gets. A config that is run as a program writes the catalogs, with no Next.
import {createRequire} from 'node:module'
import {expect, test} from 'vitest'
import {createProject, runNode} from '../support/project.js'

const uses = (id, before = '') => `${before}\n$t({id: '${id}', defaultMessage: '${id}'})`
const shows = (id, before = '') => uses(id, `'use client'\n${before}`)
const LOADS = "import {loadMessages} from 'intl-lockstep/next/server'\nloadMessages()"

/** `routes` has each route's ids as `server | client`, and `forBrowser` those that can be fetched. */
function place(files, options = {}, config = {}) {
  const [own, ours] = [config, {split: true, ...options}].map(each => JSON.stringify(each))
  const project = createProject({
    'package.json': {},
    'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep(${own}, ${ours})`,
    ...files
  })
  project.link('intl-lockstep')
  const {stderr} = runNode(['next.config.js'], project.root)
  const require = createRequire(project.path('.intl-lockstep/_'))
  const {ids, routes} = require('./routes.cjs')
  const names = indexes => indexes.map(index => ids[index]).join()
  const rows = Object.entries(routes).map(([key, [client, server]]) => [
    key,
    `${names(server)} | ${names(client)}`
  ])
  const {de, en} = require('./browser.cjs').default
  const forBrowser = Object.keys((de ?? en)().messages).join()
  return {stderr, routes: Object.fromEntries(rows), forBrowser}
}

test('each route gets the messages that it imports, and the browser those behind "use client"', () => {
  const {routes, stderr, forBrowser} = place({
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
      'import(`../../posts/${name}`)\nimport(`@/extras/${name}`)'
    ),
    'src/app/mail/route.js':
      'export const GET = () => <FormattedMessage id="mail" defaultMessage="Mail" />',
    'src/app/_private/page.js': uses('private'),
    'src/client.js': uses(
      'client',
      "// Why\n'use client'\nimport './shared.js'\nimport './action'"
    ),
    'src/shared.ts': "$t({id: 'lazy'})",
    'src/action.js': uses('action', "'use server'"),
    'src/typed.ts': uses('typed'),
    'src/lazy.js': uses('lazy'),
    'src/posts/one.js': uses('post'),
    'src/extras/one.js': uses('extra'),
    'src/pages/_app.js': uses('app'),
    'src/pages/docs/index.js': uses('docs', "require('../../lazy')")
  })
  expect(stderr).toBe('')
  expect(routes).toEqual({
    'layout /': 'root | ',
    'layout /(shop)': 'root,shop,slot | ',
    'layout /(shop)/@side': 'root,shop,slot | ',
    'page /cart': 'action,cart,root,shop,slot | client,lazy',
    'page /blog': 'blog,extra,post,root | ',
    'page /mail': 'mail,root | ',
    'page /docs': ' | app,docs,lazy'
  })
  expect(forBrowser).toBe('app,client,docs,lazy')
})

test('what has no provider goes with the nearest layout that has one, and not with its other pages', () => {
  const {routes} = place({
    'app/layout.js': LOADS,
    'app/own/page.js': `${LOADS}\nimport './part'`,
    'app/own/part.js': shows('own'),
    'app/bare/layout.js': shows('bare.layout'),
    'app/bare/deep/page.js': shows('bare.page'),
    'app/bare/deep/error.js': shows('bare.error'),
    'app/shop/layout.js': LOADS,
    'app/shop/loading.js': shows('shop.loading')
  })
  expect(routes).toMatchObject({
    'layout /': ' | bare.error,bare.layout,bare.page',
    'layout /shop': ' | shop.loading',
    'page /own': ' | own'
  })
})

test('each side has its own conditions', () => {
  const {routes} = place({
    'package.json': {imports: {'#data': {'react-server': './secret.js', default: './open.js'}}},
    'app/page.js': "import '#data'\nimport './part'",
    'app/part.js': "'use client'\nimport '#data'",
    'secret.js': uses('secret'),
    'open.js': uses('open')
  })
  expect(routes['page /']).toBe('secret | open')
})

test('an import that cannot be followed brings what no route uses, and what has its name', () => {
  const {routes, stderr} = place({
    'app/page.js': "'use client'\nimport 'unknown/Button'",
    'app/other/page.js': "import '../../ui/Button'\nimport '../../ui/Card'",
    'ui/Button/index.js': shows('button'),
    'ui/Card.js': shows('card'),
    'ui/Stray.js': shows('stray'),
    'ui/Stray.test.js': shows('test'),
    'jobs/mail.js': uses('mail', "import 'node:fs'")
  })
  expect(routes).toEqual({'page /': ' | button,stray', 'page /other': ' | button,card'})
  const bytes = JSON.stringify({button: 'button', stray: 'stray'}).length
  expect(stderr).toMatch(
    new RegExp(
      `app/page.js:2:8 warning untraced-import.*1 route: up to 2 messages and ${bytes} bytes`
    )
  )
})

test("a computed id brings what it could name, but never the server's own", () => {
  const files = {
    'lang/de.json': {listed: 'Gelistet', 'status.open': 'Offen', 'mail.welcome': 'Willkommen'},
    'app/page.js': "'use client'\n$t({id: name})",
    'app/prefix/page.js':
      "'use client'\n$t({id: `status.${name}`}); $t({defaultMessage: 'Hashed'})",
    'app/server/page.js': uses('secret', '$t({id: `mail.${name}`}); $t({id: name})'),
    'labels.js': "defineMessages({a: {id: 'label', defaultMessage: 'Label'}})"
  }
  const options = {translations: 'lang/[locale].json', idInterpolationPattern: 'z[contenthash:1]'}
  const sent = place(files, options)
  expect(sent.routes['page /']).toBe(' | label,listed,status.open')
  expect(sent.routes['page /prefix']).toMatch(/^ \| status.open,z.$/)
  expect(sent.stderr.match(/\S+(?= warning computed-id)/g)).toEqual([
    expect.stringMatching(/^app\/page.js:2/)
  ])
  expect(place(files, {...options, alwaysInclude: ['listed']}).routes['page /']).toBe(' | listed')

  const fetched = place({...files, 'app/layout.js': "import 'intl-lockstep/next/client'"}, options)
  expect(fetched.routes['page /']).toBe(' | ')
  expect(fetched.forBrowser).toMatch(/^label,listed,status.open,z.$/)
  expect(fetched.stderr).not.toContain('computed-id')
})

test('translations beside a component, and those of a library, go with the routes that import it', () => {
  const {routes} = place(
    {
      'app/page.js': "import '../Status'\nimport 'library'",
      'app/other/page.js': uses('other'),
      'Status.js': "'use client'",
      'Status.i18n.json': {en: {'status.open': 'Open'}, de: {'status.open': 'Offen'}},
      'lang/de.json': {close: 'Schließen'},
      'node_modules/library/package.json': {peerDependencies: {'react-intl': '*'}},
      'node_modules/library/index.js': shows('close')
    },
    {translations: ['**/*.i18n.json', 'lang/[locale].json']}
  )
  expect(routes).toEqual({'page /': ' | close,status.open', 'page /other': 'other | '})
})

test('a route that imports messages which the scan leaves out fails the build', () => {
  const files = {
    'app/page.js': "import '../generated'",
    'generated.js': uses('a'),
    '.gitignore': 'generated.js'
  }
  expect(place(files).stderr).toContain('generated.js:1:1 error not-scanned')
})
