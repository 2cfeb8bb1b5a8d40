// With E2E=quick, the end-to-end tests leave out what would not fit the time of CI.
import {test} from 'vitest'

const IS_QUICK = process.env.E2E === 'quick'

/** All rows of a matrix, or in a quick run those that are marked `quick`. */
export const selected = rows => rows.filter(row => row.quick || !IS_QUICK)

/** A test that a quick run skips. */
export const slowTest = test.skipIf(IS_QUICK)
