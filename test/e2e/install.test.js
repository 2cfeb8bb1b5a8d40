// Installs the package as users do, in folders outside the checkout.
import {execFileSync, spawnSync} from 'node:child_process'
import {cpSync, existsSync, readdirSync, readFileSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {host, packPackage} from '../support/downloads.js'
import {createProject, REPO, runNode} from '../support/project.js'
import {slowTest} from '../support/quick-run.js'
import {snippet} from '../support/readme.js'
import {ruleId} from '../support/rule.js'

const {exports, dependencies} = JSON.parse(readFileSync(join(REPO, 'package.json'), 'utf8'))
// The client part of Next.js loads only inside its bundler.
const ENTRY_POINTS = Object.keys(exports)
  .filter(path => path !== './package.json' && path !== './next/client')
  .map(path => join('intl-lockstep', path))
const MESSAGE = {id: ruleId('Save', 'NOTE'), defaultMessage: 'Save', description: 'NOTE'}
const BABEL = '@babel/core@7.29.21'

const run = (cwd, command, ...args) =>
  execFileSync(command, args, {cwd, encoding: 'utf8', stdio: 'pipe'})
const npmInstall = (cwd, ...args) =>
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args)
const tool = name => join(host('packaging'), 'node_modules/.bin', name)

const appFiles = (folder = '.') => ({
  [`${folder}/package.json`]: {name: 'app', private: true},
  [`${folder}/.babelrc`]: {
    plugins: [['intl-lockstep/babel', {ast: true, messagesDir: 'messages'}]]
  },
  [`${folder}/src/app.js`]: "intl.formatMessage({defaultMessage: 'Save', description: 'NOTE'})"
})

function expectEntryPointsToLoad(cwd) {
  const script = `
    for (const name of ${JSON.stringify(ENTRY_POINTS)}) {
      const [required, imported] = [(await import('node:module')).createRequire(process.cwd() + '/')(name), await import(name)]
      const names = module => Object.keys(module).filter(key => key === 'default' || typeof module[key] === 'function').sort().join()
      if (!names(imported) || names(imported) !== names(required)) console.log(name, names(required), names(imported))
    }`
  expect(runNode(['--input-type=module', '-e', script], cwd)).toMatchObject({
    status: 0,
    stdout: '',
    stderr: ''
  })
}

function expectToWork(cwd, ...runCommand) {
  const compile = "require('@babel/core').transformFileSync('src/app.js').code"
  expect(run(cwd, process.execPath, '-p', compile)).toContain(MESSAGE.id)
  expect(JSON.parse(readFileSync(join(cwd, 'messages/src/app.js.json'), 'utf8'))).toEqual([MESSAGE])
  const {id, ...entry} = MESSAGE
  expect(JSON.parse(run(cwd, ...runCommand, 'intl-lockstep', 'extract'))).toEqual({[id]: entry})
}

test('from the tarball, with no compiler or bundler in tow', () => {
  const {root, path} = createProject(appFiles())
  npmInstall(root, packPackage(root))
  const heavy = [
    'typescript',
    '@babel/core',
    '@swc/core',
    'next',
    'vite',
    'rollup',
    'webpack',
    '@rspack/core',
    'esbuild',
    'react'
  ]
  expect(heavy.filter(name => existsSync(path(`node_modules/${name}`)))).toEqual([])
  expectEntryPointsToLoad(root)
  npmInstall(root, BABEL)
  expectToWork(root, 'npx', '--no')
})

slowTest('from a git URL', () => {
  const repository = createProject()
  const files = run(
    REPO,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard'
  ).split('\0')
  for (const file of files.filter(name => name && existsSync(join(REPO, name))))
    cpSync(join(REPO, file), repository.path(file))
  const git = (...args) =>
    run(
      repository.root,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      ...args
    )
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) git(...args)

  const {root, path} = createProject(appFiles())
  run(root, 'sh', '-c', snippet('npm install').replace('/path/to/intl-lockstep', repository.root))
  npmInstall(root, BABEL)
  expect(readdirSync(path('node_modules/intl-lockstep'))).not.toContain('test')
  expectToWork(root, 'npx', '--no')
})

