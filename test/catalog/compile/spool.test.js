import {expect, test} from 'vitest'
import {createSpool} from '../../../shared/catalog/compile/spool'

test('what does not fit into memory comes back from the disk, in any order', () => {
  const keep = createSpool(5)
  const given = ['abc', 'äöü', '', 'x'.repeat(100_000), 'z'].map(text => Buffer.from(text))
  const later = given.map(keep)
  expect(later.toReversed().map(read => read())).toEqual(given.toReversed())
  expect(later.map((read, index) => read() === given[index])).toEqual([
    true,
    false,
    false,
    false,
    false
  ])
})
