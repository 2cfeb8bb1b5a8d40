import {transformSync} from '@babel/core'
import {originalPositionFor, TraceMap} from '@jridgewell/trace-mapping'
import fc from 'fast-check'
import {transform} from 'intl-lockstep'
import lockstepBabel from 'intl-lockstep/babel'
import {expect, test, vi} from 'vitest'
import {compileWithBabel} from '../support/engines.js'
import {runOutput} from '../support/run-output.js'
import {check, TIMEOUT} from './check.js'
import {commonOptions, programs} from './programs.js'

const FILE = 'src/case.tsx'
const options = fc
  .tuple(commonOptions, fc.boolean())
  .map(([common, flatten]) => ({...common, flatten, throws: false}))
const cases = fc.tuple(programs(3), options)

const placeAndCode = ({line, column, code}) => `${line}:${column} ${code}`
const distinct = diagnostics => [...new Set(diagnostics.map(placeAndCode))]

test('Babel and transform agree, and compiling twice changes nothing', {timeout: TIMEOUT}, () => {
  check(100, cases, ([source, options]) => {
    const byBabel = compileWithBabel(source, FILE, options)
    const byText = transform(source, FILE, options)
    expect(byBabel.descriptors).toEqual(byText.descriptors)
    expect(distinct(byBabel.diagnostics)).toEqual(distinct(byText.diagnostics))
    expect(runOutput(byBabel.code)).toEqual(runOutput(byText.code))
    expect(transform(byText.code, FILE, options).code).toBe(byText.code)
    expect(runOutput(compileWithBabel(byBabel.code, FILE, options).code)).toEqual(
      runOutput(byBabel.code)
    )
  })
})

function marksIn(code) {
  return code
    .split('\n')
    .flatMap((text, index) =>
      [...text.matchAll(/mark\d\w/g)].map(match => ({line: index + 1, column: match.index}))
    )
}

test(
  'source maps lead back to the right line and column',
  {timeout: TIMEOUT},
  ({onTestFinished}) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    check(100, cases, ([source, options]) => {
      const byBabel = transformSync(source, {
        filename: FILE,
        configFile: false,
        sourceMaps: true,
        parserOpts: {plugins: ['typescript', 'jsx']},
        plugins: [[lockstepBabel, options]]
      })
      for (const {code, map} of [transform(source, FILE, options), byBabel]) {
        const traced = marksIn(code).map(place =>
          code === source ? place : originalPositionFor(new TraceMap(map), place)
        )
        expect(traced).toMatchObject(marksIn(source))
      }
    })
  }
)
