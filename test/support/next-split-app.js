// A Next.js app with a route for each way in which code comes to show a message.
// Each message's id is its name, and its German text is `DE name.`
const FORMATTED =
  "import {FormattedMessage, useIntl, defineMessage, defineMessages} from 'react-intl'\n"
const names = new Set()

function descriptor(name) {
  names.add(name)
  return `{id: '${name}', defaultMessage: 'EN ${name}.'}`
}

function element(name) {
  names.add(name)
  return `<FormattedMessage id="${name}" defaultMessage="EN ${name}." />`
}

const client = code => `'use client'\n${FORMATTED}${code}`
const component = name =>
  client(`export default function Part() { return <p>${element(name)}</p> }`)
const serverComponent = name =>
  `import {FormattedMessage} from 'react-intl'\nexport default () => <p>${element(name)}</p>`

/** A page with a provider of its own. `before` may use `intl`, and is awaited. */
function page(route, imports, jsx, {before = '', provider = 'plain', kind = 'page'} = {}) {
  return `import {loadMessages} from 'intl-lockstep/next/server'
import {FormattedMessage} from 'react-intl'
import {createIntl, defineMessage} from 'react-intl/server'
import {Provider} from '@/providers/${provider}'
${imports}
export default async function Page({children, side}) {
  const {messages, clientMessages} = await loadMessages('${route}', 'de', '${kind}')
  const intl = createIntl({locale: 'de', messages})
  ${before}
  return <Provider locale="de" messages={clientMessages}>${jsx}</Provider>
}`
}

const route = (name, ...rest) => ({[`app/${name}/page.js`]: page(`/${name}`, ...rest)})
const showing = (name, from) => route(name, `import Part from '${from}'`, '<Part />')
const loading = (name, expression) =>
  route(name, "import {which} from '@/which'", '<Part />', {
    before: `const Part = (${expression}).default`
  })

const CONFIG = `
import createMDX from '@next/mdx'
import {withLockstep} from 'intl-lockstep/next'
const loader = process.cwd() + '/link-loader.cjs'
const extensions = ['.web.js', '.tsx', '.ts', '.jsx', '.js', '.mjs', '.json']
const config = {
  pageExtensions: ['js', 'mdx'],
  experimental: {authInterrupts: true},
  typescript: {tsconfigPath: 'tsconfig.web.json', ignoreBuildErrors: true},
  turbopack: {
    resolveExtensions: extensions,
    resolveAlias: {'wild/*': './parts/wild/*', sided: {browser: './parts/sided.js', default: './parts/sided.js'}},
    rules: {'*.link': {loaders: [loader], as: '*.js'}}
  },
  webpack(webpack) {
    webpack.resolve.extensions = extensions
    Object.assign(webpack.resolve.alias, {wild: process.cwd() + '/parts/wild', sided: process.cwd() + '/parts/sided.js'})
    webpack.module.rules.push({test: /\\.link$/, loader})
    return webpack
  }
}
export default createMDX()(withLockstep(config, {
  split: true, ast: true, removeDefaultMessage: true, removeParser: true,
  translations: 'lang/[locale].json',
  include: ['.', 'node_modules/named-ui'],
  exclude: ['generated']
}))`

const SET_UP = {
  'next.config.mjs': CONFIG,
  'tsconfig.web.json': {compilerOptions: {allowJs: true, paths: {'@/*': ['./*']}}},
  'link-loader.cjs': 'module.exports = path => `export {default} from ${JSON.stringify(path)}`',
  'which.js': "export const which = process.env.WHICH ?? 'one'",
  'providers/plain.js': "'use client'\nexport {IntlProvider as Provider} from 'react-intl'",
  'providers/loading.js': `'use client'
    import {withMessageLoading} from 'intl-lockstep/next/client'
    import {IntlProvider} from 'react-intl'
    export const Provider = withMessageLoading(IntlProvider)`,
  'app/layout.js': `import {Ready} from '@/ready'
    export const metadata = {icons: 'data:,'}
    export default ({children}) => <html lang="de"><body>{children}<Ready /></body></html>`,
  'ready.js': `'use client'
    import {useEffect} from 'react'
    export function Ready() { useEffect(() => void (window.isHydrated = true), []); return null }`
}

