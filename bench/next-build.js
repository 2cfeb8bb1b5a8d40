import assert from 'node:assert'
import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {createHostedApp} from '../test/support/downloads.js'
import {readTree, writeFiles} from '../test/support/files.js'
import {ruleId} from '../test/support/rule.js'
import {describe, inTurn, RUNS, timeProcess} from './measure.js'

const [ROUTES, PER_ROUTE] = [30, 30]

/** Two components in five have messages, as in Volto. */
function component(index) {
  const label = name =>
    index % 5 < 2
      ? `<FormattedMessage defaultMessage="${name} ${index}: {count, plural, one {# item} other {# items}}" description="NOTE" values={{count}} />`
      : `<span>{count}</span>`
  const rows = ['Title', 'Total', 'Hint', 'Action'].map(
    name =>
      `<li className={count > 3 ? 'many' : 'few'} onClick={() => setCount(old => old + 1)}>${label(name)}</li>`
  )
  return `'use client'
import {useMemo, useState} from 'react'
${index % 5 < 2 ? "import {FormattedMessage} from 'react-intl'" : ''}
export default function Part${index}({start = ${index}}) {
  const [count, setCount] = useState(start)
  const steps = useMemo(() => Array.from({length: count % 4}, (_, step) => step * 2), [count])
  return <ul data-steps={steps.join()}>\n    ${rows.join('\n    ')}\n  </ul>
}
`
}

function appFiles() {
  const files = {
    'next.config.js': `
      const {ENGINE} = process.env
      const wasm = {experimental: {swcPlugins: [['@swc/plugin-formatjs', {ast: true}]]}}
      module.exports = ENGINE === 'loader' ? require('intl-lockstep/next').withLockstep({}, {ast: true}) : ENGINE === 'wasm' ? wasm : {}`,
    'app/provider.jsx': "'use client'\nexport {IntlProvider} from 'react-intl'",
    // Rendered on request, since the bare build has no ids to render with.
    'app/layout.jsx': `
      import {IntlProvider} from './provider'
      export const dynamic = 'force-dynamic'
      export default function Layout({children}) { return <html><body><IntlProvider locale="en">{children}</IntlProvider></body></html> }`
  }
  for (let route = 0; route < ROUTES; route++) {
    const indexes = Array.from({length: PER_ROUTE}, (_, offset) => route * PER_ROUTE + offset)
    for (const index of indexes) files[`parts/Part${index}.jsx`] = component(index)
    files[`app/r${route}/page.jsx`] =
      `${indexes.map(index => `import Part${index} from '../../parts/Part${index}'`).join('\n')}
      export default function Page() { return <>${indexes.map(index => `<Part${index} />`).join('')}</> }`
  }
  return files
}

export function next() {
  const cwd = createHostedApp('next-16.3.8')
  writeFiles(cwd, appFiles())
  const build = engine => () => {
    for (const cache of ['.next', '.swc', 'node_modules/.cache'])
      rmSync(join(cwd, cache), {recursive: true, force: true})
    const {ms} = timeProcess(['node_modules/next/dist/bin/next', 'build'], {
      cwd,
      env: {ENGINE: engine, NEXT_TELEMETRY_DISABLED: '1'}
    })
    const scripts = Object.values(readTree(join(cwd, '.next/static'))).join()
    const id = ruleId('Hint 896: {count, plural, one {# item} other {# items}}', 'NOTE')
    assert.equal(scripts.includes(id), engine !== 'none', `${engine} compiled the messages`)
    return {ms}
  }
  const {bare, ours, peer} = inTurn(
    {bare: build('none'), ours: build('loader'), peer: build('wasm')},
    Math.min(RUNS, 5)
  )
  rmSync(cwd, {recursive: true})

  const ratio = (ours.ms - bare.ms) / (peer.ms - bare.ms)
  console.log(
    `\ntime added to a cold next build of ${ROUTES * PER_ROUTE} components, Next 16.3.8, Turbopack`
  )
  console.log(
    `  bare: ${describe(bare)}\n  withLockstep: ${describe(ours)}\n  Wasm plugin: ${describe(peer)}`
  )
  console.log(`  ratio: ${ratio.toFixed(2)} (target 0.33: ${ratio <= 0.33 ? 'met' : 'MISSED'})`)
}
