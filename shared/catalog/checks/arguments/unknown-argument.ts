import {withPlainApostrophes} from '../apostrophes'
import type {Check} from '../check'

const otherForm = (name: string): string =>
  name[0] === '<' ? `{${name.slice(1, -1)}}` : `<${name.slice(1, -1)}>`

/** The value of a tag is a function, and that of an argument is none. */
function swapOf(name: string): string {
  const bare = name.slice(1, -1)
  return name[0] === '<'
    ? `uses ${name} as a tag, but the source has the argument {${bare}}.\nWrite {${bare}} in place of the tag and its content.`
    : `uses ${name} as an argument, but the source has the tag <${bare}>.\nWrite <${bare}>…</${bare}> around the words that it marks.`
}

export const unknownArgument: Check = {
  code: 'unknown-argument',
  level: 'error',
  find({own, source, defaultLocale, ignoreTag, knownArguments, passing}) {
    if (!source) return []
    const added = [...own.arguments.keys()].filter(name => !source.arguments.has(name))
    if (added.length === 0) return []
    const swapped = added.find(name => source.arguments.has(otherForm(name)))
    if (swapped) return [{says: swapOf(swapped)}]

    // What the source quotes by mistake is reported there. The app passes it, unless a call shows otherwise.
    const meant = withPlainApostrophes(source.text, {locale: defaultLocale, ignoreTag})?.arguments
    const unknown = added.filter(name => {
      if (knownArguments.includes(name.slice(1, -1))) return false
      return meant?.has(name) ? passing(name) === 'not-always' : passing(name) !== 'always'
    })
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
