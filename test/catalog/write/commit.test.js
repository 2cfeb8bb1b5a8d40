import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {readdirSync} from 'node:fs'
import {expect, test} from 'vitest'
import {createApp} from '../../support/commands.js'
import {CLI, runNode} from '../../support/project.js'
import {update} from '../../support/updates.js'

const ids = ['a', 'b', 'c']
const messages = Object.fromEntries(ids.map(id => [id, id.toUpperCase()]))

test('runs that have all read the same files each keep the work of the others', async () => {
  const app = createApp(messages, {
    'lang/de.json': {},
    ...Object.fromEntries(ids.map(id => [`back-${id}/de.json`, {[id]: `Text ${id}`}])),
    // Holds each run back, before its first write, until all have come that far.
    'meet.cjs': `
      const fs = require('fs'), write = fs.writeFileSync
      fs.writeFileSync = (path, ...rest) => {
        if (path.includes('/lang/')) {
          write('met/' + process.pid, '')
          while (fs.readdirSync('met').length <= ${ids.length})
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
        }
        write(path, ...rest)
      }`,
    'met/start': ''
  })
  const runs = ids.map(id =>
    spawn(process.execPath, ['-r', './meet.cjs', CLI, 'update', '--from', `back-${id}`], {
      cwd: app.root
    })
  )
  const exits = await Promise.all(runs.map(run => once(run, 'exit')))
  expect(exits.map(([code]) => code)).toEqual([0, 0, 0])
  expect(app.json('lang/de.json')).toEqual({a: 'Text a', b: 'Text b', c: 'Text c'})
  expect(readdirSync(app.path('lang'))).toEqual(['.source-texts.json', 'de.json'])
})

test.each([1, 2])('a run that is killed after file %i loses nothing, and blocks no other', last => {
  const app = createApp(messages, {
    'lang/de.json': {a: 'Ä', old: 'Alt'},
    'lang/.source-texts.json': {b: {defaultMessage: 'B', translations: {de: 'Bä'}}},
    'die.cjs': `
      const fs = require('fs'), rename = fs.renameSync
      let count = 0
      fs.renameSync = (from, to) => {
        rename(from, to)
        if (to.includes('/lang/') && ++count === ${last}) process.kill(process.pid, 'SIGKILL')
      }`
  })
  expect(runNode(['-r', './die.cjs', CLI, 'update', '--prune'], app.root).signal).toBe('SIGKILL')
  update(app, {prune: true})
  expect(app.json('lang/de.json')).toEqual({a: 'Ä', b: 'Bä', c: ''})
  expect(app.json('lang/.source-texts.json').old.translations).toEqual({de: 'Alt'})
  expect(readdirSync(app.path('lang'))).toEqual(['.source-texts.json', 'de.json'])
})
