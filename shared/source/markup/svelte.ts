import {writeAsObject, writeAssignment} from './elements'
import {blank, Excerpt, languageNamed, type Span} from './excerpt'
import {MarkupError, type MarkupKind, type UnreadPart} from './markup-kind'

/** The tree that Svelte 3, 4 and 5 have in common. */
interface TemplateNode extends Span {
  type: string
  name?: string
  data?: string
  expression?: Span | null
  key?: Span | null
  tag?: Span | string
  context?: Span | null
  index?: string
  parameters?: Span[]
  /** An attribute's parts, or the pattern of `{:then}`. */
  value?: TemplateNode[] | Span | boolean | null
  error?: Span | null
  attributes?: TemplateNode[]
  children?: TemplateNode[]
  else?: TemplateNode
  pending?: TemplateNode
  then?: TemplateNode
  catch?: TemplateNode
}
interface Parser {
  parse(
    code: string,
    options: {modern: false}
  ): {html: TemplateNode; instance?: Span; module?: Span}
}

const SCRIPT_OR_STYLE =
  /<!--[^]*?-->|(?<![`'"])(<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?(?<!\/)>)([^]*?)(?=<\/\2\s*>)/g
const LANG = /\s(?:lang=["']?|type=["']?text\/)(\w+)/
const PROP = /\bexport\s+(?:let|var)\s+([\w$]+)/g

function writeExpression(out: Excerpt, span: Span | string | null | undefined): void {
  if (span && typeof span === 'object')
    out.write(';[', span.start).copy(span.start, span.end).write('];')
}

/** Writes `inner` in a scope that has these names. */
function writeScope(
  out: Excerpt,
  names: (Span | string | null | undefined)[],
  inner: () => void
): void {
  out.write(';async (')
  for (const name of names) {
    if (typeof name === 'string') out.write(`${name},`)
    else if (name) out.copy(name.start, name.end).write(',')
  }
  out.write(') => {')
  inner()
  out.write('};')
}

function textsOf(attributes: TemplateNode[]): Map<string, string> {
  const textOf = (parts: TemplateNode[]): string => parts.map(part => part.data ?? '…').join('')
  const written = attributes.filter(
    ({value}) => Array.isArray(value) && value.some(part => part.data)
  )
  return new Map(written.map(({name, value}) => [name!, textOf(value as TemplateNode[])]))
}

function writeNode(out: Excerpt, node: TemplateNode | undefined): void {
  if (!node || node.type === 'Let') return
  const {type, start, end, expression, value, attributes = [], children = []} = node
  if (type === 'ConstTag' || type === 'DeclarationTag') {
    out
      .write(';')
      .copy(start + out.code.slice(start, end).search(/\w/), end - 1)
      .write('\n;')
    return
  }
  if (type !== 'SnippetBlock') writeExpression(out, expression)
  if (type === 'Binding') writeAssignment(out, out.code.slice(expression!.start, expression!.end))
  writeExpression(out, node.tag)
  writeAsObject(out, node, textsOf(attributes))
  for (const part of [...attributes, ...(Array.isArray(value) ? value : [])]) writeNode(out, part)

  const lets = attributes
    .filter(each => each.type === 'Let')
    .map(each => each.expression ?? each.name)
  if (children.length > 0) {
    writeScope(out, [node.context, node.index, ...(node.parameters ?? []), ...lets], () => {
      writeExpression(out, node.key)
      for (const child of children) writeNode(out, child)
    })
  }
  writeNode(out, node.else ?? node.pending)
  if (type !== 'AwaitBlock') return
  writeScope(out, [value as Span | null], () => writeNode(out, node.then))
  writeScope(out, [node.error], () => writeNode(out, node.catch))
}

function readScript(code: string, found: RegExpExecArray, isOwn: boolean): Excerpt | UnreadPart {
  const [, tag = '', , content = ''] = found
  const [start, end] = [found.index + tag.length, found.index + tag.length + content.length]
  // A script inside an element goes to the browser as it is.
  if (!isOwn) return {lang: 'plain HTML', start, end}
  const lang = LANG.exec(tag)?.[1]
  const language = languageNamed(lang)
  if (!language) return {lang: lang!, start, end}
  const out = new Excerpt(code, language).copy(start, end).write('\n')
  for (const [, prop] of content.matchAll(PROP)) writeAssignment(out, prop!)
  return out
}

function parseMarkup(code: string, parser: Parser): ReturnType<Parser['parse']> {
  // Scripts and styles may be in languages that only a preprocessor reads.
  const markup = code.replace(
    SCRIPT_OR_STYLE,
    (whole, tag?: string, _?: string, content?: string) => (tag ? tag + blank(content!) : whole)
  )
  try {
    // Svelte drops a byte-order mark, and would count from after it.
    return parser.parse(markup.replace(/^\uFEFF/, ' '), {modern: false})
  } catch (error) {
    const {message, start} = error as Error & {start?: {character: number}}
    throw new MarkupError(message.split('\n')[0]!, start?.character)
  }
}

export const svelte: MarkupKind<Parser> = {
  extension: 'svelte',
  parser: 'svelte',
  routes: [['svelte/compiler']],
  read(code, parser) {
    const {html, module, instance} = parseMarkup(code, parser)
    const out = new Excerpt(code, 'ts').seek(html.start ?? 0)
    writeNode(out, html)
    const own = [module?.start, instance?.start]
    const scripts = [...code.matchAll(SCRIPT_OR_STYLE)].filter(found => found[2] === 'script')
    return [...scripts.map(found => readScript(code, found, own.includes(found.index))), out]
  }
}
