// The kinds of source. Every pattern of source files follows from these lists.
import {astro} from './markup/astro'
import type {MarkupKind} from './markup/markup-kind'
import {mdx} from './markup/mdx'
import {svelte} from './markup/svelte'
import {vue} from './markup/vue'

const MARKUP_KINDS: MarkupKind[] = [vue, svelte, astro, mdx]

export const SCRIPT_EXTENSIONS = ['tsx', 'jsx', 'ts', 'js', 'mts', 'mjs', 'cts', 'cjs']
export const SOURCE_EXTENSIONS = [...SCRIPT_EXTENSIONS, ...MARKUP_KINDS.map(kind => kind.extension)]
const UNSUPPORTED_EXTENSIONS = [
  // Languages that compile to JavaScript
  'gts gjs coffee cjsx litcoffee civet imba res re ml cljs cljc purs es6 es jsm tsrx',
  // Components and templates
  'hbs handlebars mustache marko riot svx html htm pug jade ejs njk liquid twig erb haml slim'
].flatMap(names => names.split(' '))

export function markupKindOf(file: string): MarkupKind | undefined {
  return MARKUP_KINDS.find(kind => file.endsWith(`.${kind.extension}`))
}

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

const QUERY = new RegExp(`(?<=\\.(?:${SOURCE_EXTENSIONS.join('|')}))\\?.*`)

/** `a.js` for `a.js?split=component`. */
export function withoutQuery(filename: string): string {
  return filename.includes('?') ? filename.replace(QUERY, '') : filename
}
