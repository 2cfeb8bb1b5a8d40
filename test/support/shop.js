// A small app with two lazy pages. Tests drive it through `window.shop`.

export const SHOP_OPTIONS = {translations: 'lang/[locale].json', ast: true}

export const GERMAN = {
  title: 'Laden',
  cart: '{count, plural, one {# Ding} other {# Dinge}}',
  help: 'Hilfe',
  price: 'Preis'
}

const POLISH = {
  title: 'Sklep',
  cart: '{count, plural, one {# rzecz} few {# rzeczy!} many {# rzeczy} other {# rzeczy?}}',
  price: 'Cena'
}

export const SHOP = {
  'lang/de.json': GERMAN,
  'lang/pl.json': POLISH,
  'src/format.js': `import {createIntl} from '@formatjs/intl'
import {getSnapshot} from 'intl-lockstep/runtime'
export const intl = () => createIntl({...getSnapshot(), onError: error => console.error(error.code)})`,
  'src/main.js': `import * as runtime from 'intl-lockstep/runtime'
import {intl} from './format.js'
window.shop = {
  ...runtime,
  title: () => intl().formatMessage({id: 'title', defaultMessage: 'Shop', description: 'Heading'}),
  cart: count => import('./cart.js').then(page => page.render(count)),
  help: () => import('./help.js').then(page => page.render()),
  blank: () => import('./blank.js').then(page => page.render())
}`,
  'src/price.js': `import {intl} from './format.js'
export const price = () => intl().formatMessage({id: 'price', defaultMessage: 'Price'})`,
  'src/cart.js': `import {intl} from './format.js'
import {price} from './price.js'
export const render = count => [
  intl().formatMessage({id: 'cart', defaultMessage: '{count, plural, one {# item} other {# items}}'}, {count}),
  price()
]`,
  'src/help.js': `import {intl} from './format.js'
import {price} from './price.js'
console.debug('help page')
export const render = () => [
  intl().formatMessage({id: 'help', defaultMessage: 'Help'}),
  intl().formatMessage({id: 'title'}),
  price()
]`,
  'src/blank.js': `export const render = () => 'blank page'`
}

/** All the JavaScript of a build. */
export function scriptsOf(output) {
  return Object.entries(output)
    .flatMap(([file, text]) => (file.endsWith('.js') ? text : []))
    .join('\n')
}

/** The catalogs, by locale, of the chunk whose code holds `marker`. */
export function catalogsOf(output, marker) {
  const {chunks} = JSON.parse(output['intl-manifest.json'])
  const chunk = Object.keys(output).find(
    file => file.endsWith('.js') && output[file].includes(marker)
  )
  const files = Object.entries(chunks[chunk] ?? {})
  return Object.fromEntries(files.map(([locale, file]) => [locale, JSON.parse(output[file])]))
}
