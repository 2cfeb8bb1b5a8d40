// What a file loads by an expression: `import()`, `require`, `require.context`, `import.meta.glob`.
import {evaluate} from '../../syntax/evaluate'
import {isCall, isProperty, keyName, type Node, type Path, unwrap, valueOf} from '../../syntax/tree'
import type {Request} from './facts'
import {type Shape, shapesOf} from './text-shapes'

export type Load = Pick<Request, 'text' | 'filter' | 'isComputed'>

export function escapeRegExp(text: string): string {
  return text.replace(/[^\w/]/g, '\\$&')
}

/** A bundler takes in every file that a name with gaps could stand for. */
function loadOfShape([head = '', ...rest]: Shape): Load | undefined {
  if (rest.length === 0) return {text: head}
  const slash = head.lastIndexOf('/') + 1
  if (slash === 0) return undefined
  const name = [head.slice(slash), ...rest].map(escapeRegExp).join('.*')
  return {text: head.slice(0, slash), filter: {pattern: `^\\./${name}(/index)?(\\.\\w+)?$`}}
}

function loadOfGlob(glob: unknown): (Load | undefined)[] {
  if (typeof glob !== 'string') return [undefined]
  // What a negated pattern leaves out is taken in all the same, which costs only bytes.
  if (glob.startsWith('!')) return []
  const folder = /^[^*?{[(]*\//.exec(glob)?.[0] ?? ''
  return [{text: folder || '/', filter: {glob: glob.slice(folder.length)}}]
}

function loadOfContext(path: Path, folder: Node, deep?: Node, filter?: Node): Load | undefined {
  const text = evaluate(folder, path)
  if (!text.static) return undefined
  const isDeep = deep && evaluate(deep, path)
  const given = filter && unwrap(filter)
  const regex = given?.type === 'RegExpLiteral' ? given : given && 'regex' in given && given.regex
  const {pattern, flags} = regex || {pattern: '', flags: ''}
  const depth = isDeep?.static && !isDeep.value ? '(?=\\./[^/]*$)' : ''
  return {text: `${text.value}`, filter: {pattern: `^${depth}.*(?:${pattern})`, flags}}
}

function optionIn(options: Node | undefined, name: string): Node | undefined {
  const members: Node[] = options?.type === 'ObjectExpression' ? options.properties : []
  const member = members.find(each => isProperty(each) && keyName(each) === name)
  return member && valueOf(member)
}

function readLoads(path: Path, [first, second, third]: Node[]): (Load | undefined)[] {
  if (!first) return []
  switch (isCall(path.node) ? keyName(path.node.callee) : undefined) {
    case undefined:
      return shapesOf(first, path).map(loadOfShape)
    case 'context':
      return [loadOfContext(path, first, second, third)]
    case 'webpackContext':
      return [loadOfContext(path, first, optionIn(second, 'recursive'), optionIn(second, 'regExp'))]
    case 'glob':
    case 'globEager': {
      const globs = evaluate(first, path)
      return globs.static ? [globs.value].flat().flatMap(loadOfGlob) : [undefined]
    }
    default:
      return []
  }
}

export function loadsAt(path: Path, code: string): Load[] {
  const {node} = path
  const args = node.type === 'ImportExpression' ? [node.source] : isCall(node) ? node.arguments : []
  return readLoads(path, args).map(
    load => load ?? {text: code.slice(args[0]!.start, args[0]!.end), isComputed: true}
  )
}
