import type {Splice} from '../splice'
import {type Attribute, writeElement} from './elements'
import {blank, Excerpt} from './excerpt'
import {MarkupError, type MarkupKind} from './markup-kind'

interface MdxAttribute {
  /** Unset for a spread. */
  name?: string
  value?: string | {value: string} | null
}
interface MdxNode {
  type: string
  name?: string | null
  value?: string
  position?: {start: {offset: number}}
  attributes?: MdxAttribute[]
  children?: MdxNode[]
}
interface Parser {
  createProcessor(): {parse(code: string): MdxNode}
}
type Point = {offset?: number; start?: {offset?: number}}

/** Markdown drops a byte-order mark, and would count from after it. */
const NOT_MARKDOWN = /^\uFEFF?(---|\+\+\+)[ \t]*\r?\n(?:[^]*?\n)??\1[ \t]*(?=\r?\n|$)|^\uFEFF/
/** What common plugins add to MDX: HTML's comments, ids of headings, and mathematics. */
const PLUGIN_SYNTAX =
  /<!--[^]*?-->|\{#[^\s}]+\}|^\$\$[^]*?\$\$|(?<![\w$])\$(?![\s{]|t\()[^$\n]*[^\s$]\$/gm

function attributeOf(out: Excerpt, {name, value}: MdxAttribute): Attribute {
  if (name !== undefined && (typeof value === 'string' || !value))
    return {name, text: value ?? undefined}
  return {name, code: () => out.take(typeof value === 'string' ? value : value!.value)}
}

function writeNode(scripts: Excerpt, out: Excerpt, node: MdxNode): void {
  const {type, name, value = '', position, attributes, children = []} = node
  const start = position?.start.offset ?? out.cursor
  if (type === 'mdxjsEsm') {
    scripts.seek(start).take(value).write('\n;')
  } else if (type === 'mdxFlowExpression' || type === 'mdxTextExpression') {
    out.write('async () => [', start).take(value).write('\n];')
  } else if (name && attributes) {
    out.write('async () => ', start)
    writeElement(
      out,
      name,
      attributes.map(each => attributeOf(out, each))
    )
    out.write(';')
  }
  for (const child of children) writeNode(scripts, out, child)
}

function parseMarkdown(code: string, parser: Parser): MdxNode {
  const processor = parser.createProcessor()
  // Line breaks, since four spaces or one would change what the first line is.
  const markdown = code.replace(NOT_MARKDOWN, found => '\n'.repeat(found.length))
  try {
    return processor.parse(markdown)
  } catch {
    try {
      return processor.parse(
        markdown.replace(PLUGIN_SYNTAX, found =>
          /^\$[^]*Message/.test(found) ? found : blank(found)
        )
      )
    } catch (error) {
      const {message, place, position} = error as Error & {place?: Point; position?: Point}
      throw new MarkupError(message, (place?.start ?? place ?? position?.start)?.offset)
    }
  }
}

/** Each line keeps its indentation and its marks of a quotation. None is left blank, which would end a paragraph. */
function fit({start, end, text}: Splice, code: string, isAttribute: boolean): Splice[] {
  const before = code.slice(code.lastIndexOf('\n', start) + 1, start)
  const depth = /^[\s>*+\-\d.)]*/.exec(before)![0].split('>').length - 1
  const lineBreak = new RegExp(`(\\r?\\n(?:[ \\t]*>){0,${depth}}[ \\t]*)`)
  const splices: Splice[] = []
  for (const [index, part] of code.slice(start, end).split(lineBreak).entries()) {
    const startsLine = part && (index > 0 || /^[\s>]*$/.test(before))
    const filler = !startsLine ? '' : isAttribute ? 'description=""' : '/**/'
    const line = {start, end: start + part.length, text: (index === 0 && text) || filler}
    if (index % 2 === 0 && (part || line.text)) splices.push(line)
    start = line.end
  }
  return splices
}

export const mdx: MarkupKind<Parser> = {
  extension: 'mdx',
  parser: '@mdx-js/mdx',
  routes: [[], ['@mdx-js/rollup'], ['@mdx-js/loader'], ['@mdx-js/esbuild'], ['@astrojs/mdx']].map(
    through => [...through, '@mdx-js/mdx']
  ),
  onlyWarns: true,
  read(code, parser) {
    const [scripts, markup] = [new Excerpt(code, 'jsx'), new Excerpt(code, 'jsx')]
    writeNode(scripts, markup, parseMarkdown(code, parser))
    return [scripts, markup]
  },
  fit
}
