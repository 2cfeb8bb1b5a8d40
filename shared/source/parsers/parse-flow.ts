// Flow as it is written today, which only Meta's own parser reads.
import type {Tree} from '../../message/analyze'
import {type Node, walk} from '../../syntax/tree'
import {loadParser} from './optional-parser'
import {type ParseFailure, syntaxError} from './parse-script'

interface Hermes {
  parse(code: string, options: object): Node & Pick<Tree, 'comments'>
}

const HERMES = 'hermes-parser'
const ROUTES = [
  [],
  ['babel-plugin-syntax-hermes-parser'],
  ['@react-native/babel-preset', 'babel-plugin-syntax-hermes-parser']
].map(through => [...through, HERMES])
const LOOKS_LIKE_FLOW = /@flow\b|^\s*(export\s+(default\s+)?)?(component|hook)\s+\w+\s*[(<]/m

/** `failure` is what the other parsers said. It stands, unless this one gets further. */
export function parseFlow(
  code: string,
  file: string,
  root: string,
  failure: ParseFailure
): Tree | ParseFailure {
  const hermes = loadParser<Hermes>(ROUTES, root, file)
  if (!hermes) {
    const advice = `\nIf this is newer Flow, install ${HERMES}. Otherwise correct`
    const message = failure.message.replace('\nCorrect', advice)
    return LOOKS_LIKE_FLOW.test(code) ? {...failure, message} : failure
  }
  try {
    const program = hermes.parse(code, {flow: 'all', allowReturnOutsideFunction: true})
    walk({node: program, parent: undefined}, ({node}) => {
      const [start, end] = (node as {range?: number[]}).range ?? []
      Object.assign(node, {start, end})
    })
    return {
      program: Object.assign(program, {start: 0, end: code.length}),
      comments: program.comments
    }
  } catch (error) {
    const {message, loc} = error as Error & {loc?: {line: number; column: number}}
    const lines = code.split('\n', (loc?.line ?? 1) - 1)
    const offset = lines.reduce((sum, line) => sum + line.length + 1, loc?.column ?? 0)
    const isFurther = offset > failure.offset && LOOKS_LIKE_FLOW.test(code)
    return isFurther ? syntaxError(message.split('\n')[0]!, offset) : failure
  }
}
