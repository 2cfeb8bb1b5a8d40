import fc from 'fast-check'

const SCALE = Number(process.env.PROPERTY_SCALE ?? 1)
const SEED = Number(process.env.PROPERTY_SEED ?? 20261221)

/** A test's time limit, which grows with the number of runs. */
export const TIMEOUT = 60_000 * SCALE

function settingsFor(runs) {
  return {seed: SEED, numRuns: Math.ceil(runs * SCALE), includeErrorInReport: true}
}

/** Checks a property on `runs` seeded inputs, times PROPERTY_SCALE. */
export function check(runs, arbitrary, predicate) {
  fc.assert(fc.property(arbitrary, predicate), settingsFor(runs))
}

export function checkAsync(runs, arbitrary, predicate) {
  return fc.assert(fc.asyncProperty(arbitrary, predicate), settingsFor(runs))
}
