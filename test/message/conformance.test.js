import {describe, expect, test} from 'vitest'
import {CASES, comparable, expectedAtRuntime} from '../support/conformance.js'
import {ENGINES} from '../support/engines.js'
import {runOutput} from '../support/run-output.js'

describe.each(ENGINES)('%s', (_, compile) => {
  test.each(CASES)('$name', testCase => {
    const {file, source, messages, problem, untouched} = testCase
    const options = {ast: true, ...testCase.options}
    const {code, descriptors, diagnostics} = compile(source, file, options)

    expect(descriptors).toEqual(messages)
    expect(diagnostics.map(each => each.severity)).toEqual(problem ? [problem] : [])
    if (problem === 'error') return
    if (untouched) {
      expect(runOutput(code, file)).toEqual(runOutput(source, file))
    } else {
      expect(comparable(runOutput(code, file))).toEqual(expectedAtRuntime(testCase))
      expect(code).not.toContain('NOTE')
    }
    expect(compile(code, file, options).code).toBe(code)
  })
})
