const STRING = /"((?:[^"\\]|\\.)*)"(:)?/g
const SPECIAL = /\\.|['`&<>{}|]/g

function escaped(found: string): string {
  if (found.length > 1 && found !== '\\"') return found
  return `\\u00${found.charCodeAt(found.length - 1).toString(16)}`
}

/**
 * Code that we wrote, with nothing in it that markup could take for its own: no quote, brace, tag,
 * entity or bar inside a string, and no `}}`.
 */
export function inertCode(code: string): string {
  return code
    .replace(STRING, (_, text: string, colon = '') => `"${text.replace(SPECIAL, escaped)}"${colon}`)
    .replace(/\}(?=\})/g, '} ')
}

/** Inert code with template literals for strings, which suit an attribute in either kind of quote. */
export function withoutQuotes(code: string): string {
  return code.replace(STRING, (_, text: string, colon?: string) => {
    if (!colon) return `\`${text}\``
    return /^[a-z]+$/i.test(text) ? `${text}:` : `[\`${text}\`]:`
  })
}
