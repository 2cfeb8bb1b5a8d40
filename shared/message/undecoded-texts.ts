import type {Diagnostic} from '../diagnostics/diagnostic'
import type {PlacedDescriptor} from './descriptor'

/** Warns of each message with bytes that were not UTF-8. `text` is that of their file. */
export function undecodedTexts(messages: PlacedDescriptor[], text: string): Diagnostic[] {
  if (!text.includes('\uFFFD')) return []
  const message = 'This text has a character that could not be decoded.\nSave the file as UTF-8.'
  return messages
    .filter(({descriptor}) => JSON.stringify(descriptor).includes('\uFFFD'))
    .map(({descriptor: {id}, place}) => ({
      severity: 'warning',
      code: 'unknown-encoding',
      message,
      ...place,
      id
    }))
}
