import js from '@eslint/js'
import {defineConfig, globalIgnores} from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const ADAPTERS = ['babel-plugin', 'swc-plugin-wrapper', 'bundler-plugin', 'runtime', 'cli']
const IMPURE = ['node:fs', 'node:fs/*', 'node:child_process']

/** Imports point one way: `folder` may import none of `others`, and none of `modules`. */
function layer(folder, others, modules = []) {
  const group = [...others.map(other => `**/${other}/*`), ...modules]
  const message = 'Imports point one way. See docs/architecture.md.'
  return {
    files: [folder],
    rules: {'no-restricted-imports': ['error', {patterns: [{group, message}]}]}
  }
}

const otherAdapters = (...own) => ADAPTERS.filter(name => !own.includes(name))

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
    files: ['index.ts', `{shared,${ADAPTERS}}/**/*.ts`],
    rules: {'@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}]}
  },
  layer('shared/*.ts', [...ADAPTERS, 'message', 'source', 'project', 'catalog']),
  layer(
    'shared/message/**',
    [...ADAPTERS, 'source', 'project', 'catalog'],
    [...IMPURE, '@babel/*']
  ),
  layer('shared/source/**', [...ADAPTERS, 'project', 'catalog'], IMPURE),
  layer('shared/project/**', [...ADAPTERS, 'catalog']),
  layer('shared/catalog/**', ADAPTERS),
  layer('babel-plugin/**', otherAdapters('babel-plugin')),
  layer('swc-plugin-wrapper/**', otherAdapters('swc-plugin-wrapper', 'runtime')),
  layer('bundler-plugin/**', otherAdapters('bundler-plugin', 'runtime')),
  layer('runtime/**', [...otherAdapters('runtime'), 'shared']),
  layer('cli/**', otherAdapters('cli'))
)
