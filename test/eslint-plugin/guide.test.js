import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {createProject, REPO, runNode} from '../support/project.js'

test('the files of the guide give the reports that it shows', () => {
  const page = readFileSync(join(REPO, 'docs/calls.md'), 'utf8')
  const blocks = [...page.matchAll(/^```(\w*)\n([^]*?)^```/gm)]
  const files = blocks.flatMap(([, , code]) =>
    /^\/\/ /.test(code) ? [[/\S+\.\w+/.exec(code)[0], code]] : []
  )
  const [ofCheck, ofEslint] = blocks.filter(([, language]) => !language).map(([, , text]) => text)
  const project = createProject({'package.json': {private: true}, ...Object.fromEntries(files)})
  project.link('intl-lockstep')

  expect(project.cli('check', '--unused').stdout).toContain(ofCheck)
  const eslint = join(REPO, 'node_modules/eslint/bin/eslint.js')
  expect(runNode([eslint, '--no-color', 'src'], project.root).stdout).toContain(ofEslint)
})
