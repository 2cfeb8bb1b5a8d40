// Parses source text: with oxc for speed, and with Babel's parser for what oxc does not read.
import type * as BabelParser from '@babel/parser'
import type * as Oxc from 'oxc-parser'
import {formatLimit, LIMITS} from '../../diagnostics/limits'
import {loadLazily} from '../../load-lazily'
import {messageOf} from '../../diagnostics/lockstep-error'
import type {Tree} from '../../message/analyze'
import {mayNestDeeply} from './nesting'

export interface ParseFailure {
  code: 'syntax-error' | 'too-large'
  message: string
  offset: number
}

type Language = 'jsx' | 'ts' | 'tsx'

const oxc = loadLazily<typeof Oxc>('oxc-parser')
const babel = loadLazily<typeof BabelParser>('@babel/parser')

let rawTransfer = true

function languageOf(file: string): Language {
  if (/\.[cm]?ts$/.test(file)) return 'ts'
  return /\.[cm]?jsx?$/.test(file) ? 'jsx' : 'tsx'
}

function parseWithOxc(code: string, lang: Language): Tree | undefined {
  const options = {lang, sourceType: 'unambiguous', preserveParens: false, rawTransfer} as const
  try {
    const result = oxc().parseSync(`source.${lang}`, code, options)
    return result.errors.length === 0 ? (result as unknown as Tree) : undefined
  } catch (error) {
    if (!rawTransfer || /call stack/.test(messageOf(error))) return undefined
    // Raw transfer reserves gigabytes of address space, which not every machine grants.
    rawTransfer = false
    return parseWithOxc(code, lang)
  }
}

function parseWithBabel(code: string, lang: Language): Tree | ParseFailure {
  const dialect: BabelParser.ParserPlugin[] =
    lang === 'jsx' ? ['flow', 'exportDefaultFrom'] : ['typescript']
  try {
    const {program, comments} = babel().parse(code, {
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      attachComment: false,
      plugins: [...dialect, ...(lang === 'ts' ? [] : ['jsx' as const]), 'decorators-legacy']
    })
    return {program, comments: comments ?? []} as unknown as Tree
  } catch (error) {
    if (/call stack/.test(messageOf(error))) {
      const message =
        'The code nests too deeply to be parsed.\nSimplify it, or leave the file out with `exclude`.'
      return {code: 'too-large', message, offset: 0}
    }
    const cause = messageOf(error)
      .replace(/\.? \(\d+:\d+\)$/, '')
      .replace(/\s+/g, ' ')
    const message = `The file does not parse: ${cause}.\nCorrect it, or leave it out with \`exclude\`.`
    return {code: 'syntax-error', message, offset: (error as {pos?: number}).pos ?? 0}
  }
}

export function parseSource(code: string, file: string): Tree | ParseFailure {
  if (code.length > LIMITS.sourceLength) {
    const message =
      `The file may hold messages, and is past the limit of ${formatLimit(LIMITS.sourceLength)} characters.\n` +
      'Split it, or leave it out with `exclude`.'
    return {code: 'too-large', message, offset: 0}
  }
  const lang = languageOf(file)
  // oxc reads UTF-8, which has no room for a lone surrogate.
  const suitsOxc = code.isWellFormed() && !mayNestDeeply(code)
  return (suitsOxc && parseWithOxc(code, lang)) || parseWithBabel(code, lang)
}
