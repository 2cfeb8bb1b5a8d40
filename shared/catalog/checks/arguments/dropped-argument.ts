import type {Check} from '../check'

export const droppedArgument: Check = {
  code: 'dropped-argument',
  level: 'warning',
  find({own, source}) {
    const dropped = [...(source?.arguments.keys() ?? [])].filter(name => !own.arguments.has(name))
    if (dropped.length === 0) return []
    return [
      {
        says: `leaves out ${dropped.join(', ')}.\nPut it in, unless the sentence is right without it.`
      }
    ]
  }
}
