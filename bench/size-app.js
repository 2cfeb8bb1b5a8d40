// A React app of 2,000 messages and 40 lazy routes, with the texts of Volto.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {parse, TYPE} from '@formatjs/icu-messageformat-parser'
import {extract} from '../dist/index.mjs'
import {volto} from '../test/support/downloads.js'
import {ruleId} from '../test/support/rule.js'

export const [MESSAGES, ROUTES, IN_SHELL] = [2000, 40, 200]
export const PER_ROUTE = (MESSAGES - IN_SHELL) / ROUTES
export const TRANSLATED = ['de', 'es', 'it', 'nl']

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

function component(messages) {
  const items = messages.map(({source, description}) => {
    const names = argumentsOf(source).map(name => `${JSON.stringify(name)}: 2`)
    const values = names.length > 0 ? ` values={{${[...new Set(names)]}}}` : ''
    return `<li><FormattedMessage defaultMessage={${JSON.stringify(source)}} description="${description}"${values} /></li>`
  })
  return `import {FormattedMessage} from 'react-intl'\nexport default () => <ul>${items.join('\n')}</ul>`
}

/** The app's files but for `src/intl.js`, and the German texts that its first page must show. */
export async function sizeApp() {
  const messages = await readMessages()
  const routes = Array.from({length: ROUTES}, (_, route) => route)
  const files = {
    'package.json': {name: 'size', type: 'module'},
    'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'src/Shell.jsx': component(messages.slice(0, IN_SHELL)),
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
    const start = IN_SHELL + route * PER_ROUTE
    files[`src/Route${route}.jsx`] = component(messages.slice(start, start + PER_ROUTE))
  }
  TRANSLATED.forEach((locale, index) => {
    const entries = messages.map(({id, translations}) => [id, translations[index]])
    files[`public/${locale}.json`] = JSON.stringify(Object.fromEntries(entries))
  })
  const firstPage = messages.slice(0, IN_SHELL + PER_ROUTE).map(each => each.translations[0])
  return {files, firstPage}
}
