import {isDeepStrictEqual} from 'node:util'
import {describePlace, type Diagnostic, errorSeverity, quote} from '../diagnostics/diagnostic'
import type {Descriptor, PlacedDescriptor} from './descriptor'

/** How two descriptors differ, in words for each of them. */
function difference(a: Descriptor, b: Descriptor): [string, string] | undefined {
  const both = (say: (each: Descriptor) => string): [string, string] => [say(a), say(b)]
  if (a.defaultMessage !== b.defaultMessage)
    return both(each => `the text ${quote(each.defaultMessage)}`)
  if (a.description !== b.description && !isDeepStrictEqual(a.description, b.description)) {
    return both(each =>
      each.description ? `the description ${quote(each.description)}` : 'no description'
    )
  }
  if (a.ignoreTag !== b.ignoreTag && a.defaultMessage.includes('<')) {
    return both(each => (each.ignoreTag ? '`ignoreTag`' : 'no `ignoreTag`'))
  }
  return undefined
}

/** Keeps the first message of each id, and reports each later one that differs from it. */
export function keepFirstOfEachId(
  messages: Iterable<PlacedDescriptor>,
  options: {throws: boolean}
): {messages: PlacedDescriptor[]; conflicts: Diagnostic[]} {
  const firstById = new Map<string, PlacedDescriptor>()
  const conflicts: Diagnostic[] = []
  for (const message of messages) {
    const {id} = message.descriptor
    const first = firstById.get(id)
    if (!first) firstById.set(id, message)
    const words = first && difference(message.descriptor, first.descriptor)
    if (!words) continue
    conflicts.push({
      severity: errorSeverity(options),
      code: 'id-conflict',
      message:
        `The id ${quote(id)} has ${words[0]} here, but ${words[1]} at ${describePlace(first.place)}.\n` +
        'Make the two the same, or give one another id. If both ids are hashes, use a longer idInterpolationPattern.',
      ...message.place,
      id
    })
  }
  return {messages: [...firstById.values()], conflicts}
}
