import {readdirSync} from 'node:fs'
import {expect, test} from 'vitest'
import {setOf} from '../support/graph.js'
import {createProject} from '../support/project.js'

test('check stores the facts of the files that it had to read, and sees them change', () => {
  const project = createProject({
    'package.json': {private: true},
    'm.js': `export const m = ${setOf('a', 'b')}`,
    'table.js': `import {m} from './m'; f(m.a)`
  })
  const unused = (...flags) =>
    JSON.parse(project.cli('check', '--unused', '--reporter', 'json', ...flags).stdout).map(
      at => at.id
    )
  expect(unused('--no-cache')).toEqual(['b'])
  expect(readdirSync(project.root)).not.toContain('node_modules')
  expect(unused()).toEqual(['b'])
  expect(readdirSync(project.path('node_modules/.cache/intl-lockstep')).join()).toContain('graph-')
  expect(unused()).toEqual(['b'])
  project.write({'table.js': `import {m} from './m'; f(m.b)`})
  expect(unused()).toEqual(['a'])
})
