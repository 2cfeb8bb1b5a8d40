import {availableParallelism} from 'node:os'
import {defineConfig} from 'vitest/config'

export default defineConfig({
  // The build fills these in; tests that import a source file need them too.
  define: {__VERSION__: '"test"', __BUILD_ID__: '"test"'},
  test: {
    // vitest would leave one of two cores idle.
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    // The built package runs as users get it, untouched by Vite.
    server: {deps: {external: [/\/dist\//]}},
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.js'],
          exclude: ['test/e2e/**'],
          testTimeout: 60_000
        }
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.js'],
          testTimeout: 600_000,
          hookTimeout: 600_000
        }
      }
    ]
  }
})
