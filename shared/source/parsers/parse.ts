// From the text of any kind of source to its tree.
import {formatLimit, LIMITS} from '../../diagnostics/limits'
import {markupKindOf, SCRIPT_FILE} from '../kinds'
import type {Language} from '../markup/excerpt'
import {parseFlow} from './parse-flow'
import {type MarkupTree, parseMarkup} from './parse-markup'
import {type ParseFailure, parseScript} from './parse-script'

function languageOf(file: string): Language {
  if (/\.[cm]?ts$/.test(file)) return 'ts'
  return /\.[cm]?jsx?$/.test(file) ? 'jsx' : 'tsx'
}

/** `file` is relative to `root`. `isScript` says that another tool has compiled its markup away. */
export function parseSource(
  code: string,
  file: string,
  root = process.cwd(),
  isScript = false
): MarkupTree | ParseFailure {
  if (code.length > LIMITS.sourceLength) {
    const message =
      `The file may hold messages, and is past the limit of ${formatLimit(LIMITS.sourceLength)} characters.\n` +
      'Split it, or leave it out with `exclude`.'
    return {code: 'too-large', message, offset: 0}
  }
  const kind = markupKindOf(file)
  if (kind && !isScript) return parseMarkup(code, file, root, kind)
  const lang = languageOf(file)
  const tree = parseScript(code, lang)
  if ('program' in tree) return tree
  // Where the name does not tell the language, it may be TypeScript that JSX would misread.
  const plain = SCRIPT_FILE.test(file) ? tree : parseScript(code, 'ts')
  if ('program' in plain) return plain
  return lang === 'jsx' && tree.code === 'syntax-error' ? parseFlow(code, file, root, tree) : tree
}
