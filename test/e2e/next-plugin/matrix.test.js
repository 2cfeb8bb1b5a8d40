// Builds and serves examples/next on each version and bundler. E2E=quick runs a part.
import {expect, onTestFinished, test} from 'vitest'
import {launchBrowser} from '../../support/browser.js'
import {createNextApp} from '../../support/next-app.js'
import {selected} from '../../support/quick-run.js'
import {readTree} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'

// The quick rows are the default bundlers of the oldest and the newest version.
const MATRIX = selected([
  {version: '15.5.31', bundler: 'turbopack', engine: 'loader'},
  {version: '15.5.31', bundler: 'webpack', engine: 'loader', quick: true},
  {version: '16.3.8', bundler: 'turbopack', engine: 'loader'},
  {version: '16.3.8', bundler: 'webpack', engine: 'loader'},
  {version: '16.3.8', bundler: 'turbopack', engine: 'wasm'},
  {version: '16.5.2', bundler: 'turbopack', engine: 'loader', quick: true},
  {version: '16.5.2', bundler: 'webpack', engine: 'loader'}
])

const component = text => `
  import {createElement} from 'react'
  export default function Part({intl}) {
    return createElement('p', null, intl.formatMessage({defaultMessage: '${text}', description: 'NOTE'}))
  }`

/** What other apps have: the Pages Router, packages, their own loaders, the React Compiler. */
function moreFiles(version, engine) {
  const compiler = version.startsWith('15')
    ? 'experimental: {reactCompiler: true}'
    : 'reactCompiler: true'
  return {
    'next.config.ts': `
      import {withLockstep} from 'intl-lockstep/next'
      const loader = process.cwd() + '/shout-loader.cjs'
      const config = {
        ${compiler},
        productionBrowserSourceMaps: true,
        typescript: {ignoreBuildErrors: ${version !== '16.5.2'}},
        transpilePackages: ['installed-ui'],
        turbopack: {rules: {'*.txt': {loaders: [loader], as: '*.js'}}},
        webpack: (webpack: any) => (webpack.module.rules.push({test: /\\.txt$/, loader}), webpack)
      }
      export default {...withLockstep(config, {engine: '${engine}'}), poweredByHeader: false}`,
    'shout-loader.cjs':
      'module.exports = text => `export default ${JSON.stringify(text.toUpperCase())}`',
    'note.txt': 'own loader',
    'packages/linked-ui/package.json': {name: 'linked-ui', main: 'index.js'},
    'packages/linked-ui/index.js': component('From the workspace'),
    'node_modules/installed-ui/package.json': {
      name: 'installed-ui',
      version: '1.0.0',
      main: 'index.js'
    },
    'node_modules/installed-ui/index.js': component('From the registry'),
    'pages/old/[locale].jsx': `
      import {loadMessages} from 'intl-lockstep/next/server'
      import Installed from 'installed-ui'
      import Linked from 'linked-ui'
      import {createIntl, FormattedMessage, IntlProvider} from 'react-intl'
      import note from '../../note.txt'
      export async function getServerSideProps({params: {locale}}) {
        return {props: {locale, messages: (await loadMessages('/old/[locale]', locale)).clientMessages}}
      }
      export default function Old(props) {
        const intl = createIntl(props)
        return <IntlProvider {...props}>
          <h1><FormattedMessage defaultMessage="Old page" description="NOTE" /></h1><Linked intl={intl} /><Installed intl={intl} /><p>{note}</p>
        </IntlProvider>
      }`
  }
}

async function useInChromium(url) {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const problems = []
  page.on('pageerror', error => problems.push(error.message))
  page.on(
    'console',
    line =>
      line.type() === 'error' &&
      !line.location().url.endsWith('favicon.ico') &&
      problems.push(line.text())
  )
  const shows = text => page.getByText(text).first().waitFor()

  await page.goto(`${url}/de`, {waitUntil: 'networkidle'})
  await page.getByRole('button', {name: 'Noch einen pflücken'}).click()
  await shows('Du hast 2 Äpfel gepflückt.')
  await page.getByRole('navigation', {name: 'Sprache'}).getByText('Polski').click()
  await shows('Prosto z drzewa')
  await page.waitForLoadState('networkidle')
  await page.getByRole('button', {name: 'Zerwij kolejne'}).click({clickCount: 4})
  await shows('Masz 5 jabłek.')
  await page.getByRole('link', {name: 'Koszyk'}).click()
  await page.getByRole('button', {name: 'Złóż zamówienie'}).click()
  await shows('Dziękujemy!')
  await page.goto(`${url}/old/de`, {waitUntil: 'networkidle'})
  await shows('Alte Seite')
  return problems
}