test("under pnpm's strict layout, in a workspace package", () => {
  const {root, path} = createProject({
    'package.json': {private: true},
    'pnpm-workspace.yaml': 'packages: [apps/*]\nhoist: false\n',
    ...appFiles('apps/web')
  })
  run(path('apps/web'), tool('pnpm'), 'add', '--prefer-offline', packPackage(root), BABEL)
  expectEntryPointsToLoad(path('apps/web'))
  expectToWork(path('apps/web'), tool('pnpm'), 'exec')
})

test('under pnpm with a minimum age of a week, on the oldest dependencies that are allowed', () => {
  const floors = Object.entries(dependencies).map(([name, range]) => [
    `intl-lockstep>${name}`,
    /[\d.]+/.exec(range)[0]
  ])
  const {root, json} = createProject({
    ...appFiles(),
    'pnpm-workspace.yaml': {minimumReleaseAge: 7 * 24 * 60, overrides: Object.fromEntries(floors)},
    'src/flow.js':
      '// @flow\nconst save = (intl: ?Intl) => intl.formatMessage(({id: "a", defaultMessage: "A {n}"}: any))',
    'lang/de.yaml': 'a: Ein {n}',
    'intl-lockstep.config.json': {translations: 'lang/[locale].yaml'}
  })
  run(root, tool('pnpm'), 'add', '--prefer-offline', packPackage(root))
  const cli = (...args) => run(root, tool('pnpm'), 'exec', 'intl-lockstep', ...args)
  for (const [format, file] of [
    ['xliff', 'de.xlf'],
    ['csv', 'de.csv']
  ]) {
    cli('update', '--todo', 'todo', '--format', format)
    cli('update', '--from', `todo/${file}`)
  }
  expect(cli('check')).toContain('missing-value')
  cli('compile')
  expect(json('compiled-lang/de.json')).toEqual({a: 'Ein {n}', [MESSAGE.id]: 'Save'})
})

test('in a package of an npm workspace', () => {
  const {root, path} = createProject({
    'package.json': {private: true, workspaces: ['apps/*']},
    ...appFiles('apps/web')
  })
  npmInstall(root, '--workspace', 'app', packPackage(root), BABEL)
  expectToWork(path('apps/web'), 'npx', '--no')
})

test.each([
  ['publint', '--strict'],
  ['attw', '--no-color']
])('%s finds no fault', (name, flag) => {
  const {root} = createProject()
  const {status, stdout, stderr} = spawnSync(tool(name), [packPackage(root), flag], {
    cwd: root,
    encoding: 'utf8'
  })
  expect(status, stdout + stderr).toBe(0)
})

test('the types refuse a wrong option, and only those for ESLint need their host', () => {
  const others = ENTRY_POINTS.filter(name => !name.endsWith('/eslint'))
  const source = importOf => `${others.map(importOf).join('\n')}
    import {transform} from 'intl-lockstep'
    // @ts-expect-error
    transform('', 'a.js', {asts: true})`
  const config = `import {defineConfig} from 'eslint/config'
    import lockstep from 'intl-lockstep/eslint'
    export default defineConfig(lockstep.configs.recommended, {plugins: {lockstep}})`
  const {root, path} = createProject({
    'package.json': {},
    'use.mts': source((name, index) => `import * as entry${index} from '${name}'`),
    'use.cts': source((name, index) => `import entry${index} = require('${name}')`),
    'eslint.config.mts': config,
    'eslint.config.cts': config
  })
  npmInstall(root, packPackage(root))
  const tsc = join(REPO, 'node_modules/typescript/bin/tsc')
  const expectToCheck = (...files) =>
    expect(
      runNode([tsc, '--noEmit', '--strict', '--module', 'node16', ...files], root)
    ).toMatchObject({status: 0, stdout: ''})

  expectToCheck('use.mts', 'use.cts')
  symlinkSync(join(REPO, 'node_modules/eslint'), path('node_modules/eslint'))
  expectToCheck('eslint.config.mts', 'eslint.config.cts')
})
