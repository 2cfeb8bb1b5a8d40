import {resolve} from 'node:path'
import {describePlace} from '../diagnostics/diagnostic'
import type {FileMessages} from '../message/analyze'
import type {Descriptor} from '../message/descriptor'
import type {ResolvedOptions} from '../config/options'

export function descriptorsOf({messages}: Pick<FileMessages, 'messages'>): Descriptor[] {
  return messages.map(message => message.descriptor)
}

export function hasCallbacks(options: ResolvedOptions): boolean {
  return Boolean(options.onMsgError ?? options.onMetaExtracted ?? options.onMsgExtracted)
}

/** Tells FormatJS's three callbacks what a file holds. */
export function runCallbacks(file: string, found: FileMessages, options: ResolvedOptions): void {
  const {onMsgError, onMetaExtracted, onMsgExtracted} = options
  if (!hasCallbacks(options)) return
  const path = resolve(options.root, file)
  for (const each of found.tolerated) {
    onMsgError?.(path, new Error(`${describePlace(each)} ${each.code}: ${each.message}`))
  }
  onMetaExtracted?.(path, found.meta)
  onMsgExtracted?.(path, descriptorsOf(found))
}
