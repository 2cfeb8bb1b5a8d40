// oxc's parser recurses without a guard, and takes the whole process down at some thousands of levels.

const SAFE_DEPTH = 2000
const SPACE = 32
const LOWER_A = 97
const LOWER_Z = 122

function hasLongElseChain(code: string): boolean {
  const isLongEnough = code.length >= SAFE_DEPTH * 'if(a);else '.length
  return isLongEnough && (code.match(/else\b/g)?.length ?? 0) >= SAFE_DEPTH
}

/**
 * Whether the code may nest deeper than oxc can take. It is an estimate that does not tell text
 * from code, and errs toward yes, which costs only the time of a slower parser.
 */
export function mayNestDeeply(code: string): boolean {
  // `depth` counts open brackets and elements, and the operators since the last comma or semicolon.
  const outerDepths: number[] = []
  let atBracket = 0
  let depth = 0
  // The end of the text is passed over where it is too short to get much deeper than is safe.
  const end = code.length - 2 * SAFE_DEPTH
  for (let index = 0; index < end + 2 * depth && index < code.length; index++) {
    const char = code.charCodeAt(index)
    if (char === SPACE || (char >= LOWER_A && char <= LOWER_Z)) continue
    if (depth >= SAFE_DEPTH) break
    switch (char) {
      case 40: // (
      case 91: // [
      case 123: // {
        outerDepths.push(atBracket)
        atBracket = ++depth
        break
      case 41: // )
      case 93: // ]
      case 125: // }
        if (outerDepths.length === 0) break
        depth = atBracket - 1
        atBracket = outerDepths.pop()!
        break
      case 44: // ,
      case 59: // ;
        depth = atBracket
        break
      case 62: // >
        if (code[index - 1] === '=') depth++
        else if (code[index - 1] === '/') depth--
        break
      case 60: // <
        depth += code[index + 1] === '/' ? -1 : 1
        break
      case 63: // ?
      case 33: // !
      case 126: // ~
        depth++
    }
  }
  return depth >= SAFE_DEPTH || hasLongElseChain(code)
}
