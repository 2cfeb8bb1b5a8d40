import {distance} from 'fastest-levenshtein'
import type {Diagnostic, Place} from '../../diagnostics/diagnostic'
import type {Spot} from '../../message/facts/facts'
import type {Module} from '../graph'

/** Replaces the name `old`, which starts at `at`. */
export interface Renaming {
  at: Spot
  old: string
  name: string
}

export interface Finding extends Diagnostic {
  renamings?: Renaming[]
}

export function placeAt({file}: Module, [line, column]: Spot): Place {
  return {file, line, column}
}

/** The one name that `word` is a slip for, if one is nearer than all others. */
export function nearMiss(word: string, names: string[]): string | undefined {
  const loose = (text: string): string => text.toLowerCase().replace(/[-_]/g, '')
  const letters = (text: string): string => [...loose(text)].sort().join('')
  const gapTo = (name: string): number =>
    Math.min(distance(loose(word), loose(name)), letters(word) === letters(name) ? 1 : Infinity)
  const [best, next] = names.map(name => ({name, gap: gapTo(name)})).sort((a, b) => a.gap - b.gap)
  const isNear = best && best.gap <= Math.min(2, Math.max(word.length, best.name.length) / 3)
  return isNear && best.gap !== next?.gap ? best.name : undefined
}
