// Finds the old texts that a new one may be a small edit of, without comparing each with each.
import {distance} from 'fastest-levenshtein'
import {compareText} from '../../diagnostics/diagnostic'

export type OldText = [id: string, text: string]

/** The share of a text that a small edit may change. */
const MAX_EDIT = 0.4
/** Up to this many old texts, an index does not pay. */
const FEW_TEXTS = 200
/** For one new text: how many of the index's entries are read, and how many texts compared. */
const MAX_POSTINGS = 600
const MAX_CANDIDATES = 16
/**
 * Where the index finds nothing, all texts are tried, as long as this allowance of comparisons
 * lasts. A part is reserved for short texts, which the index misses most and which are cheap to try.
 */
const ALLOWANCE = {atStart: 400_000, perText: 100, reserved: 200_000, shortText: 32}
const COST_OF_RULING_OUT = 0.005
const LEVELS = 4

/** Bit `b` of number `n` is set if the text has more than `n` characters of class `b`. */
function signatureOf(text: string): number[] {
  const levels = Array<number>(LEVELS).fill(0)
  for (let at = 0; at < text.length; at++) {
    const bit = 1 << (text.charCodeAt(at) % 32)
    const level = levels.findIndex(each => !(each & bit))
    if (level >= 0) levels[level]! |= bit
  }
  return levels
}

/** Each character that only one of two texts has takes an edit. */
function takesMoreEdits(a: number[], b: number[], limit: number): boolean {
  for (let level = 0, edits = 0; level < LEVELS; level++)
    for (let bits = a[level]! & ~b[level]!; bits; bits &= bits - 1) if (++edits > limit) return true
  return false
}

/** Runs of three characters, and longer ones from each word on, which are rare in any wording. */
function piecesOf(text: string): Set<string> {
  const padded = ` ${text} `
  const pieces = new Set<string>()
  for (let at = 0; at < text.length; at++) {
    pieces.add(padded.slice(at, at + 3))
    if (padded[at] === ' ') pieces.add(padded.slice(at, at + 7)).add(padded.slice(at, at + 12))
  }
  return pieces
}

/** Gives the positions of the texts that share the most of a text's rarest pieces. */
function createIndex(texts: OldText[]): (text: string) => number[] {
  const postings = new Map<string, number[]>()
  texts.forEach(([, text], position) => {
    for (const piece of piecesOf(text)) {
      if (!postings.get(piece)?.push(position)) postings.set(piece, [position])
    }
  })
  const scores = new Float64Array(texts.length)

  return text => {
    const lists = [...piecesOf(text)].map(piece => postings.get(piece)).filter(list => !!list)
    const touched: number[] = []
    let left = MAX_POSTINGS
    for (const list of lists.sort((a, b) => a.length - b.length)) {
      const weight = Math.log(1 + texts.length / list.length)
      for (let at = 0; at < list.length && left > 0; at++, left--) {
        if (scores[list[at]!] === 0) touched.push(list[at]!)
        scores[list[at]!]! += weight
      }
    }
    const best = touched.sort((a, b) => scores[b]! - scores[a]!).slice(0, MAX_CANDIDATES)
    for (const position of touched) scores[position] = 0
    return best
  }
}

/** Gives the nearest of `texts` whose id it `accepts`. */
export function createSimilarFinder(
  texts: OldText[]
): (text: string, accepts: (id: string) => boolean) => OldText | undefined {
  const all = [...texts.keys()]
  const candidatesFor = texts.length > FEW_TEXTS ? createIndex(texts) : () => all
  const signatures = texts.map(([, text]) => signatureOf(text))
  const known = new Map<string, {similar: OldText[]; isComplete: boolean}>()
  let allowance = ALLOWANCE.atStart

  function compare(text: string, candidates: number[]): void {
    const scored: {old: OldText; edits: number}[] = []
    const own = signatureOf(text)
    for (const position of candidates) {
      const old = texts[position]!
      const other = signatures[position]!
      const limit = MAX_EDIT * Math.max(text.length, old[1].length)
      const isNear =
        Math.abs(text.length - old[1].length) <= limit &&
        !takesMoreEdits(own, other, limit) &&
        !takesMoreEdits(other, own, limit)
      const edits = isNear ? distance(text, old[1]) : Infinity
      allowance -= isNear ? 1 : COST_OF_RULING_OUT
      if (edits <= limit) scored.push({old, edits})
    }
    scored.sort((a, b) => a.edits - b.edits || compareText(a.old[0], b.old[0]))
    known.set(text, {similar: scored.map(({old}) => old), isComplete: candidates === all})
  }

  return (text, accepts) => {
    const nearest = (): OldText | undefined => known.get(text)!.similar.find(([id]) => accepts(id))
    if (!known.has(text)) {
      allowance += ALLOWANCE.perText
      compare(text, candidatesFor(text))
    }
    const floor = text.length > ALLOWANCE.shortText ? ALLOWANCE.reserved : 0
    if (!nearest() && !known.get(text)!.isComplete && allowance > floor) compare(text, all)
    return nearest()
  }
}
