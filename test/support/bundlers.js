// One interface over the real bundlers. Each builds `src/main.*` of a project into `dist`.
import {mkdtempSync, readdirSync, readFileSync, rmSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join, resolve} from 'node:path'
import {stripVTControlCharacters} from 'node:util'
import {afterAll, beforeAll, onTestFinished} from 'vitest'
import {createHostedApp} from './downloads.js'
import {readTree, writeFiles} from './project.js'

let installed

/** Installs the bundlers and the packed package for the tests of one file. */
export function useBundlers() {
  beforeAll(() => void (installed = createHostedApp('bundlers')))
  // Rspack still writes its stored cache after `close`, so projects are removed last, and patiently.
  afterAll(() => rmSync(installed, {recursive: true, force: true, maxRetries: 5}))
}

export const load = name => createRequire(join(installed, 'package.json'))(name)

/** A project that sees the installed packages. `folder` is where it stands in a workspace. */
export function createApp(files, folder = '') {
  const workspace = mkdtempSync(join(installed, 'project-'))
  const root = join(workspace, folder)
  writeFiles(root, {'package.json': {name: 'app', type: 'module'}, '.gitignore': 'dist', ...files})
  const path = (name = '') => join(root, name)
  const read = name => readFileSync(path(name), 'utf8')
  return {
    root,
    path,
    read,
    write: more => writeFiles(root, more),
    json: name => JSON.parse(read(name)),
    output: (folder = 'dist') => readTree(path(folder))
  }
}

function entriesOf(app, {entries = ['main']}) {
  const files = readdirSync(app.path('src'))
  const pathOf = name => app.path(`src/${files.find(file => file.startsWith(`${name}.`))}`)
  return Object.fromEntries(entries.map(name => [name, pathOf(name)]))
}

const outDirOf = (app, {outDir = 'dist'}) => resolve(app.root, outDir)

/** Our plugin, unless `options` is null, and then the test's own. */
const pluginsOf = (host, options, {plugins = []}, ...more) => [
  ...(options ? [load(`intl-lockstep/${host}`)(options, ...more)] : []),
  ...plugins
]

const textOf = all => stripVTControlCharacters(all.map(each => each.message ?? each).join('\n'))

async function watchRollupStyle(watcher) {
  onTestFinished(() => watcher.close())
  const state = {errors: undefined}
  watcher.on('event', ({code, error}) => {
    if (code === 'BUNDLE_END' || code === 'ERROR') state.errors = error?.message ?? ''
  })
  return state
}

function vite(name) {
  const configure = (app, options, settings, warnings = []) => ({
    root: app.root,
    base: settings.publicPath ?? '/',
    configFile: false,
    logLevel: 'silent',
    plugins: pluginsOf('vite', options, settings),
    build: {
      outDir: outDirOf(app, settings),
      minify: settings.minify ?? false,
      sourcemap: settings.sourcemap,
      target: 'es2022',
      manifest: settings.manifest,
      watch: settings.watch && {},
      rollupOptions: {
        input: entriesOf(app, settings),
        output: {entryFileNames: '[name]-[hash].js'},
        onwarn: warning => warnings.push(warning)
      }
    }
  })
  return {
    async build(app, options, settings) {
      const warnings = []
      const errors = await load(name)
        .build(configure(app, options, settings, warnings))
        .then(
          () => '',
          error => textOf([error])
        )
      return {errors, warnings: textOf(warnings)}
    },
    watch: async (app, options) =>
      watchRollupStyle(await load(name).build(configure(app, options, {watch: true})))
  }
}

function rollup(name) {
  const caches = new Map()
  const typescript = {
    name: 'typescript',
    transform: (code, id) =>
      /\.tsx$/.test(id) ? load('esbuild').transform(code, {loader: 'tsx', sourcemap: true}) : null
  }
  const queries = {
    name: 'queries',
    load: id => (id.includes('?') ? readFileSync(id.split('?')[0], 'utf8') : null)
  }
  const configure = (app, options, settings, warnings = []) => ({
    input: entriesOf(app, settings),
    plugins: [
      typescript,
      queries,
      load('@rollup/plugin-node-resolve').nodeResolve(),
      ...pluginsOf('rollup', options && {...options, root: app.root}, settings)
    ],
    onwarn: warning => warnings.push(warning),
    output: {
      dir: outDirOf(app, settings),
      entryFileNames: '[name]-[hash].js',
      chunkFileNames: 'chunks/[name]-[hash].js',
      format: settings.format,
      sourcemap: settings.sourcemap
    }
  })
  return {
    async build(app, options, settings) {
      const warnings = []
      try {
        const {output, ...input} = configure(app, options, settings, warnings)
        const cache = settings.cache && caches.get(app)
        const bundle = await load(name).rollup({...input, cache})
        if (settings.cache) caches.set(app, bundle.cache)
        await bundle.write(output)
        return {errors: '', warnings: textOf(warnings)}
      } catch (error) {
        return {errors: textOf([error]), warnings: textOf(warnings)}
      }
    },
    watch: (app, options) => watchRollupStyle(load(name).watch(configure(app, options, {})))
  }
}