test.each(MATRIX)('Next $version, $bundler, $engine', async ({version, bundler, engine}) => {
  const app = createNextApp(version, moreFiles(version, engine), {example: true})
  app.linkPackage('linked-ui')
  const german = {
    'Old page': 'Alte Seite',
    'From the workspace': 'Aus dem Workspace',
    'From the registry': 'Aus der Registry'
  }
  const added = Object.entries(german).map(([text, translation]) => [
    ruleId(text, 'NOTE'),
    translation
  ])
  app.write({'lang/de.json': {...app.json('lang/de.json'), ...Object.fromEntries(added)}})

  const {status, output} = await app.build(bundler)
  expect(status, output).toBe(0)
  expect(output).not.toMatch(/Invalid next.config|untraced-import|Module not found/)

  const sidecars = readTree(app.path('build/messages'))
  expect(Object.keys(sidecars)).toEqual([
    'app/[locale]/basket/page.tsx.json',
    'app/[locale]/layout.tsx.json',
    'app/[locale]/page.tsx.json',
    'components/Checkout.tsx.json',
    'components/LocaleSwitcher.tsx.json',
    'components/Picker.tsx.json',
    'node_modules/installed-ui/index.js.json',
    'packages/linked-ui/index.js.json',
    'pages/old/[locale].jsx.json'
  ])

  const assets = Object.entries(readTree(app.path('.next/static')))
  const holding = (ending, text) =>
    assets
      .filter(([name, content]) => name.endsWith(ending) && content.includes(text))
      .map(([name]) => name)
  for (const {description} of Object.values(sidecars).flatMap(text => JSON.parse(text))) {
    expect(holding('.js', `"${description}"`), description).toEqual([])
  }
  expect(holding('.js', ruleId('Pick another', 'Button that adds one apple'))).not.toEqual([])
  expect(
    holding('.js', 'Symbol.for("react.memo_cache_sentinel")?'),
    'the React Compiler ran'
  ).not.toEqual([])
  expect(holding('.js', 'EXPECT_ARGUMENT_CLOSING_BRACE'), 'the ICU parser is gone').toEqual([])
  // Next drops a loader's map where the React Compiler runs, which this file gives no cause for.
  expect(
    holding('.map', "'From the workspace', description: 'NOTE'"),
    'maps lead to the source'
  ).not.toEqual([])

  // A production server has neither the sources nor the Wasm plugin.
  for (const name of [
    'components',
    'lang',
    'build',
    '.intl-lockstep',
    'node_modules/@swc/plugin-formatjs'
  ])
    app.remove(name)
  const server = await app.start()
  const [home, basket, old] = await Promise.all(['/de', '/de/basket', '/old/de'].map(server.html))
  expect(home).toContain('<h1>Frisch vom Baum</h1>')
  expect(home).toContain('<em>abends vor deiner Tür</em>')
  expect(home).toContain('<strong>1 Apfel</strong>')
  expect(home).not.toMatch(/Jetzt bestellen|Bereit, wenn|Alte Seite|Prosto/)
  expect(home, 'server messages are not sent').not.toContain(
    ruleId('Fresh from the tree', 'Headline of the home page')
  )
  expect(basket).toMatch(/Eine Kiste kostet 12,50\s€/)
  expect(basket).not.toMatch(/Noch einen|Frisch vom Baum/)
  for (const text of [...Object.values(german), 'OWN LOADER']) expect(old).toContain(`>${text}<`)

  expect(await useInChromium(server.url)).toEqual([])
  expect(server.output).not.toContain('intl-lockstep]')
  expect(() => readTree(app.path('build'))).toThrow(/ENOENT/)
})
