// The module ids and folders of Rollup, Rolldown and Vite.
import {createRequire} from 'node:module'
import {expect, test} from 'vitest'
import {bundler, createApp, load, useBundlers} from '../../support/bundlers.js'
import {ruleId} from '../../support/rule.js'
import {catalogsOf, scriptsOf} from '../../support/shop.js'

useBundlers()

const SPLIT = {translations: 'lang/[locale].json', split: true, removeDefaultMessage: true}
const message = text => `globalThis.intl.formatMessage({defaultMessage: '${text}'})\n`
const catalogOf = (...texts) => Object.fromEntries(texts.map(text => [ruleId(text), text]))

test.each(['rollup', 'rollup 5'])('%s finds the file of each module', async name => {
  const app = createApp({
    'lang/de.json': {},
    'src/main.js': `import './C#/a.js'\nimport './b.js#part'\nimport './c.js?x=1'\nconsole.log('entry')`,
    'src/C#/a.js': message('In a folder'),
    'src/b.js': message('With a fragment'),
    'src/c.js': message('With a query')
  })
  const suffixes = {
    name: 'suffixes',
    resolveId: {order: 'pre', handler: id => (/^\..*[#?]/.test(id) ? app.path(`src/${id}`) : null)},
    load: id => (id.endsWith('#part') ? app.read('src/b.js') : null)
  }
  expect((await bundler(name).build(app, SPLIT, {plugins: [suffixes]})).errors).toBe('')
  expect(catalogsOf(app.output(), 'entry').en).toEqual(
    catalogOf('In a folder', 'With a fragment', 'With a query')
  )
  expect(scriptsOf(app.output())).not.toContain('defaultMessage')
})

test('Rolldown reads the project in its `cwd`, and leaves its output out', async () => {
  const app = createApp({
    '.gitignore': '',
    'intl-lockstep.config.json': {translations: 'lang/[locale].json', split: true},
    'lang/de.json': {}
  })
  const {build} = createRequire(createRequire(app.path('x')).resolve('vite'))('rolldown')
  for (const text of ['First', 'Second']) {
    app.write({
      'src/main.js': `globalThis.intl.formatMessage({id: 'a', defaultMessage: '${text}'})`
    })
    const plugins = [load('intl-lockstep/rollup')()]
    await build({
      cwd: app.root,
      input: 'src/main.js',
      logLevel: 'silent',
      plugins,
      output: {dir: 'dist'}
    })
    expect(catalogsOf(app.output(), 'formatMessage').en).toEqual({a: text})
  }
})

test.each(['vite', 'vite-6'])(
  '%s compiles a script in a page, and says that it is not extracted',
  async name => {
    const app = createApp({
      'lang/de.json': {[ruleId('Inline')]: 'Innen'},
      'index.html': `<script type="module">${message('Inline')}</script>`
    })
    const warnings = []
    await load(name).build({
      root: app.root,
      logLevel: 'silent',
      plugins: [load('intl-lockstep/vite')(SPLIT)],
      build: {rollupOptions: {onwarn: ({message}) => warnings.push(message)}}
    })
    expect(scriptsOf(app.output())).toContain(ruleId('Inline'))
    expect(scriptsOf(app.output())).toContain('Inline')
    expect(catalogsOf(app.output(), 'formatMessage').de).toEqual({[ruleId('Inline')]: 'Innen'})
    expect(warnings.join()).toMatch(/index\.html.*not-scanned/)
  }
)
