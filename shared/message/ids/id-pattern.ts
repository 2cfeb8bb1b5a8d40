import {createHash} from 'node:crypto'
import {LockstepError} from '../../diagnostics/lockstep-error'

export const DEFAULT_ID_PATTERN = '[sha512:contenthash:base64:6]'
export const FILE_PLACEHOLDER = /\[(ext|name|path|folder)\]/i

const HASH = /^(?:([^:]+):)?(?:hash|contenthash)(?::([a-z]+\d*[a-z]*))?(?::(\d+))?$/i
const DIGESTS = ['hex', 'base64', 'base64url']

function refuse(placeholder: string, cause: string): never {
  throw new LockstepError(
    `Option \`idInterpolationPattern\`: ${placeholder} ${cause}.\nA valid pattern is ${DEFAULT_ID_PATTERN}.`
  )
}

function spellOutPlaceholder(placeholder: string, token: string): string {
  if (FILE_PLACEHOLDER.test(placeholder) || /^(content|query)$/i.test(token)) return placeholder
  const match = HASH.exec(token) ?? refuse(placeholder, 'is not a known placeholder')
  const algorithm = match[1]?.toLowerCase() ?? 'md5'
  const digest = (match[2]?.toLowerCase() ?? 'hex') as 'hex'
  if (!DIGESTS.includes(digest))
    refuse(placeholder, `needs one of ${DIGESTS.join(', ')} as its encoding`)
  let fullLength: number
  try {
    fullLength = createHash(algorithm).digest(digest).length
  } catch {
    refuse(placeholder, `names the hash "${algorithm}", which Node does not have`)
  }
  const length = Math.min(Number(match[3] ?? fullLength), fullLength)
  if (length === 0) refuse(placeholder, 'has a length of 0')
  return `[${algorithm}:contenthash:${digest}:${length}]`
}

/** Checks a pattern and writes each hash in full, as `[md5:contenthash:hex:8]`: tools differ in defaults. */
export function spellOutPattern(pattern: string): string {
  return pattern === DEFAULT_ID_PATTERN
    ? pattern
    : pattern.replace(/\[([^[\]]*)\]/g, spellOutPlaceholder)
}
