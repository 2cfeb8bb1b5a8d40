import fc from 'fast-check'
import {distance} from 'fastest-levenshtein'
import {expect, test} from 'vitest'
import {createSimilarFinder} from '../../../shared/catalog/update/similar-texts.ts'

test('the index finds an old text wherever comparing with each one does', () => {
  const word = fc.stringMatching(/^[aeilnrst]{2,6}$/)
  const sentence = fc.array(word, {minLength: 1, maxLength: 7}).map(words => words.join(' '))
  const sample = (count, seed) => fc.sample(sentence, {numRuns: count, seed})
  const old = sample(600, 1).map((text, index) => [`id${index}`, text])
  const edits = old.map(([, text], index) =>
    text.replace(new RegExp(`(.{${2 + (index % 9)}}).`, 'g'), '$1x')
  )
  const isNear = (a, b) => distance(a, b) <= 0.4 * Math.max(a.length, b.length)
  const accepts = id => !id.endsWith('7')
  const find = createSimilarFinder(old)
  for (const text of [...edits, ...sample(100, 2)]) {
    const found = find(text, accepts)
    expect(Boolean(found), text).toBe(old.some(([id, each]) => accepts(id) && isNear(text, each)))
    if (found) expect(accepts(found[0]) && isNear(text, found[1])).toBe(true)
  }
})
