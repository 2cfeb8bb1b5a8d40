import {extract, messageId, transform} from 'intl-lockstep'
import {expect, test} from 'vitest'
import {createProject, runNode} from '../support/project.js'

test.each([
  [{removeDefaultMessages: true}, /`removeDefaultMessages`.*Did you mean `removeDefaultMessage`/],
  [{idPattern: 'x'}, /`idPattern`.*Did you mean `idInterpolationPattern`/],
  [{moduleSourceName: 'x'}, /`moduleSourceName`.*Remove it/],
  [{ast: 'true'}, /`ast` must be true or false, not "true"/],
  [{additionalFunctionNames: 't'}, /`additionalFunctionNames` must be a list/],
  [{overrideIdFn: '[hash]'}, /`idInterpolationPattern`/],
  [{defaultLocale: 'not a tag'}, /`defaultLocale` must be a language tag/],
  [{idInterpolationPattern: '[sha7:contenthash:hex:6]'}, /hash "sha7"/],
  [{idInterpolationPattern: '[contenthash:base26:6]'}, /hex, base64, base64url/],
  [{idInterpolationPattern: '[contnthash]'}, /not a known placeholder/],
  [{locale: 'de', split: true}, /`locale` and `split`/],
  [{removeParser: true}, /`removeParser` needs `ast`/],
  ['ast', /must be an object/]
])('%j is refused', (options, error) => {
  expect(() => transform('', 'a.js', options)).toThrow(error)
})

test.each([
  ['json', pattern => `\uFEFF{"idInterpolationPattern": "${pattern}"}`],
  ['cjs', pattern => `module.exports = {idInterpolationPattern: '${pattern}'}`],
  [
    'mjs',
    pattern =>
      `import {prefix} from './prefix.mjs'\nexport default {idInterpolationPattern: prefix + '${pattern}'}`
  ],
  ['js', pattern => `export default {idInterpolationPattern: '${pattern}'}`]
])(
  'a .%s config is found from below, follows edits and yields to inline options',
  (extension, config) => {
    const name = `intl-lockstep.config.${extension}`
    const project = createProject({
      [name]: config('one-[content]'),
      'prefix.mjs': "export const prefix = ''",
      'src/run.cjs': `
      const id = options => console.log(require('intl-lockstep').messageId({defaultMessage: 'a'}, options))
      id()
      require('fs').writeFileSync('../${name}', ${JSON.stringify(config('two-[content]'))})
      id()
      id({idInterpolationPattern: 'inline'})`
    })
    project.link('intl-lockstep')
    expect(runNode(['run.cjs'], project.path('src'))).toMatchObject({
      stdout: 'one-a\ntwo-a\ninline\n',
      stderr: ''
    })
  }
)

test("the root is the config file's folder", () => {
  const project = createProject({
    'intl-lockstep.config.json': {messagesDir: 'out'},
    'src/a.js': "$t({id: 'a', defaultMessage: 'A'})",
    'scripts/run.cjs': "require('intl-lockstep').extract()"
  })
  project.link('intl-lockstep')
  runNode(['run.cjs'], project.path('scripts'))
  expect(project.json('out/src/a.js.json')).toEqual([{id: 'a', defaultMessage: 'A'}])
})

test.each([
  [
    {'intl-lockstep.config.json': '{\n"ast": true,\n}'},
    /config\.json:3 cannot be loaded[^]*trailing commas/
  ],
  [
    {'intl-lockstep.config.json': Buffer.from('{"messagesDir": "é"}', 'latin1')},
    /config\.json[^]*UTF-8/
  ],
  [{'intl-lockstep.config.json': {asts: true}}, /`asts` in .*config\.json/],
  [{'intl-lockstep.config.json': {}, 'intl-lockstep.config.js': ''}, /Keep one config file/],
  [{'intl-lockstep.config.cjs': 'module.exports = () => ({})'}, /must be an object/]
])('a bad config file is named: %j', async (files, error) => {
  const {root} = createProject(files)
  await expect(extract({root})).rejects.toThrow(error)
})

test('overrideIdFn must return a string', () => {
  expect(() => messageId({defaultMessage: 'a'}, {overrideIdFn: async () => 'x'})).toThrow(
    /Return a string/
  )
})
