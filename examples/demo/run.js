// Compiles src/ with Babel and with SWC into build/, and runs both results through react-intl.
import {mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join, relative} from 'node:path'
import babel from '@babel/core'
import swc from '@swc/core'
import {readDescriptors} from 'intl-lockstep'
import lockstepBabel from 'intl-lockstep/babel'
import {swcPlugin} from 'intl-lockstep/swc'
import {createElement} from 'react'
import {renderToStaticMarkup} from 'react-dom/server'
import {createIntl, RawIntlProvider} from 'react-intl'

const root = import.meta.dirname
const read = name => readFileSync(join(root, name), 'utf8')
const sources = readdirSync(join(root, 'src'))
const optionsFor = engine => ({root, ast: true, messagesDir: `build/${engine}/messages`})

function babelCompiler() {
  const presets = [['@babel/preset-react', {runtime: 'automatic'}]]
  const plugins = [[lockstepBabel, optionsFor('babel')]]
  return path => babel.transformFileSync(path, {presets, plugins}).code
}

function swcCompiler() {
  const plugins = [swcPlugin({...optionsFor('swc'), include: 'src'})]
  const jsc = {
    parser: {syntax: 'ecmascript', jsx: true},
    transform: {react: {runtime: 'automatic'}},
    target: 'es2022',
    experimental: {plugins, cacheRoot: 'node_modules/.cache/swc'}
  }
  return path => swc.transformFileSync(path, {jsc}).code
}

async function build(engine, compile) {
  mkdirSync(join(root, 'build', engine), {recursive: true})
  for (const name of sources) {
    const output = join(root, 'build', engine, name.replace(/\.jsx$/, '.js'))
    writeFileSync(output, compile(join(root, 'src', name)))
  }
  return (await import(`./build/${engine}/Basket.js`)).Basket
}

/** The page's HTML, and the id of each message that the compiled code asked react-intl for. */
function render(Basket, locale, messages) {
  const intl = createIntl({locale, messages})
  const ids = []
  const formatMessage = (descriptor, ...rest) => {
    ids.push(descriptor.id)
    return intl.formatMessage(descriptor, ...rest)
  }
  const page = createElement(Basket, {name: 'Ada', count: 3, total: 42.5})
  const html = renderToStaticMarkup(
    createElement(RawIntlProvider, {value: {...intl, formatMessage}}, page)
  )
  return {html, ids}
}

console.log('Compiling with Babel and with SWC. The first run takes a few seconds.\n')
rmSync(join(root, 'build'), {recursive: true, force: true})
const byBabel = await build('babel', babelCompiler())
const bySwc = await build('swc', swcCompiler())
const [fromBabel, fromSwc] = [byBabel, bySwc].map(Basket => render(Basket, 'en'))

const {descriptors} = await readDescriptors(join(root, 'build/babel/messages'))
console.log('Babel   SWC     Message')
fromBabel.ids.forEach((id, index) => {
  const {defaultMessage} = descriptors.find(descriptor => descriptor.id === id)
  console.log(`${id}  ${fromSwc.ids[index]}  ${defaultMessage}`)
})

for (const name of sources) {
  const [sidecar, twin] = ['babel', 'swc'].map(
    engine => `build/${engine}/messages/src/${name}.json`
  )
  const verdict = read(sidecar) === read(twin) ? 'the same bytes' : 'OTHER BYTES'
  console.log(
    `\n${relative('', join(root, sidecar))} (${verdict} from SWC)\n${read(sidecar).trim()}`
  )
}

const german = JSON.parse(read('lang/de.json'))
console.log(`\nen         ${fromBabel.html}`)
console.log(`de, Babel  ${render(byBabel, 'de', german).html}`)
console.log(`de, SWC    ${render(bySwc, 'de', german).html}`)
