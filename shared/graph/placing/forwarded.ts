import type {Request} from '../../message/facts/facts'
import type {Graph, Module} from '../graph'
import {lookUp, type Meaning} from '../link'

export type Names = NonNullable<Request['takes']>

/** The requests through which a module hands on the export `name`, or all of them for `null`. */
export function forwarded(graph: Graph, module: Module, name: string | null): [number, Names][] {
  const {exports, stars, requests} = module.facts
  const own = exports.filter(([each]) => name === null || each === name)
  const named = own.flatMap(([, value]): [number, Names][] => {
    if (value && 'request' in value) return [[value.request, 'all']]
    if (!value || !('of' in value) || !value.of || !('request' in value.of)) return []
    return [[value.of.request, value.key === null ? 'all' : [value.key]]]
  })
  if (name === null) return [...named, ...stars.map((star): [number, Names] => [star, 'all'])]
  if (own.length > 0) return named
  const answersOf = (star: number): Meaning[] =>
    (graph.targetsOf(module, requests[star]!) ?? []).flatMap(target =>
      lookUp(graph, {kind: 'module', module: target}, name)
    )
  const giving = stars.filter(star => answersOf(star).some(each => each.kind !== 'missing'))
  const unread = stars.filter(star => answersOf(star).length === 0)
  const isSure = giving.some(star => answersOf(star).some(each => !each.isGuess))
  return [...giving, ...(isSure ? [] : unread)].map(star => [star, [name]])
}
