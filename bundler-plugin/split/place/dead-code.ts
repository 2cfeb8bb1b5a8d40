// Tells the uses that a host has cut out of a module, as React Router cuts out a route's `loader`.
import type {Graph, Module} from '../../../shared/graph/graph'
import {meaningsOf} from '../../../shared/graph/link'
import type {Use} from '../../../shared/graph/uses'

/** No printer escapes these. */
const PLAIN = /^[\w.+/=:@$ -]+$/

export interface DeadCode {
  /** Whether the module's source spells this id out, and its output does not. */
  hasLost(module: Module, id: string): boolean
  isDead(module: Module, use: Use): boolean
}

/** Only what is sure counts: a word that the code needs for a use, and no longer has. */
export function findDeadCode(
  graph: Graph,
  codeOf?: (path: string) => string | undefined
): DeadCode {
  const texts = new Map<Module, string>()
  const outputs = new Map<Module, string | undefined>()

  function lacks(module: Module, word: string): boolean {
    if (!outputs.has(module)) outputs.set(module, codeOf?.(module.path))
    return PLAIN.test(word) && outputs.get(module)?.includes(word) === false
  }

  function hasLost(module: Module, id: string): boolean {
    if (!lacks(module, id)) return false
    if (!texts.has(module)) texts.set(module, graph.textAt(module.path) ?? '')
    // An id in a constant may have been moved to another module.
    const quoted = id.replace(/[.+$]/g, '\\$&')
    return new RegExp(`\\bid\\s*(?::\\s*|=\\{?)(['"])${quoted}\\1`).test(texts.get(module)!)
  }

  function isDead(module: Module, {shown, call, escape}: Use): boolean {
    if (shown.kind !== 'message') return false
    const {id, definition} = shown
    const isGenerated = definition && !definition.hasWrittenId
    if (isGenerated ? lacks(shown.module, id) : hasLost(shown.module, id)) return true
    const value = call?.descriptor ?? escape?.value
    if (!value || !('of' in value) || value.key === null) return false
    // A bundler renames what is imported, but no key of an object.
    const isKey = meaningsOf(graph, module, value.of).every(owner => owner.kind === 'object')
    return isKey && lacks(module, value.key)
  }

  return {hasLost, isDead}
}
