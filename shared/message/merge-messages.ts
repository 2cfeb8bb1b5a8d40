import {compareText, type Diagnostic} from '../diagnostics/diagnostic'
import {keepFirstOfEachId} from './conflicts'
import type {PlacedDescriptor} from './descriptor'

export interface MergedMessages {
  /** Sorted by id, each id once. */
  messages: PlacedDescriptor[]
  diagnostics: Diagnostic[]
}

/** Merges messages that are in order of path and position, so that the first wins a conflict. */
export function mergeMessages(
  ordered: PlacedDescriptor[],
  options: {throws: boolean}
): MergedMessages {
  const {messages, conflicts} = keepFirstOfEachId(ordered, options)
  messages.sort((a, b) => compareText(a.descriptor.id, b.descriptor.id))
  return {messages, diagnostics: conflicts}
}