function persistentCache(name, directory) {
  if (name.startsWith('webpack')) return {cache: {type: 'filesystem', cacheDirectory: directory}}
  const cache = {type: 'persistent', storage: {type: 'filesystem', directory}}
  return name === 'rspack-1' ? {cache: true, experiments: {cache}} : {cache}
}

export function webpackConfig(name, app, options, settings = {}) {
  const use = {loader: 'esbuild-loader', options: {target: 'es2022', jsx: settings.jsx}}
  // webpack 5.61 cannot read the static blocks of this package.
  const lowering = {test: /intl-messageformat/, loader: use.loader, options: {target: 'es2020'}}
  return {
    mode: 'production',
    context: app.root,
    entry: entriesOf(app, settings),
    devtool: settings.sourcemap ? 'source-map' : false,
    output: {
      path: outDirOf(app, settings),
      filename: '[name]-[contenthash].js',
      chunkFilename: 'chunks/[name]-[contenthash].js',
      publicPath: settings.publicPath ?? '/',
      ...settings.output
    },
    module: {
      rules: [
        {test: /\.[jt]sx$/, use},
        name === 'webpack-oldest' ? lowering : {},
        ...(settings.rules ?? [])
      ]
    },
    optimization: {minimize: settings.minify ?? false},
    performance: false,
    plugins: pluginsOf(name.startsWith('webpack') ? 'webpack' : 'rspack', options, settings),
    ...(settings.cache && persistentCache(name, app.path('.cache'))),
    ...settings.webpack
  }
}

function webpack(name) {
  const create = (...all) => (load(name).rspack ?? load(name))(webpackConfig(name, ...all))
  const resultOf = stats => {
    const {errors, warnings} = stats.toJson({all: false, errors: true, warnings: true})
    return {errors: textOf(errors), warnings: textOf(warnings)}
  }
  return {
    build: (...all) =>
      new Promise((resolve, reject) => {
        const compiler = create(...all)
        compiler.run((error, stats) => {
          const result = stats && resultOf(stats)
          compiler.close(() => (error ? reject(error) : resolve(result)))
        })
      }).catch(error => ({errors: error.message, warnings: ''})),
    watch(app, options) {
      const state = {errors: undefined}
      const watching = create(app, options, {webpack: {cache: true}}).watch({}, (error, stats) => {
        state.errors = error?.message ?? resultOf(stats).errors
      })
      onTestFinished(() => new Promise(resolve => watching.close(resolve)))
      return state
    }
  }
}

function esbuild(name) {
  const configure = (app, options, settings) => ({
    absWorkingDir: app.root,
    entryPoints: entriesOf(app, settings),
    entryNames: '[name]-[hash]',
    chunkNames: 'chunks/[name]-[hash]',
    outdir: outDirOf(app, settings),
    bundle: true,
    splitting: !settings.format,
    format: settings.format ?? 'esm',
    minify: settings.minify,
    sourcemap: settings.sourcemap,
    publicPath: settings.publicPath,
    logLevel: 'silent',
    plugins: pluginsOf('esbuild', options, settings, settings.innerPlugins),
    ...settings.esbuild
  })
  const print = async (messages, kind) =>
    textOf(await load('esbuild').formatMessages(messages, {kind}))
  return {
    async build(...all) {
      const {errors, warnings} = await load(name)
        .build(configure(...all))
        .catch(failure => failure)
      return {errors: await print(errors, 'error'), warnings: await print(warnings, 'warning')}
    },
    async watch(app, options) {
      const state = {errors: undefined}
      const config = configure(app, options, {})
      const onEnd = async ({errors}) => void (state.errors = await print(errors, 'error'))
      config.plugins.push({name: 'state', setup: build => build.onEnd(onEnd)})
      const context = await load(name).context(config)
      onTestFinished(() => context.dispose())
      await context.watch()
      return state
    }
  }
}

const describeBundler = (name, {build, watch}) => ({
  name,
  /** Builds into `dist`, emptied unless `keepsOutput`, and returns the text of the host's `{errors, warnings}`. */
  build(app, options = {}, settings = {}) {
    if (!settings.keepsOutput) rmSync(outDirOf(app, settings), {recursive: true, force: true})
    return build(app, options, settings)
  },
  /** Watches until the test ends. The result's `errors` are those of the last build. */
  watch
})

export const BUNDLERS = Object.entries({
  vite: vite('vite'),
  rollup: rollup('rollup'),
  webpack: webpack('webpack'),
  rspack: webpack('@rspack/core'),
  esbuild: esbuild('esbuild')
}).map(entry => describeBundler(...entry))

/** The other ends of the versions that we name. Vite 6 runs on Rollup where Vite 8 runs on Rolldown. */
export const OLDER_BUNDLERS = Object.entries({
  'vite 6': vite('vite-6'),
  'rollup 5': rollup('rollup-5'),
  'webpack 5.61': webpack('webpack-oldest'),
  'rspack 1': webpack('rspack-1'),
  'esbuild 0.19': esbuild('esbuild-oldest')
}).map(entry => describeBundler(...entry))

export const bundler = name => [...BUNDLERS, ...OLDER_BUNDLERS].find(each => each.name === name)
