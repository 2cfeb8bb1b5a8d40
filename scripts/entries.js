/**
 * What the build makes: `dist/<name>.cjs` from each source.
 *
 * - `named`: a module with these named exports.
 * - `alsoDefault`: it has a default export beside them.
 * - `isDefault`: a module whose default export is also what `require` returns.
 * - neither: a program or a file that only the package itself loads; it gets no types.
 * - `module`: for code that users bundle. Its .mjs is a whole ES module, built with these settings.
 */
export const ENTRIES = {
  loader: {source: 'swc-plugin-wrapper/loader.ts', isDefault: true},
  next: {
    source: 'next-plugin/index.ts',
    named: ['withLockstep', 'withLockstepJest', 'withLockstepStorybook']
  },
  'next-server': {
    source: 'next-plugin/app/server.ts',
    named: ['loadAllMessages', 'loadMessages']
  },
  'next-client': {source: 'next-plugin/app/client.ts', named: ['withMessageLoading']},
  'jest-transformer': {source: 'next-plugin/tools/jest-transformer.ts'},

  index: {
    source: 'index.ts',
    alsoDefault: true,
    named: ['extract', 'messageId', 'readDescriptors', 'transform']
  },

  swc: {source: 'swc-plugin-wrapper/index.ts', named: ['swcPlugin']},
  'wasm-probe': {source: 'swc-plugin-wrapper/wasm/probe-child.ts'},

  cli: {source: 'cli/index.ts'},

  babel: {source: 'babel-plugin/index.ts', isDefault: true},

  eslint: {source: 'eslint-plugin/index.ts', isDefault: true},

  vite: {source: 'bundler-plugin/rollup/vite.ts', isDefault: true},
  rollup: {source: 'bundler-plugin/rollup/index.ts', isDefault: true},
  webpack: {source: 'bundler-plugin/webpack/index.ts', isDefault: true},
  'webpack-loader': {source: 'bundler-plugin/webpack/loader.ts'},
  esbuild: {source: 'bundler-plugin/esbuild/index.ts', isDefault: true},
  runtime: {
    source: 'runtime/index.ts',
    named: ['getServerSnapshot', 'getSnapshot', 'locales', 'setLocale', 'subscribe'],
    module: {platform: 'browser', target: 'es2020', minify: true}
  },
  'runtime-server': {source: 'runtime/server.ts', named: ['loadCatalogs'], module: {}}
}
