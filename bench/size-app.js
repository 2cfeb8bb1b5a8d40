// Two React apps of 2,000 messages and many lazy routes, with the texts of Volto.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {parse, TYPE} from '@formatjs/icu-messageformat-parser'
import {extract} from '../dist/index.mjs'
import {volto} from '../test/support/downloads.js'
import {ruleId} from '../test/support/rule.js'

export const MESSAGES = 2000
const TRANSLATED = ['de', 'es', 'it', 'nl']
/** These only add to the number of locales, and take the texts of the others. */
const MORE_LOCALES =
  'af ar bg bn ca cs cy da el et eu fa fi fr ga gl he hi hr hu id is ja ka ko lt lv nb pl pt-BR ro ru sv tr zh-Hant'

export const APPS = [
  {name: 'Messages in their components', routes: 40, inShell: 200, locales: TRANSLATED},
  {
    name: 'Messages in one shared file',
    routes: 80,
    inShell: 80,
    locales: [...TRANSLATED, ...MORE_LOCALES.split(' ')],
    isShared: true
  }
]

/** The names of a text's arguments. Undefined if it is invalid or has tags, which need code. */
function argumentsOf(text) {
  try {
    const parts = parse(text).filter(part => part.type !== TYPE.literal)
    return text.includes('<') ? undefined : parts.map(part => part.value).sort()
  } catch {
    return undefined
  }
}

const backwards = text => (/[{']/.test(text) ? text : text.split(' ').reverse().join(' '))

/** Volto has too few, so they come again with their words reversed, which gzip still packs well. */
async function readMessages() {
  const root = volto()
  const {descriptors} = await extract({root, include: ['src'], throws: false})
  const catalogs = TRANSLATED.map(locale =>
    JSON.parse(readFileSync(join(root, `locales/${locale}.json`), 'utf8'))
  )
  const real = descriptors
    .map(({id, defaultMessage}) => [defaultMessage, ...catalogs.map(catalog => catalog[id])])
    .filter(texts => texts.every(Boolean) && argumentsOf(texts[0]))
    .filter(texts => new Set(texts.map(text => `${argumentsOf(text)}`)).size === 1)
  const all = Array.from({length: MESSAGES}, (_, index) => {
    const texts = real[index % real.length].map(text => text.trim().replace(/\s+/g, ' '))
    const [source, ...translations] =
      Math.floor(index / real.length) % 2 === 1 ? texts.map(backwards) : texts
    const description = `Message ${index}`
    return {id: ruleId(source, description), source, description, translations}
  })
  // In the order of their hashes, so that each route gets a fair sample.
  return all.sort((a, b) => (a.id < b.id ? -1 : 1))
}

function component(messages, isShared) {
  const items = messages.map(({source, description, key}) => {
    const names = argumentsOf(source).map(name => `${JSON.stringify(name)}: 2`)
    const values = names.length > 0 ? ` values={{${[...new Set(names)]}}}` : ''
    const props = isShared
      ? `{...m.${key}}`
      : `defaultMessage={${JSON.stringify(source)}} description="${description}"`
    return `<li><FormattedMessage ${props}${values} /></li>`
  })
  return `import {FormattedMessage} from 'react-intl'
${isShared ? `import {m} from './messages.js'` : ''}
export default () => <ul>${items.join('\n')}</ul>`
}

function sharedFile(messages) {
  const members = messages.map(
    ({key, source, description}) =>
      `${key}: {defaultMessage: ${JSON.stringify(source)}, description: '${description}'}`
  )
  return `import {defineMessages} from 'react-intl'\nexport const m = defineMessages({${members.join(',\n')}})`
}

/** The app's files but for `src/intl.js`, and the German texts that its first page must show. */
export async function sizeApp({routes: count, inShell, locales, isShared}) {
  const messages = (await readMessages()).map((each, index) => ({...each, key: `m${index}`}))
  const perRoute = (MESSAGES - inShell) / count
  const routes = Array.from({length: count}, (_, route) => route)
  const files = {
    'package.json': {name: 'size', type: 'module'},
    'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'src/Shell.jsx': component(messages.slice(0, inShell), isShared),
    'src/main.jsx': `import {lazy, Suspense} from 'react'
import {createRoot} from 'react-dom/client'
import {IntlProvider} from 'react-intl'
import {ready, useProps} from './intl.js'
import Shell from './Shell.jsx'
const pages = [${routes.map(route => `lazy(() => import('./Route${route}.jsx'))`)}]
const Page = pages[Number(location.hash.slice(1))]
const App = () => <IntlProvider {...useProps()}><Shell /><Suspense><main><Page /></main></Suspense></IntlProvider>
ready.then(() => createRoot(document.getElementById('root')).render(<App />))`
  }
  for (const route of routes) {
    const start = inShell + route * perRoute
    files[`src/Route${route}.jsx`] = component(messages.slice(start, start + perRoute), isShared)
  }
  if (isShared) files['src/messages.js'] = sharedFile(messages)
  locales.forEach((locale, index) => {
    const entries = messages.map(({id, translations}) => [
      id,
      translations[index % translations.length]
    ])
    files[`public/${locale}.json`] = JSON.stringify(Object.fromEntries(entries))
  })
  const firstPage = messages.slice(0, inShell + perRoute).map(each => each.translations[0])
  return {files, firstPage}
}
