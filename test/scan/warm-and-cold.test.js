// A cache never changes a result.
import {utimesSync} from 'node:fs'
import fc from 'fast-check'
import {extract} from 'intl-lockstep'
import {expect, onTestFinished, test, vi} from 'vitest'
import {createProject, readTree} from '../support/project.js'

const NAMES = ['a.js', 'b.tsx', 'lib/c.ts', 'lib/d.js', 'e.hbs']
/** Several are equally long, so that only a file's times or its checksum tell them apart. */
const LINES = [
  "$t({id: 'a', defaultMessage: 'One'})",
  "$t({id: 'a', defaultMessage: 'Two'})",
  "$t({id: 'b', defaultMessage: '{On'})",
  "$t({defaultMessage: 'A  {n, plural, other {#}}', description: 'D'})",
  "tr({defaultMessage: 'Other'})",
  '$t({defaultMessage: text})',
  '$t({',
  '// @meta team:a'
]

const options = fc.record(
  {
    throws: fc.boolean(),
    checks: fc.dictionary(
      fc.constantFrom('invalid-icu', 'id-conflict'),
      fc.constantFrom('off', 'warning', 'error')
    ),
    include: fc.constantFrom('lib', '*.js'),
    exclude: fc.constant('**/*.ts')
  },
  {requiredKeys: []}
)
const keyed = fc.constantFrom(
  {},
  {},
  {},
  {flatten: true},
  {preserveWhitespace: true},
  {pragma: '@meta'},
  {additionalFunctionNames: ['tr']},
  {extractSourceLocation: true}
)
const step = fc.record({
  name: fc.constantFrom(...NAMES),
  lines: fc.option(fc.array(fc.constantFrom(...LINES), {maxLength: 2}), {freq: 6}),
  isOld: fc.boolean(),
  options,
  keyed
})

test('a scan after each of many random edits gives what a scan with no cache gives', async () => {
  const now = vi.spyOn(Date, 'now')
  onTestFinished(() => now.mockRestore())
  const project = createProject({'package.json': {}})
  const files = {}
  for (const {name, lines, isOld, options, keyed} of fc.sample(step, {seed: 15, numRuns: 150})) {
    if (lines) {
      project.write({[name]: (files[name] = lines.join('\n'))})
      utimesSync(project.path(name), 1000, 1000)
    } else if (name in files) {
      project.remove(name)
      delete files[name]
    }
    now.mockReturnValue(performance.timeOrigin + performance.now() + (isOld ? 60_000 : 0))
    const fresh = createProject({'package.json': {}, ...files})
    const [warm, cold] = [project, fresh].map(({root}) => extract({root, ...options, ...keyed}))
    expect(await warm).toEqual(await cold)
  }
  expect(Object.keys(readTree(project.path('node_modules/.cache')))).toHaveLength(6)
})
