// Parses a script: with oxc for speed, and with Babel's parser for what oxc does not read.
import type * as BabelParser from '@babel/parser'
import type * as Oxc from 'oxc-parser'
import {loadLazily} from '../../load-lazily'
import {messageOf} from '../../diagnostics/lockstep-error'
import type {Tree} from '../../message/analyze'
import type {Language} from '../markup/excerpt'
import {mayNestDeeply} from './nesting'

export interface ParseFailure {
  code: 'syntax-error' | 'too-large' | 'unsupported-file'
  message: string
  offset: number
}

/** Flow's `f<T>(x)` is also two comparisons in JavaScript, which is how oxc would read it. */
const TYPED_CALL = /Messages?<[^/]/

const oxc = loadLazily<typeof Oxc>('oxc-parser')
const oxcPackage = loadLazily<{version: string}>('oxc-parser/package.json')
const babel = loadLazily<typeof BabelParser>('@babel/parser')

/** Handing the tree over in raw memory is faster, but takes as long to set up as this much code takes to parse. */
const RAW_TRANSFER_FROM = 50_000
let parsedLength = 0
let mayTransferRaw = true

function rawTransfer(): object {
  const isExperimental = /^0\.1([0-5]\d|6[0-2])\./.test(oxcPackage().version)
  return isExperimental ? {experimentalRawTransfer: true} : {rawTransfer: true}
}

export function syntaxError(words: string, offset: number): ParseFailure {
  const cause = words.replace(/\.?( \(\d+:\d+\))?$/, '').replace(/\s+/g, ' ')
  const message = `The file does not parse: ${cause}.\nCorrect it, or leave it out with \`exclude\`.`
  return {code: 'syntax-error', message, offset}
}

function parseWithOxc(code: string, lang: Language): Tree | undefined {
  const isRaw = mayTransferRaw && (parsedLength += code.length) > RAW_TRANSFER_FROM
  const options = {lang, sourceType: 'unambiguous', preserveParens: false} as const
  try {
    const result = oxc().parseSync(
      `source.${lang}`,
      code,
      isRaw ? {...options, ...rawTransfer()} : options
    )
    return result.errors.length === 0 ? (result as unknown as Tree) : undefined
  } catch (error) {
    if (!isRaw || /call stack/.test(messageOf(error))) return undefined
    // Raw transfer reserves gigabytes of address space, which not every machine grants.
    mayTransferRaw = false
    return parseWithOxc(code, lang)
  }
}

function parseWithBabel(code: string, lang: Language): Tree | ParseFailure {
  const dialect: BabelParser.ParserPlugin[] =
    lang === 'jsx' ? [['flow', {all: TYPED_CALL.test(code)}], 'exportDefaultFrom'] : ['typescript']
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
    return syntaxError(messageOf(error), (error as {pos?: number}).pos ?? 0)
  }
}

export function parseScript(code: string, lang: Language): Tree | ParseFailure {
  const isFlow = lang === 'jsx' && (code.includes('@flow') || TYPED_CALL.test(code))
  const flow = isFlow ? parseWithBabel(code, lang) : undefined
  if (flow && 'program' in flow) return flow
  // oxc reads UTF-8, which has no room for a lone surrogate.
  const suitsOxc = code.isWellFormed() && !mayNestDeeply(code)
  return (suitsOxc && parseWithOxc(code, lang)) || (flow ?? parseWithBabel(code, lang))
}
