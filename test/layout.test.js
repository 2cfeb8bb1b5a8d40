// The linter holds the direction between folders. This holds it between files.
import {readdirSync, readFileSync} from 'node:fs'
import {dirname, join, relative} from 'node:path'
import {expect, test} from 'vitest'
import {REPO} from './support/project.js'

const {include} = JSON.parse(readFileSync(join(REPO, 'tsconfig.json'), 'utf8'))
const SOURCES = include
  .flatMap(name =>
    name.endsWith('.ts')
      ? name
      : readdirSync(join(REPO, name), {recursive: true}).map(each => join(name, each))
  )
  .filter(name => name.endsWith('.ts'))

function importsOf(file) {
  const requests = readFileSync(join(REPO, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)
  return [...requests]
    .map(([, request]) => relative('', join(dirname(file), `${request}.ts`)))
    .filter(each => SOURCES.includes(each))
}

test('no imports form a circle', () => {
  const done = new Set()
  const circles = []
  function visit(file, way) {
    if (way.includes(file)) return circles.push([...way.slice(way.indexOf(file)), file].join(' → '))
    if (done.has(file)) return
    for (const each of importsOf(file)) visit(each, [...way, file])
    done.add(file)
  }
  for (const file of SOURCES) visit(file, [])
  expect(SOURCES.flatMap(importsOf)).toContain('shared/message/plan.ts')
  expect(circles).toEqual([])
})
