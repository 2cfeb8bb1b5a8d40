import type {Check} from '../check'

export const unknownArgument: Check = {
  code: 'unknown-argument',
  level: 'error',
  find({own, source, knownArguments}) {
    if (!source) return []
    const unknown = [...own.arguments.keys()].filter(
      name => !source.arguments.has(name) && !knownArguments.includes(name.slice(1, -1))
    )
    if (unknown.length === 0) return []
    const known = [...source.arguments.keys()]
    const offered = known.length > 0 ? `Use ${known.join(', ')}, untranslated` : 'Remove it'
    return [
      {
        says: `uses ${unknown.join(', ')}, which the source lacks.\n${offered}, or list it in \`knownArguments\` if the app always provides it.`
      }
    ]
  }
}
