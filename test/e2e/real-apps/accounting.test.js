// Each `defaultMessage` in other people's code is extracted or reported, alike by every engine.
import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {parse} from '@babel/parser'
import {traverseFast} from '@babel/types'
import {extract} from 'intl-lockstep'
import loader from 'intl-lockstep/loader'
import {expect, test} from 'vitest'
import {cachedFolder, volto} from '../../support/downloads.js'
import {compileWithBabel} from '../../support/engines.js'
import {createProject, readTree} from '../../support/project.js'

function sourcesFromNpm(spec) {
  return cachedFolder(spec.replace(/\W/g, '-'), cwd => {
    const tarball = execFileSync('npm', ['pack', spec, '--silent'], {cwd, encoding: 'utf8'}).trim()
    execFileSync('tar', ['xzf', tarball, '--strip-components=1', 'package/src'], {cwd})
  })
}

const isText = node =>
  /^(String|Template)Literal$/.test(node.type)
    ? !node.expressions?.length
    : node.type === 'BinaryExpression' && isText(node.left) && isText(node.right)

/** The objects and elements that have a `defaultMessage`, found without the package. */
function holdersIn(code, file) {
  const syntax = /\.ts$/.test(file)
    ? ['typescript']
    : [/\.tsx$/.test(file) ? 'typescript' : 'flow', 'jsx']
  const holders = []
  traverseFast(
    parse(code, {sourceType: 'module', plugins: [...syntax, 'exportDefaultFrom']}),
    node => {
      if (node.type !== 'ObjectExpression' && node.type !== 'JSXOpeningElement') return
      const valueOf = name => {
        const members = node.properties ?? node.attributes
        const value = members.find(
          ({key, name: attribute}) => (key?.name ?? key?.value ?? attribute?.name) === name
        )?.value
        return value?.type === 'JSXExpressionContainer' ? value.expression : value
      }
      const text = valueOf('defaultMessage')
      if (text) holders.push({loc: node.loc, text, id: valueOf('id')?.value})
    }
  )
  return holders
}

function compileWithLoader(source, file, options) {
  let output
  const context = {
    resourcePath: join(options.root, file),
    getOptions: () => options,
    addDependency() {},
    emitWarning() {},
    callback: (error, code) => (output = error ?? code)
  }
  loader.call(context, source)
  return output
}

// Volto has one invalid message, and three plain objects in its tests.
test.each([
  ['Volto', volto, 4],
  ['scratch-paint', () => sourcesFromNpm('scratch-paint@4.2.12'), 0],
  ["the EEA's theme", () => sourcesFromNpm('@eeacms/volto-eea-website-theme@4.5.0'), 0]
])('%s', async (_, download, reported) => {
  const sources = Object.entries(readTree(join(download(), 'src')))
    .map(([name, code]) => [`src/${name}`, code])
    .filter(([file, code]) => /(?<!\.d)\.[jt]sx?$/.test(file) && code.includes('defaultMessage'))
  const options = {root: createProject(Object.fromEntries(sources)).root, ast: true, throws: false}
  const scanned = await extract({...options, include: ['src/**/*.{js,jsx,ts,tsx}']})
  const extracted = new Set(scanned.descriptors.map(({id}) => id))

  const tally = {extracted: 0, reported: 0, missed: []}
  const compiled = new Set()
  for (const [file, source] of sources) {
    const byBabel = compileWithBabel(source, file, options)
    const byLoader = holdersIn(compileWithLoader(source, file, options), file)
    const outline = ({id, text}) => [id, text.type]
    expect(byLoader.map(outline), file).toEqual(holdersIn(byBabel.code, file).map(outline))
    const own = new Set(byBabel.descriptors.map(({id}) => id))
    for (const id of own) compiled.add(id)

    const lines = scanned.diagnostics.filter(each => each.file === file).map(({line}) => line)
    holdersIn(source, file).forEach(({loc, text}, index) => {
      const {id, text: output} = byLoader[index]
      if (own.has(id) && output.type === 'ArrayExpression') tally.extracted++
      else if (lines.some(line => loc.start.line <= line && line <= loc.end.line)) tally.reported++
      // What is left has a computed text: it hands another message on, or is a prop's type.
      else if (isText(text)) tally.missed.push(`${file}:${loc.start.line}`)
    })
  }
  expect(compiled).toEqual(extracted)
  expect(tally).toMatchObject({missed: [], reported})
  expect(extracted.size).toBeGreaterThan(40)
  expect(tally.extracted).toBeGreaterThanOrEqual(extracted.size)
})
