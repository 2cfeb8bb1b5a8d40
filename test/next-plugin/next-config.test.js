// What `withLockstep` makes of a config. Real builds are in e2e/next-plugin.
import {readdirSync} from 'node:fs'
import {withLockstep, withLockstepJest} from 'intl-lockstep/next'
import {loadMessages} from 'intl-lockstep/next/server'
import {expect, test} from 'vitest'
import {createProject, runNode} from '../support/project.js'

test('a config keeps its form and its own settings', async () => {
  const {root} = createProject()
  const own = {basePath: '/shop', experimental: {swcPlugins: [['other', {}]]}}
  expect(withLockstep(own, {root})).toMatchObject(own)
  expect(await withLockstep(Promise.resolve(own), {root})).toMatchObject(own)
  expect(withLockstep(phase => ({...own, phase}), {root})('build')).toMatchObject({
    ...own,
    phase: 'build'
  })
  expect(await withLockstep(async () => own, {root})()).toMatchObject(own)
})

test('what cannot work is refused', () => {
  const {root} = createProject()
  expect(() =>
    withLockstep({experimental: {swcPlugins: [['@swc/plugin-formatjs', {}]]}}, {root})
  ).toThrow(/Remove it/)
  expect(() => withLockstep({}, {root, locale: 'de'})).toThrow(/Use `split`/)
  expect(() => withLockstepJest({transform: {}})).toThrow(/needs a config from next\/jest/)
  return expect(loadMessages('/', 'en')).rejects.toThrow(/`split: true`/)
})

function loadConfig(options, env) {
  const project = createProject({
    'package.json': {},
    'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep({}, ${options})`
  })
  project.link('intl-lockstep')
  return runNode(['next.config.js'], project.root, env)
}

test('a function cannot reach Turbopack from next.config', () => {
  expect(loadConfig('{overrideIdFn: id => id}', {TURBOPACK: '1'}).stderr).toContain(
    'Move it to intl-lockstep.config.js'
  )
  expect(loadConfig('{overrideIdFn: id => id}').status).toBe(0)
})

test('a tool that only loads the config writes nothing, and meets no mistake of the app', () => {
  const project = createProject({
    'next.config.js': `module.exports = require('intl-lockstep/next').withLockstep(() => ({}), {messagesDir: 'messages', split: true})`,
    'app/page.js': "$t({defaultMessage: 'Fine'}); $t({defaultMessage: 'Hi {name'})"
  })
  project.link('intl-lockstep')
  const read = "require('./next.config.js')('phase-production-build')"
  expect(runNode(['-e', read], project.root)).toMatchObject({status: 0, stderr: ''})
  expect(readdirSync(project.root).sort()).toEqual(['app', 'next.config.js', 'node_modules'])
})

test('what Next has built is not scanned, whoever named its folder', () => {
  const source = text => `$t({id: 'title', defaultMessage: '${text}'})`
  const project = createProject({
    'next.config.js': `require('intl-lockstep/next').withLockstep({distDir: 'own'}, {messagesDir: 'messages'})`,
    'app/page.js': source('New'),
    'own/page.js': source('Old'),
    'of-wrapper/build-manifest.json': {},
    'of-wrapper/server/page.js': source('Old'),
    'exported/_next/static/page.js': source('Old')
  })
  project.link('intl-lockstep')
  expect(runNode(['next.config.js'], project.root)).toMatchObject({status: 0, stderr: ''})
  expect(readdirSync(project.path('messages'))).toEqual(['app'])
})
