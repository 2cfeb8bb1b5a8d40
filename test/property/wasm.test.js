import fc from 'fast-check'
import {transform} from 'intl-lockstep'
import {expect, test} from 'vitest'
import {gravest, observeDifference, reportedFor} from '../support/wasm.js'
import {check, TIMEOUT} from './check.js'
import {icuMessage} from './messages.js'
import {commonOptions, programs} from './programs.js'

const FILE = 'src/case.tsx'

function expectExactReport(source, options) {
  const isRefusedByRule = gravest(transform(source, FILE, options).diagnostics) === 'error'
  const lenient = {...options, throws: !isRefusedByRule}
  const reported = gravest(reportedFor(source, FILE, lenient))
  const observed = observeDifference(source, FILE, lenient)
  // Without `throws`, everything is a warning.
  expect(reported).toBe(isRefusedByRule ? observed && 'warning' : observed)
}

test('a program is reported exactly where the real Wasm plugin differs', {timeout: TIMEOUT}, () => {
  check(150, fc.tuple(programs(1), commonOptions), ([source, options]) =>
    expectExactReport(source, options)
  )
})

test('a message is reported exactly where the real Wasm plugin differs', {timeout: TIMEOUT}, () => {
  check(60, fc.tuple(icuMessage, fc.boolean()), ([text, ast]) =>
    expectExactReport(`formatMessage({defaultMessage: ${JSON.stringify(text)}})`, {ast})
  )
})
