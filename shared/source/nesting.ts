// oxc's parser recurses without a guard, and takes the whole process down at some thousands of levels.

const SAFE_DEPTH = 2000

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
  const depthsAtBracket = [0]
  let depth = 0
  for (let index = 0; depth < SAFE_DEPTH; index++) {
    // The rest is too short to get much deeper than is safe.
    if (code.length - index <= 2 * (SAFE_DEPTH - depth)) return hasLongElseChain(code)
    switch (code.charCodeAt(index)) {
      case 40: // (
      case 91: // [
      case 123: // {
        depthsAtBracket.push(++depth)
        break
      case 41: // )
      case 93: // ]
      case 125: // }
        if (depthsAtBracket.length > 1) depth = depthsAtBracket.pop()! - 1
        break
      case 44: // ,
      case 59: // ;
        depth = depthsAtBracket.at(-1)!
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
  return true
}
