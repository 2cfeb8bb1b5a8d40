import {cpSync} from 'node:fs'
import {join} from 'node:path'
import {parseSync, traverse} from '@babel/core'
import {expect, test} from 'vitest'
import {host, volto} from '../../support/downloads.js'
import {createProject, readTree, REPO, runNode} from '../../support/project.js'

const OF_CALLS = ['missing-value', 'unknown-message']

function openVolto() {
  const app = createProject({
    'package.json': {private: true},
    'tsconfig.json': {compilerOptions: {paths: {'@plone/volto/*': ['./src/*']}}},
    'intl-lockstep.config.json': {include: 'src'}
  })
  cpSync(join(volto(), 'src'), app.path('src'), {recursive: true})
  const findings = () =>
    JSON.parse(app.cli('check', '--reporter', 'json').stdout)
      .filter(({code}) => OF_CALLS.includes(code))
      .map(({code, file, line}) => `${code} ${file}:${line}`)
  return {...app, findings}
}

/** By Babel alone: each call or element with a literal of values, and that literal's keys. */
function callsWithValues(code, file) {
  const plugins = [
    ...(file.endsWith('.ts') ? [] : ['jsx']),
    ...(/\.tsx?$/.test(file) ? ['typescript'] : [])
  ]
  const calls = []
  const add = ({loc}, values) => {
    const members = values?.properties?.filter(each => each.key?.type === 'Identifier') ?? []
    if (members.length > 0) calls.push({line: loc.start.line, members})
  }
  traverse(parseSync(code, {configFile: false, babelrc: false, parserOpts: {plugins}}), {
    CallExpression({node}) {
      if ((node.callee.property ?? node.callee).name === 'formatMessage')
        add(node, node.arguments[1])
    },
    JSXOpeningElement({node}) {
      const values = node.attributes.find(each => each.name?.name === 'values')
      if (node.name.name === 'FormattedMessage') add(node, values?.value.expression)
    }
  })
  return calls
}

/** Doubles the first letter of each key, and gives the findings that this deserves. */
function misspellValues(app) {
  const sources = Object.entries(readTree(app.path('src'))).filter(
    ([name, code]) => /\.[jt]sx?$/.test(name) && /formatMessage|FormattedMessage/.test(code)
  )
  return sources.flatMap(([name, code]) => {
    const calls = callsWithValues(code, name)
    const members = calls.flatMap(call => call.members).sort((a, b) => b.start - a.start)
    for (const {key, shorthand} of members) {
      const added = shorthand ? `${key.name[0]}${key.name}: ` : key.name[0]
      code = code.slice(0, key.start) + added + code.slice(key.start)
    }
    app.write({[`src/${name}`]: code})
    return calls.map(({line}) => `missing-value src/${name}:${line}`)
  })
}

test('check and ESLint 9 find the values that are misspelt in Volto, and accuse no other call', () => {
  const app = openVolto()
  // Both show HTML as text without quoting it, which fails once the message is parsed.
  const faults = [
    'missing-value src/components/manage/Blocks/HTML/Edit.jsx:242',
    'missing-value src/components/manage/Controlpanels/Relations/RelationsMatrix.jsx:496'
  ]
  expect(app.findings()).toEqual(faults)

  const planted = misspellValues(app)
  const found = app.findings()
  expect(planted.length).toBeGreaterThan(50)
  expect(found.filter(each => !planted.includes(each))).toEqual(faults)
  // A few of these calls pass values that their messages do not need, and so are still right.
  expect((found.length - faults.length) / planted.length).toBeGreaterThanOrEqual(0.9)

  app.write({
    'eslint.config.mjs': `import lockstep from ${JSON.stringify(join(REPO, 'dist/eslint.mjs'))}
      const jsx = {files: ['**/*.jsx'], languageOptions: {parserOptions: {ecmaFeatures: {jsx: true}}}}
      export default [lockstep.configs.recommended, jsx]`
  })
  const inJsx = found.filter(each => each.includes('.jsx:'))
  const files = new Set(inJsx.map(each => /src[^:]*/.exec(each)[0]))
  const eslint = join(host('eslint-9'), 'node_modules/eslint/bin/eslint.js')
  const {stdout} = runNode([eslint, '--format', 'json', '--no-inline-config', ...files], app.root)
  const linted = JSON.parse(stdout).flatMap(({filePath, messages}) =>
    messages
      .map(
        ({ruleId, line}) =>
          `${ruleId?.split('/')[1]} ${filePath.slice(app.root.length + 1)}:${line}`
      )
      .filter(each => OF_CALLS.includes(each.split(' ')[0]))
  )
  expect(linted.sort()).toEqual(inJsx.sort())
})
