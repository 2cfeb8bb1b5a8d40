// Past a limit comes a refusal. Each case runs in a process with a cap on memory and time.
import {spawnSync} from 'node:child_process'
import {expect, test} from 'vitest'
import {createProject, REPO} from '../support/project.js'

function compileCapped(source, options = {}, wrapper = []) {
  const project = createProject({'a.js': source})
  const script = `
    const source = require('fs').readFileSync(${JSON.stringify(project.path('a.js'))}, 'utf8')
    const {code, descriptors, diagnostics} = require('intl-lockstep').transform(source, 'a.js', ${JSON.stringify({ast: true, ...options})})
    console.log(JSON.stringify({isSame: code === source, count: descriptors.length, problems: diagnostics.map(each => each.code + ' ' + each.message)}))`
  const [command, ...args] = [
    ...wrapper,
    process.execPath,
    '--max-old-space-size=256',
    '-e',
    script
  ]
  const {stdout, stderr, status} = spawnSync(command, args, {
    cwd: REPO,
    encoding: 'utf8',
    timeout: 30_000
  })
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}

const message = text => `$t({defaultMessage: '${text}'})`
const chain = (first, next, length) =>
  [
    `const a0 = ${first}`,
    ...Array.from({length}, (_, index) => `const a${index + 1} = ${next(`a${index}`)}`)
  ].join('\n')
const DEEP = 200_000

test.each([
  ['a huge file', () => `${message('a')}\n//${'x'.repeat(16_000_000)}`, /^too-large.*16,000,000/],
  ['a long text', () => message('x'.repeat(100_001)), /^too-large.*100,000/],
  [
    'nested ICU',
    () => message(`${'<b>'.repeat(51)}x${'</b>'.repeat(51)}`),
    /^too-large.*50 levels/
  ],
  ['ICU nested past the stack', () => message('<b>'.repeat(30_000)), /^too-large.*50 levels/],
  [
    'flatten',
    () => message('{a, select, x {1} other {2}}'.repeat(40)),
    /^too-large.*flatten.*100,000/
  ],
  [
    'a doubling text',
    () => `${chain("'xx'", a => `${a} + ${a}`, 60)}\n$t({defaultMessage: a60})`,
    /^not-static.*100,000/
  ],
  [
    'a doubling list',
    () => `${chain("['x']", a => `[...${a}, ...${a}]`, 60)}\n$t({defaultMessage: a60.join()})`,
    /^not-static.*100,000/
  ],
  [
    'a doubling description',
    () =>
      `${chain('{a: 1}', a => `{a: ${a}, b: ${a}}`, 60)}\n$t({defaultMessage: 'a', description: a60})`,
    /^not-static/
  ],
  [
    'a long chain of constants',
    () => `${chain("'x'", a => a, 20_000)}\n$t({defaultMessage: a20000})`,
    /^not-static.*200 levels/
  ],
  ['nested brackets', () => `$t(${'['.repeat(DEEP)}${']'.repeat(DEEP)})`, /^too-large.*nests/],
  ['nested elements', () => `$t(${'<a>'.repeat(DEEP)}${'</a>'.repeat(DEEP)})`, /^too-large.*nests/],
  ['nested operators', () => `$t(${'!'.repeat(DEEP)}a)`, /^too-large.*nests/],
  ['a long chain of else', () => `$t();${'if (a) {} else '.repeat(DEEP)};`, /^too-large.*nests/],
  ['nested functions', () => `$t(${'a => '.repeat(DEEP)}a)`, /^too-large.*nests/]
])('%s is refused', (name, source, problem) => {
  expect(compileCapped(source(), {flatten: name === 'flatten'}).problems).toEqual([
    expect.stringMatching(problem)
  ])
})

test('a huge file with no messages passes through', () => {
  expect(compileCapped('('.repeat(40_000_000))).toEqual({isSame: true, count: 0, problems: []})
})

test('what is within the limits compiles', () => {
  const source = `${message(`${'<b>'.repeat(50)}x${'</b>'.repeat(50)}`)}\n$t({defaultMessage: ${Array(1000).fill("'x'").join(' + ')}})`
  expect(compileCapped(source)).toEqual({isSame: false, count: 2, problems: []})
})

test.runIf(process.platform === 'linux')(
  'the parser does without its large reservation of memory',
  () => {
    const underCap = ['sh', '-c', 'ulimit -v 1900000 && exec "$0" "$@"']
    expect(compileCapped(message('a'), {}, underCap)).toEqual({
      isSame: false,
      count: 1,
      problems: []
    })
  }
)

test("evaluation runs none of the user's code", () => {
  const source = `
    const trap = {toString() { process.exit(3) }, get text() { process.exit(3) }}
    $t({defaultMessage: \`\${trap}\`}); $t({defaultMessage: trap.text}); $t({defaultMessage: (() => process.exit(3))()})`
  expect(compileCapped(source).problems).toEqual(
    Array(3).fill(expect.stringMatching(/^not-static/))
  )
})
