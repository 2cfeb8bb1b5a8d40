import {transformSync} from '@babel/core'
import {transform} from 'intl-lockstep'
import lockstepBabel from 'intl-lockstep/babel'
import {vi} from 'vitest'

const DIAGNOSTIC_HEAD = /(\S+):(\d+):(\d+) (error|warning) ([\w-]+):/g

function diagnosticsIn(text) {
  return [...text.matchAll(DIAGNOSTIC_HEAD)].map(([, file, line, column, severity, code]) => ({
    severity,
    code,
    file,
    line: Number(line),
    column: Number(column)
  }))
}

let runs = 0

/** Real Babel with only our plugin, and a result in the shape of `transform`'s. */
export function compileWithBabel(source, file, options = {}) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const warnings = () => diagnosticsIn(warn.mock.calls.join('\n'))
  const syntax = /\.ts$/.test(file)
    ? ['typescript']
    : /\.tsx$/.test(file)
      ? ['typescript', 'jsx']
      : ['flow', 'jsx']
  try {
    const {code, metadata} = transformSync(source, {
      // A warning is printed once for each root, so each run has its own.
      cwd: options.root ?? `/project-${runs++}`,
      filename: file,
      babelrc: false,
      configFile: false,
      sourceType: 'unambiguous',
      parserOpts: {plugins: syntax},
      plugins: [[lockstepBabel, options]]
    })
    return {code, descriptors: metadata['react-intl'].messages, diagnostics: warnings()}
  } catch (error) {
    const errors = diagnosticsIn(error.message)
    if (errors.length === 0) throw error
    return {code: source, descriptors: [], diagnostics: [...warnings(), ...errors]}
  } finally {
    warn.mockRestore()
  }
}

export const ENGINES = [
  ['babel', compileWithBabel],
  ['transform', transform]
]
