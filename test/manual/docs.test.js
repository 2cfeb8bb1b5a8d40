import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {expect, test} from 'vitest'
import {CODES} from '../../shared/diagnostics/codes'
import {REPO} from '../support/project.js'

const read = name => readFileSync(join(REPO, name), 'utf8')
const PAGES = readdirSync(join(REPO, 'docs')).map(name => `docs/${name}`)

function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)/gm)].map(([, text]) => text.toLowerCase())
  return headings.map(text => text.replace(/[^\w -]/g, '').replaceAll(' ', '-'))
}

test.each(['README.md', ...PAGES])('the links of %s lead somewhere', page => {
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page
      return !existsSync(join(REPO, target)) || (anchor && !anchorsOf(target).includes(anchor))
    }
  )
  expect(broken.map(([link]) => link)).toEqual([])
})

test('the README lists each page, and the manual each diagnostic', () => {
  expect(PAGES.filter(page => !read('README.md').includes(`(${page})`))).toEqual([])
  expect(
    read('docs/diagnostics.md')
      .match(/(?<=^\| `)[a-z-]+/gm)
      .sort()
  ).toEqual(CODES.toSorted())
})
