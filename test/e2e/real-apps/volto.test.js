// Every engine on a real app: as it is, and with its ids removed and descriptions added.
import {cpSync, mkdtempSync, realpathSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {parse} from '@babel/parser'
import {traverseFast} from '@babel/types'
import {extract, readDescriptors, transform} from 'intl-lockstep'
import {swcPlugin} from 'intl-lockstep/swc'
import {afterAll, beforeAll, describe, expect, test, vi} from 'vitest'
import {volto} from '../../support/downloads.js'
import {compileWithBabel} from '../../support/engines.js'
import {selected} from '../../support/quick-run.js'
import {readTree, REPO, runNode, writeFiles} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'
import {compileWithSwc} from '../../support/wasm.js'

const CONFLICTS = ['Alternative url path must start with a slash.', 'Edit', 'Relation name']
/** Its text ends in `&nbsp;`. The rule decodes and trims that; @formatjs/cli keeps it. */
const SORRY = 'Sorry, something went wrong with your request'

function parseFile(code, file) {
  const syntax = file.endsWith('.ts') ? ['typescript'] : ['typescript', 'jsx']
  return parse(code, {sourceType: 'module', plugins: [...syntax, 'exportDefaultFrom']})
}

/** Calls `visit` with the members, by name, of each object literal and JSX element. */
function forEachMemberList(tree, visit) {
  traverseFast(tree, node => {
    if (node.type !== 'ObjectExpression' && node.type !== 'JSXOpeningElement') return
    const nameOf = member => member.key?.name ?? member.key?.value ?? member.name?.name
    visit(
      Object.fromEntries((node.properties ?? node.attributes).map(each => [nameOf(each), each]))
    )
  })
}

function withDescriptionsForIds(code, file) {
  if (!code.includes('defaultMessage')) return code
  const ids = []
  const isText = member =>
    /^(String|Template)Literal$/.test((member?.value.expression ?? member?.value)?.type)
  forEachMemberList(parseFile(code, file), ({id, defaultMessage, description}) => {
    if (!defaultMessage || id?.value.type !== 'StringLiteral' || !isText(defaultMessage)) return
    expect(description).toBeUndefined()
    ids.push(id)
  })
  for (const {start, end, key, value} of ids.sort((a, b) => b.start - a.start)) {
    const note = JSON.stringify(`About ${value.value}`)
    const member = key ? `description: ${note}` : `description={${note}}`
    code = code.slice(0, start) + member + code.slice(end)
  }
  return code
}

/** The id, text and description of everything in compiled code that has one of them. */
function descriptorsInOutput(code, file) {
  const valueOf = node => {
    if (node?.type === 'ArrayExpression') return node.elements.map(valueOf)
    if (node?.type === 'NullLiteral') return null
    if (node?.type !== 'ObjectExpression')
      return node?.type.endsWith('Literal') ? node.value : node?.type
    return Object.fromEntries(
      node.properties.map(({key, value}) => [key?.name ?? key?.value, valueOf(value)])
    )
  }
  const found = []
  forEachMemberList(parseFile(code, file), ({id, defaultMessage, description}) => {
    const members = [id, defaultMessage, description]
    if (members.some(Boolean)) found.push(members.map(member => valueOf(member?.value)))
  })
  return found
}

const APPS = selected([
  {name: 'Volto', edit: code => code, hashed: false},
  {
    name: 'Volto with descriptions in place of ids',
    edit: withDescriptionsForIds,
    hashed: true,
    quick: true
  }
])

describe.each(APPS)('$name', ({edit, hashed}) => {
  let root, sources, options, compiled, scanned

  beforeAll(async () => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'lockstep-volto-')))
    cpSync(join(volto(), 'src'), join(root, 'src'), {recursive: true})
    sources = Object.entries(readTree(root))
      .filter(([file]) => /(?<!\.d)\.[jt]sx?$/.test(file))
      .map(([file, code]) => [file, edit(code, file)])
    writeFiles(root, Object.fromEntries(sources))
    options = {root, ast: true, throws: false}
    compiled = new Map(sources.map(([file, code]) => [file, transform(code, file, options)]))
    scanned = await extract({...options, messagesDir: 'scanned'})
  })
  afterAll(() => rmSync(root, {recursive: true}))

  test('Babel and transform compile every file, and give identical sidecars', () => {
    expect(sources.length).toBeGreaterThan(900)
    for (const [file, code] of sources) {
      const byBabel = compileWithBabel(code, file, {...options, messagesDir: 'babel'})
      const byText = compiled.get(file)
      const failures = [...byBabel.diagnostics, ...byText.diagnostics].filter(
        ({severity, code}) => severity === 'error' || code === 'syntax-error'
      )
      expect(failures, file).toEqual([])
      expect(byBabel.descriptors, file).toEqual(byText.descriptors)
    }
    const sidecars = readTree(join(root, 'babel'))
    expect(Object.keys(sidecars).length).toBeGreaterThan(150)
    expect(readTree(join(root, 'scanned'))).toEqual(sidecars)
  })

  test('the merged sidecars have the messages of @formatjs/cli', async () => {
    const cli = join(REPO, 'node_modules/.bin/formatjs')
    const {stdout} = runNode(
      [cli, 'extract', 'src/**/*.{js,jsx,ts,tsx}', '--ignore', '**/*.d.ts'],
      root
    )
    const theirs = Object.entries(JSON.parse(stdout))
      .map(([id, message]) => ({id, ...message}))
      .filter(({defaultMessage}) => defaultMessage)
    const {descriptors: ours} = await readDescriptors('scanned', options)
    const lackedBy = (list, others) =>
      others.filter(
        other => !list.some(each => each.id === other.id && isDeepStrictEqual(each, other))
      )
    const settled = list => list.filter(({id}) => !CONFLICTS.includes(id))

    const sorry = {id: SORRY, defaultMessage: SORRY}
    const undecoded = {id: SORRY, defaultMessage: `${SORRY}&nbsp;`}
    if (hashed) {
      // Each conflict is now two messages.
      expect(ours).toHaveLength(1001 + CONFLICTS.length)
      expect(ours.map(({id}) => id)).toEqual(
        ours.map(each => ruleId(each.defaultMessage, each.description))
      )
      expect(lackedBy(ours, theirs).map(each => each.defaultMessage)).toEqual([
        undecoded.defaultMessage
      ])
      expect(lackedBy(theirs, ours).map(each => each.defaultMessage)).toEqual([SORRY])
    } else {
      expect([theirs.length, ours.length]).toEqual([1000, 1001])
      expect(ours.map(({id}) => id)).toEqual(expect.arrayContaining(theirs.map(({id}) => id)))
      expect(settled(lackedBy(ours, theirs))).toEqual([undecoded])
      // @formatjs/cli lets a later reference, `{id: 'Log In'}`, wipe out this text.
      expect(settled(lackedBy(theirs, ours))).toEqual([
        {id: 'Log In', defaultMessage: 'Login'},
        sorry
      ])
    }
  })

  test('the invalid message and the conflicts are reported with their places', () => {
    const texts = new Map(sources)
    const linesFrom = (file, line) =>
      texts
        .get(file)
        .split('\n')
        .slice(line - 1, line + 3)
        .join('\n')
    const withCode = wanted => scanned.diagnostics.filter(({code}) => code === wanted)

    const [invalid, ...others] = withCode('invalid-icu')
    expect([invalid.file, others]).toEqual(['src/components/manage/Blocks/Maps/Edit.jsx', []])
    expect(linesFrom(invalid.file, invalid.line).slice(invalid.column)).toMatch(
      /^Please .*<iframe>/
    )

    const conflicts = withCode('id-conflict')
    expect(conflicts.map(({id}) => id)).toEqual(hashed ? [] : CONFLICTS)
    for (const {id, file, line, message} of conflicts) {
      const [, firstFile, firstLine] = /at (\S+):(\d+):\d+/.exec(message)
      expect(linesFrom(file, line)).toContain(id)
      expect(linesFrom(firstFile, Number(firstLine))).toContain(id)
    }
  })

  test('swcPlugin flags exactly the files that the real Wasm plugin compiles otherwise', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const pair = swcPlugin({...options, messagesDir: 'swc'})
    const heads = warn.mock.calls.join('\n').matchAll(/(\S+):\d+:\d+ warning wasm-differs/g)
    warn.mockRestore()
    const flagged = [...new Set([...heads].map(([, file]) => file))]

    let compared = 0
    const differing = sources.filter(([file, code]) => {
      const byRule = descriptorsInOutput(compileWithSwc(compiled.get(file).code, file), file)
      let output
      try {
        output = compileWithSwc(code, file, [pair])
      } catch (error) {
        expect(error.message).toContain('[React Intl]')
        return true
      }
      compared += byRule.filter(([, text]) => Array.isArray(text)).length
      return !isDeepStrictEqual(descriptorsInOutput(output, file), byRule)
    })
    expect(flagged.toSorted()).toEqual(differing.map(([file]) => file))
    expect(flagged).toHaveLength(12)
    expect(compared).toBeGreaterThan(1000)
    expect(readTree(join(root, 'swc'))).toEqual(readTree(join(root, 'scanned')))
  })
})
