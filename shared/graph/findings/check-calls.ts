import {applyChecks, type Checks} from '../../diagnostics/codes'
import {comparePlaces, type Diagnostic} from '../../diagnostics/diagnostic'
import type {Graph, Module} from '../graph'
import {findHolders} from '../importers'
import type {Finding} from './finding'
import {missingValues} from './missing-values'
import {unknownMessages} from './unknown-messages'
import {unusedMessages} from './unused-messages'

/** What finds each code in one module. Only the last has to read the whole project. */
export const CALL_CHECKS = {
  'missing-value': missingValues,
  'unknown-message': unknownMessages,
  'unused-message': unusedMessages
}

export function callChecksOf(
  {checks}: {checks: Checks},
  {unused}: {unused?: boolean}
): ((graph: Graph, module: Module) => Finding[])[] {
  return Object.entries(CALL_CHECKS)
    .filter(([code]) => checks[code] !== 'off' && (unused || code !== 'unused-message'))
    .map(([, find]) => find)
}

/** The findings in the sources of the graph's scan. */
export function checkCalls(graph: Graph, flags: {unused?: boolean}): Diagnostic[] {
  const {options} = graph.settings
  const findings = callChecksOf(options, flags).flatMap(find =>
    findHolders(graph).modules.flatMap(module => find(graph, module))
  )
  for (const finding of findings) delete finding.renamings
  return applyChecks(findings, options.checks).sort(comparePlaces)
}
