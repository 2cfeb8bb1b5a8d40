import {join} from 'node:path'
import {isDeepStrictEqual} from 'node:util'
import {parse} from '@formatjs/icu-messageformat-parser'
import {transformSync} from '@swc/core'
import {transform} from 'intl-lockstep'
import {resolveOptions} from '../../shared/config/resolve-options.ts'
import {scanFile} from '../../shared/scan/scan-file.ts'
import {wasmInspector} from '../../swc-plugin-wrapper/wasm/inspector.ts'
import {wasmPair} from '../../swc-plugin-wrapper/wasm/pair.ts'
import {REPO} from './project.js'
import {runOutput} from './run-output.js'

/** Real SWC. `settings` are its top-level options, and a `parser` in place of the usual one. */
export function compileWithSwc(source, filename, plugins = [], {parser, ...settings} = {}) {
  parser ??= /\.tsx?$/.test(filename)
    ? {syntax: 'typescript', tsx: filename.endsWith('x')}
    : {syntax: 'ecmascript', jsx: true, exportDefaultFrom: true}
  const experimental = {plugins, cacheRoot: join(REPO, 'node_modules/.cache/swc')}
  const jsc = {parser, target: 'esnext', experimental}
  return transformSync(source, {filename, swcrc: false, jsc, ...settings}).code
}

/** The `wasm-differs` diagnostics of a text, as a scan finds them. */
export function reportedFor(source, file, options, host = 'swc') {
  const resolved = resolveOptions(options)
  const found = scanFile(source, file, resolved, wasmInspector(resolved, host))
  return (found?.diagnostics ?? []).filter(({code}) => code === 'wasm-differs')
}

/** A text that the rule leaves to run time is as good when it comes parsed. */
function isSameText({defaultMessage: byRule, ignoreTag}, {defaultMessage: byWasm}) {
  if (isDeepStrictEqual(byRule, byWasm) || (!byRule && !byWasm)) return true
  if (!byRule || typeof byRule !== 'string' || !Array.isArray(byWasm)) return false
  const atRunTime = parse(byRule, {ignoreTag, locale: new Intl.Locale('en')})
  return isDeepStrictEqual(JSON.parse(JSON.stringify(atRunTime)), byWasm)
}

const countDescriptions = code => code.split(/\bdescription['\]]*:/).length

/**
 * Runs the output of the real Wasm plugin and that of `transform`. Returns the severity that their
 * difference deserves, or undefined where they agree.
 */
export function observeDifference(source, file, options, settings) {
  const wanted = compileWithSwc(transform(source, file, options).code, file, [], {
    parser: settings?.parser
  })
  const byRule = runOutput(wanted, 'output.js')
  let output
  try {
    output = compileWithSwc(source, file, [wasmPair(resolveOptions(options))], settings)
  } catch (error) {
    if (/\[React Intl\]|failed to invoke plugin/.test(error.message)) return 'error'
    throw error
  }
  const byWasm = runOutput(output, 'output.js')
  const some = differs => byRule.some((each, index) => differs(each, byWasm[index] ?? {}))
  if (some((rule, wasm) => String(rule.id) !== String(wasm.id))) return 'error'
  const differs =
    some((rule, wasm) => !isSameText(rule, wasm)) ||
    countDescriptions(output) > countDescriptions(wanted)
  return differs ? 'warning' : undefined
}

export function gravest(diagnostics) {
  return (
    diagnostics.find(({severity}) => severity === 'error')?.severity ?? diagnostics[0]?.severity
  )
}
