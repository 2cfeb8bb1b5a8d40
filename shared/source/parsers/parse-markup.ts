// One tree for all the code in a file with markup, with the offsets of the file itself.
import type {Tree} from '../../message/analyze'
import {type Node, type Path, walk} from '../../syntax/tree'
import {Excerpt} from '../markup/excerpt'
import {MarkupError, type MarkupKind, type UnreadPart} from '../markup/markup-kind'
import {loadParser} from './optional-parser'
import {type ParseFailure, parseScript, syntaxError} from './parse-script'

export interface MarkupTree extends Tree {
  unread?: UnreadPart[]
}

/** Gives each node its place in the file. A parent spans its children, even where they were reordered. */
function placeInFile(program: Node, excerpt: Excerpt): void {
  const paths: Path[] = []
  walk({node: program, parent: undefined}, path => paths.push(path))
  for (const node of new Set(paths.map(path => path.node))) {
    const start = excerpt.startOf(node.start)
    Object.assign(node, {start, end: Math.max(start, excerpt.endOf(node.end))})
  }
  for (const {node, parent} of paths.reverse()) {
    if (!parent) continue
    parent.node.start = Math.min(parent.node.start, node.start)
    parent.node.end = Math.max(parent.node.end, node.end)
  }
}

function statementsOf({program}: Tree, {isOwnModule}: Excerpt): Node[] {
  const {body, start, end} = program as Node & {body: Node[]}
  if (!isOwnModule) return body
  const isImport = (node: Node): boolean => node.type === 'ImportDeclaration'
  const block = {type: 'BlockStatement', start, end, body: body.filter(node => !isImport(node))}
  return [...body.filter(isImport), block as Node]
}

function missingParser({extension, parser}: MarkupKind): ParseFailure {
  const message =
    `This file may hold messages, but .${extension} files are read with ${parser}, which is not installed.\n` +
    `Install ${parser}, or leave the file out with \`exclude\` or --ignore.`
  return {code: 'unsupported-file', message, offset: 0}
}

export function parseMarkup(
  code: string,
  file: string,
  root: string,
  kind: MarkupKind
): MarkupTree | ParseFailure {
  const parser = loadParser<never>(kind.routes, root, file)
  if (!parser) return missingParser(kind)
  let parts: (Excerpt | UnreadPart)[]
  try {
    parts = kind.read(code, parser)
  } catch (error) {
    if (error instanceof MarkupError) return syntaxError(error.message, error.offset)
    throw error
  }

  const body: Node[] = []
  const comments: Tree['comments'][] = []
  for (const excerpt of parts.filter(part => part instanceof Excerpt)) {
    const tree = parseScript(excerpt.text, excerpt.language)
    if (!('program' in tree)) return {...tree, offset: excerpt.startOf(tree.offset)}
    placeInFile(tree.program, excerpt)
    body.push(...statementsOf(tree, excerpt))
    comments.push(tree.comments)
  }
  body.sort((a, b) => a.start - b.start)
  return {
    program: {type: 'Program', sourceType: 'module', start: 0, end: code.length, body} as Node,
    comments: comments.flat(),
    isAssembled: true,
    unread: parts.filter((part): part is UnreadPart => !(part instanceof Excerpt))
  }
}
