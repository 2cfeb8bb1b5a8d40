/** The `key:value` pairs that follow the pragma on its line, in any of a file's comments. */
export function readPragma(
  comments: readonly {value: string}[],
  pragma: string
): Record<string, string> {
  // babel-plugin-formatjs takes the pragma with its `@`, and @formatjs/cli takes it without.
  const name = pragma.replace(/^@/, '')
  const pairs: [string, string][] = []
  for (const line of comments.flatMap(comment => comment.value.split(/[\r\n]/))) {
    const words = line.trim().split(/\s+/)
    const start = words.findIndex(word => word === name || word === `@${name}`)
    for (const word of start < 0 ? [] : words.slice(start + 1)) {
      const colon = word.indexOf(':')
      if (colon > 0) pairs.push([word.slice(0, colon), word.slice(colon + 1)])
    }
  }
  return Object.fromEntries(pairs)
}
