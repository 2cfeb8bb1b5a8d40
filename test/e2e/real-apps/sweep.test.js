// Real sources, with react-intl's names in place of random identifiers: no engine may stumble.
import {join} from 'node:path'
import {transformSync} from '@babel/core'
import {parse} from '@babel/parser'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {resolveOptions} from '../../../shared/config/resolve-options.ts'
import {scanFile} from '../../../shared/scan/scan-file.ts'
import {wasmInspector} from '../../../swc-plugin-wrapper/wasm/inspector.ts'
import {check, TIMEOUT} from '../../property/check.js'
import {volto} from '../../support/downloads.js'
import {ENGINES} from '../../support/engines.js'
import {readTree} from '../../support/project.js'
import {ruleId} from '../../support/rule.js'

// prettier-ignore
const NAMES = [
  'formatMessage', '$t', 'defineMessage', 'defineMessages', 'FormattedMessage', 'createElement', 'id',
  'defaultMessage', 'description', 'ignoreTag', 'call', 'bind', 'concat', 'join', 'Object', 'assign', '_extends'
]
const LAST = {id: ruleId('The last word'), defaultMessage: 'The last word'}
const OPTIONS = {ast: true, throws: false}

function syntaxOf(file) {
  return /\.ts$/.test(file) ? ['typescript'] : [/\.tsx$/.test(file) ? 'typescript' : 'flow', 'jsx']
}

function tokensOf(code, file) {
  try {
    return parse(code, {sourceType: 'module', tokens: true, plugins: syntaxOf(file)}).tokens
  } catch {
    return undefined
  }
}

/** Babel checks scopes after it parses, and would refuse some names with no plugin at all. */
function isValid(code, file) {
  try {
    return Boolean(
      transformSync(code, {configFile: false, code: false, parserOpts: {plugins: syntaxOf(file)}})
    )
  } catch {
    return false
  }
}

/** Each swap renames one identifier, or all that are spelled like it. */
function withNames(code, file, swaps) {
  const words = tokensOf(code, file)?.filter(({type}) => /^(name|jsxName)$/.test(type.label)) ?? []
  const renamed = new Map()
  for (const [index, name, everywhere] of words.length > 0 ? swaps : []) {
    const word = words[index % words.length]
    const isChosen = each => each === word || (everywhere && each.value === word.value)
    for (const each of words.filter(isChosen)) renamed.set(each, name)
  }
  for (const [{start, end}, name] of [...renamed].sort(([a], [b]) => b.start - a.start))
    code = code.slice(0, start) + name + code.slice(end)
  return code
}

function scanForWasm(code, file, options) {
  const resolved = resolveOptions(options)
  const {messages, diagnostics} = scanFile(code, file, resolved, wasmInspector(resolved, 'swc'))
  return {descriptors: messages.map(each => each.descriptor), diagnostics}
}

test('each engine survives, and finds the message at the end', {timeout: 5 * TIMEOUT}, () => {
  const sources = Object.entries(readTree(process.env.SWEEP_FOLDER ?? join(volto(), 'src'))).filter(
    ([file, code]) => /\.[jt]sx?$/.test(file) && code.length < 15_000
  )
  const anyBelow = max => fc.noBias(fc.nat(max - 1))
  const swap = fc.tuple(anyBelow(10_000), fc.constantFrom(...NAMES), fc.boolean())
  const cases = fc.tuple(anyBelow(sources.length), fc.array(swap, {minLength: 4, maxLength: 12}))
  check(400, cases, ([index, swaps]) => {
    const [file, written] = sources[index]
    const code = `${withNames(written, file, swaps)}\n;intl.formatMessage({defaultMessage: '${LAST.defaultMessage}'})`
    fc.pre(isValid(code, file))
    const results = [...ENGINES.map(([, engine]) => engine), scanForWasm].map(engine =>
      engine(code, file, OPTIONS)
    )
    for (const {descriptors, diagnostics} of results) {
      expect(
        diagnostics.filter(each => each.code === 'internal-error'),
        file
      ).toEqual([])
      expect(descriptors, file).toEqual(results[0].descriptors)
      expect(descriptors.at(-1), file).toEqual(LAST)
    }
    expect(tokensOf(results[1].code, file), file).toBeDefined()
  })
})
