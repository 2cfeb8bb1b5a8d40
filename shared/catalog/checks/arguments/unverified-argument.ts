import type {Check} from '../check'

/** An invalid source does not say what the app passes, but it shows the arguments that it meant. */
function seemsToHave(sourceText: string, name: string): boolean {
  const written = sourceText.match(/\{\s*[^\s{},]+|<\/[^\s>]+>/g) ?? []
  return written.some(each => each.replace(/[\s/]/g, '') === name.replace('}', ''))
}

export const unverifiedArgument: Check = {
  code: 'unverified-argument',
  level: 'warning',
  find({own, source, sourceText, knownArguments, passing}) {
    if (source || sourceText === undefined) return []
    const unknown = [...own.arguments.keys()].filter(
      name =>
        !seemsToHave(sourceText, name) &&
        !knownArguments.includes(name.slice(1, -1)) &&
        passing(name) !== 'always'
    )
    if (unknown.length === 0) return []
    return [
      {
        says: `uses ${unknown.join(', ')}, which the app may not pass, so it is not shipped.\nCorrect the source text, which is not valid ICU.`
      }
    ]
  }
}
