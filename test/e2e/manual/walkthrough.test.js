import {execFileSync} from 'node:child_process'
import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {CLI, createProject, REPO} from '../../support/project.js'

test('docs/translations.md leads from a source to a German page', () => {
  const section = readFileSync(join(REPO, 'docs/translations.md'), 'utf8').split('\n## ')[1]
  const project = createProject()
  project.link('intl-lockstep', 'react', 'react-dom', 'react-intl', 'esbuild')
  let [printed, shown] = []
  for (const [, file, language, code] of section.matchAll(
    /(?:`(\S+)`:\n\n)?```(\w+)\n([^]*?)```/g
  )) {
    if (file) {
      // The translator changes nothing but the translations.
      if (existsSync(project.path(file)))
        expect(project.read(file)).toBe(code.replace(/(?<="translation": ").*(?=")/g, ''))
      project.write({[file]: code})
    } else if (language === 'sh') {
      for (const line of code.trim().split('\n')) {
        const [program, ...args] = line.replace('npx intl-lockstep', 'lockstep').split(' ')
        const script = program === 'lockstep' ? [CLI] : []
        printed = execFileSync(process.execPath, [...script, ...args], {
          cwd: project.root,
          stdio: 'pipe'
        })
      }
    } else shown = code
  }
  expect(shown).toContain('Artikel im Warenkorb')
  expect(printed.toString()).toBe(shown)
})
