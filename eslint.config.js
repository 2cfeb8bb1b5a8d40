import js from '@eslint/js'
import {defineConfig, globalIgnores} from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** Data flows down this list: a folder of `shared/` imports only those before it. */
const LAYERS =
  'diagnostics syntax message source files report config sidecars scan graph catalog build'.split(
    ' '
  )
const PURE = LAYERS.slice(0, LAYERS.indexOf('files'))
/** The same inside `shared/catalog`. */
const CATALOG_LAYERS = ['formats', 'read', 'checks', 'gaps', 'audit', 'write', 'compile', 'update']
/** Each adapter, with the others that it may import. */
const ADAPTERS = {
  'babel-plugin': [],
  'swc-plugin-wrapper': [],
  'next-plugin': ['swc-plugin-wrapper', 'runtime'],
  'bundler-plugin': ['runtime'],
  'eslint-plugin': [],
  runtime: [],
  cli: []
}
const ADAPTER_NAMES = Object.keys(ADAPTERS)
const IMPURE = ['node:fs', 'node:fs/*', 'node:child_process']

/** Imports point one way: `files` may import none of `folders`, and none of `modules`. */
function layer(files, folders, modules = []) {
  const group = [...folders.map(other => `../**/${other}/*`), ...modules]
  const message = 'Imports point one way. See docs/architecture.md.'
  return {
    files: [files],
    rules: {'no-restricted-imports': ['error', {patterns: [{group, message}]}]}
  }
}

const after = (name, order) => order.slice(order.indexOf(name) + 1)

export default defineConfig(
  globalIgnores([
    '**/dist',
    '**/.cache',
    '**/.next',
    '**/next-env.d.ts',
    'examples/*/build',
    'fixtures'
  ]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.{js,jsx,cjs,mjs,ts,tsx}'],
    languageOptions: {globals: {...globals.node, ...globals.browser}}
  },
  {files: ['**/*.cjs'], rules: {'@typescript-eslint/no-require-imports': 'off'}},
  {
    files: ['index.ts', `{shared,${ADAPTER_NAMES}}/**/*.ts`],
    rules: {'@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}]}
  },
  layer('shared/*.ts', ADAPTER_NAMES, ['./*/*']),
  LAYERS.map(name =>
    layer(
      `shared/${name}/**`,
      [...ADAPTER_NAMES, ...after(name, LAYERS)],
      PURE.includes(name) ? IMPURE : []
    )
  ),
  CATALOG_LAYERS.map(name =>
    layer(`shared/catalog/${name}/**`, [...ADAPTER_NAMES, 'build', ...after(name, CATALOG_LAYERS)])
  ),
  Object.entries(ADAPTERS).map(([name, allowed]) =>
    layer(`${name}/**`, [
      ...ADAPTER_NAMES.filter(other => other !== name && !allowed.includes(other)),
      ...(name === 'runtime' ? ['shared'] : [])
    ])
  )
)