const ACROSS_THE_BOUNDARY = {
  'shared.js': `import {defineMessages} from 'react-intl/server'
    export default defineMessages({
      prop: ${descriptor('prop')}, listed: ${descriptor('listed')}, button: ${descriptor('button')},
      heading: ${descriptor('secret.heading')}, answer: ${descriptor('answer')},
      mail: ${descriptor('secret.mail')}, crash: ${descriptor('crash.shared')}
    })`,
  'parts/label.js': client('export const Label = ({of}) => <p>{useIntl().formatMessage(of)}</p>'),
  'parts/ask.js': client(`import {useState} from 'react'
    import m from '@/shared'
    import {ask} from './action'
    export function Ask() {
      const [answer, setAnswer] = useState()
      return <button onClick={async () => setAnswer(await ask())}>{useIntl().formatMessage(answer ?? m.button)}</button>
    }`),
  'parts/action.js': `'use server'
    import m from '@/shared'
    import {send} from './mail'
    export async function ask() { await send(m.mail); return m.answer }`,
  'parts/mail.js': `import {loadAllMessages} from 'intl-lockstep/next/server'
    import {createIntl} from 'react-intl/server'
    export async function send(descriptor) {
      console.log(createIntl({locale: 'de', messages: await loadAllMessages('de')}).formatMessage(descriptor))
    }`,
  ...route(
    'boundary',
    "import m from '@/shared'\nimport {Label} from '@/parts/label'\nimport {Ask} from '@/parts/ask'",
    `<h1>{intl.formatMessage(m.heading).length}</h1><p>${element('element')}</p><Label of={m.prop} />
     {[{label: m.listed}].map(item => <Label key="1" of={item.label} />)}<Ask />`
  ),
  // A page that hands the server's messages to its provider sends only those of its route.
  'app/handed/page.js': page('/handed', '', `<p>${element('handed')}</p>`, {
    before: "intl.formatMessage({id: ['secret', 'proxy'].join(String.fromCharCode(46))})"
  }).replace('{clientMessages}', '{messages}'),
  'proxy.js': `import {loadAllMessages} from 'intl-lockstep/next/server'
    import {createIntl} from 'react-intl/server'
    export const config = {matcher: '/proxied'}
    export default async function proxy() {
      const intl = createIntl({locale: 'de', messages: await loadAllMessages('de')})
      return new Response(intl.formatMessage(${descriptor('secret.proxy')}))
    }`,
  'app/manifest.js': `import {loadMessages} from 'intl-lockstep/next/server'
    import {createIntl} from 'react-intl/server'
    export default async function manifest() {
      const intl = createIntl({locale: 'de', messages: (await loadMessages('/barrel', 'de')).messages})
      return {name: intl.formatMessage(${descriptor('secret.manifest')})}
    }`
}

/** By route, the one file that it loads, and how. */
const LOADED = {
  choice: [
    'parts/choice.js',
    "await import(process.env.NODE_ENV === 'production' ? '../../parts/choice' : '../../ready')"
  ],
  template: ['parts/template/one.js', 'await import(`../../parts/template/${which}`)'],
  required: ['parts/required/one.js', 'require(`../../parts/required/${which}.js`)'],
  context: [
    'parts/context/one.js',
    "require.context('../../parts/context', false, /\\.js$/)('./one.js')"
  ]
}
const IMPORTED = {
  extension: ['parts/extension.web.js', '@/parts/extension'],
  wildcard: ['parts/wild/card.js', 'wild/card'],
  sided: ['parts/sided.js', 'sided'],
  production: ['parts/production.js', '#mode'],
  'react-server': ['parts/react-server.js', '#layer']
}

const IMPORTS = {
  ...Object.assign(
    {},
    ...Object.entries(LOADED).map(([name, [file, how]]) => ({
      [file]: component(name),
      ...loading(name, how)
    }))
  ),
  ...Object.assign(
    {},
    ...Object.entries(IMPORTED).map(([name, [file, from]]) => ({
      [file]: component(name),
      ...showing(name, from)
    }))
  ),
  'parts/extension.js': 'export default () => null',
  'parts/nothing.js': 'export default () => null',
  'parts/in-browser.js': client("export {default} from '#place'"),
  'parts/browser.js': component('browser'),
  'parts/node.js': component('browser').replace('Part', 'OnServer'),
  ...showing('browser', '@/parts/in-browser'),
  'node_modules/named-ui/package.json': {
    name: 'named-ui',
    version: '1.0.0',
    type: 'module',
    main: 'index.js'
  },
  'node_modules/named-ui/index.js': client(
    `export default function Part() { return useIntl().formatMessage(${descriptor('named')}) }`
  ),
  ...showing('named', 'named-ui'),
  'parts/barrel/index.js':
    "export {default as Taken} from './taken'\nexport {default as Left} from './left'",
  'parts/barrel/taken.js': component('barrel'),
  'parts/barrel/left.js': component('left'),
  ...route('barrel', "import {Taken} from '@/parts/barrel'", '<Taken />'),
  ...route('left', "import {Left} from '@/parts/barrel'", '<Left />'),
  // No graph can know what a loader makes of this file.
  'parts/hidden.link': './stray.js',
  'parts/stray.js': component('stray'),
  ...showing('stray', '@/parts/hidden.link'),
  'generated/part.js': client(
    'export default () => <FormattedMessage defaultMessage="Never scanned" />'
  ),
  'parts/generated.link': '../generated/part.js',
  ...showing('unseen', '@/parts/generated.link'),
  'scripts/report.js': `import 'server-only'\nexport const title = intl => intl.formatMessage(${descriptor('secret.script')})`
}

export const PACKAGE_IMPORTS = {
  '#mode': {production: './parts/production.js', default: './parts/nothing.js'},
  '#layer': {'react-server': './parts/react-server.js', default: './parts/nothing.js'},
  '#place': {browser: './parts/browser.js', default: './parts/node.js'}
}

