// The kinds of source. Every pattern of source files follows from these lists.

export const SCRIPT_EXTENSIONS = ['tsx', 'jsx', 'ts', 'js', 'mts', 'mjs', 'cts', 'cjs']
export const SOURCE_EXTENSIONS = [...SCRIPT_EXTENSIONS]
const UNSUPPORTED_EXTENSIONS = ['vue', 'svelte']

/** Kept to what Go's and Rust's regex engines read too, since hosts filter files with these. */
function endingIn(extensions: string[]): RegExp {
  return new RegExp(`\\.(?:${extensions.join('|')})$`)
}

/** JavaScript or TypeScript, and nothing else. */
export const SCRIPT_FILE = endingIn(SCRIPT_EXTENSIONS)
/** What is compiled and extracted. */
export const SOURCE_FILE = endingIn(SOURCE_EXTENSIONS)
/** What may hold messages and cannot be read. */
export const UNSUPPORTED_FILE = endingIn(UNSUPPORTED_EXTENSIONS)
/** What a scan opens. */
export const SCANNED_FILE = endingIn([...SOURCE_EXTENSIONS, ...UNSUPPORTED_EXTENSIONS])