const MARKDOWN = {
  'mdx-components.js': `import Heading from '@/parts/heading'
    export const useMDXComponents = () => ({h1: Heading})`,
  'parts/heading.js': component('heading'),
  'app/docs/layout.js': page('/docs', '', '{children}', {kind: 'layout'}),
  'app/docs/page.mdx': `import {FormattedMessage} from 'react-intl'\n\n# Title\n\n<FormattedMessage defaultMessage="Written in MDX" />\n`,
  'posts/one.mdx': `import {FormattedMessage} from 'react-intl'\n\n${element('post')}\n`,
  ...loading('post', 'await import(`../../posts/${which}.mdx`)')
}

const DYNAMIC = "export const dynamic = 'force-dynamic'\n"
const calling = name =>
  `${DYNAMIC}import {${name}} from 'next/navigation'\nexport default () => ${name}()`

const SPECIAL_FILES = {
  'app/shell/layout.js': page('/shell', '', '{children}{side}', {kind: 'layout'}),
  'app/shell/@side/default.js': 'export default () => null',
  'app/shell/@side/sub/page.js': serverComponent('slot'),
  'app/shell/sub/page.js': 'export default () => null',
  'app/shell/framed/template.js': serverComponent('frame'),
  'app/shell/framed/page.js': 'export default () => null',
  'app/shell/slow/loading.js': serverComponent('loading'),
  'app/shell/slow/page.js': `${DYNAMIC}export default () => new Promise(resolve => setTimeout(resolve, 200, null))`,
  'app/shell/broken/error.js': component('error'),
  'app/shell/broken/page.js': `${DYNAMIC}export default () => { throw new Error('expected') }`,
  'app/shell/gone/not-found.js': serverComponent('gone'),
  'app/shell/gone/page.js': calling('notFound'),
  'app/shell/closed/forbidden.js': serverComponent('closed'),
  'app/shell/closed/page.js': calling('forbidden'),
  'app/crash/page.js': `${DYNAMIC}export default () => { throw new Error('expected') }`,
  'app/global-error.js': client(`import {IntlProvider} from 'react-intl'
    import m from '@/shared'
    export default () => <html><body><IntlProvider locale="en">${element('crash.own')}<FormattedMessage {...m.crash} /></IntlProvider></body></html>`)
}

const COMPUTED = `import {useState} from 'react'
  export default function Computed({id}) {
    const [asked, ask] = useState([id])
    const intl = useIntl()
    if (typeof window !== 'undefined') window.ask = ask
    return asked.map(each => <p key={each}>{intl.formatMessage({id: each})}</p>)
  }`

const COMPUTED_IDS = {
  'parts/computed.js': client(COMPUTED),
  ...route('sent', "import Computed from '@/parts/computed'", '<Computed id="only.first" />'),
  ...route(
    'fetched',
    "import Computed from '@/parts/computed'\nimport {Suspense} from 'react'\nconst Late = async () => <Computed id={await new Promise(resolve => setTimeout(resolve, 50, 'only.first'))} />\n" +
      DYNAMIC,
    '<Suspense><Late /></Suspense>',
    {provider: 'loading'}
  ),
  'pages/old.js': `import {loadMessages} from 'intl-lockstep/next/server'
    import Computed from '@/parts/computed'
    import {Provider} from '@/providers/loading'
    import {Ready} from '@/ready'
    export const getServerSideProps = async () => ({props: {messages: (await loadMessages('/old', 'de')).clientMessages}})
    export default ({messages}) => <Provider locale="de" messages={messages}><Computed id="only.first" /><Ready /></Provider>`
}

/** webpack has neither of these. */
const TURBOPACK_ONLY = {
  'app/globbed/found/one.js': component('globbed'),
  ...loading('globbed', "await Object.values(import.meta.glob('./found/*.js'))[0]()"),
  'parts/constant.js': component('constant'),
  ...route('constant', "const PATH = '../../parts/constant'", '<Part />', {
    before: 'const Part = (await import(PATH)).default'
  })
}

export function splitApp(bundler, moreGerman) {
  const files = {
    ...SET_UP,
    ...ACROSS_THE_BOUNDARY,
    ...IMPORTS,
    ...MARKDOWN,
    ...SPECIAL_FILES,
    ...COMPUTED_IDS,
    ...(bundler === 'turbopack' && TURBOPACK_ONLY)
  }
  const isUsed = name => Object.values(files).join().includes(`EN ${name}.`)
  const ids = [...[...names].filter(isUsed), 'only.first', 'only.second', 'only.third']
  const german = Object.fromEntries(ids.map(name => [name, `DE ${name}.`]))
  return {...files, 'lang/de.json': {...german, ...moreGerman}}
}

/** The routes that show just the message of their own name. */
export function simpleRoutes(bundler) {
  const more = bundler === 'turbopack' ? ['globbed', 'constant'] : []
  return [...Object.keys({...LOADED, ...IMPORTED}), 'browser', 'named', 'barrel', 'left', ...more]
}
