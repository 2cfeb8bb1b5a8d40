import {writeAsObject, writeAssignment} from './elements'
import {Excerpt, languageNamed, type Span} from './excerpt'
import {withoutQuotes} from './inert-code'
import {MarkupError, type MarkupKind, type UnreadPart} from './markup-kind'

interface Located {
  loc: {start: {offset: number}; end: {offset: number}}
}
interface Expression extends Located {
  content: string
  isStatic?: boolean
}
/** An attribute has a `value`, and a directive an `exp`. */
interface Prop extends Located {
  name: string
  value?: {content: string}
  arg?: Expression
  exp?: Expression
}
interface TemplateNode extends Located {
  content?: string | Expression
  props?: Prop[]
  children?: TemplateNode[]
}
/** Vue 2 gives `start` and `end`, and no tree. */
interface Block extends Partial<Located> {
  lang?: string
  start?: number
  end?: number
  ast?: TemplateNode
}
interface Descriptor {
  template: Block | null
  script: Block | null
  scriptSetup: Block | null
}
interface Parser {
  parse(
    source: unknown,
    options?: object
  ): Descriptor & {descriptor?: Descriptor; errors: (Error & Partial<Located>)[]}
}

const ENTITY = /(&#?\w+;)/
const LOOP = /^\s*\(?([^]*?)\)?\s+(?:in|of)\s+(?=\S)/

/** Copies an expression, in which Vue has decoded the entities. */
function writeDecoded(out: Excerpt, {content, loc}: Expression, skipped = 0): Excerpt {
  const written = out.code.slice(loc.start.offset + skipped, loc.end.offset)
  let rest = content.slice(skipped)
  out.seek(loc.start.offset + skipped)
  written.split(ENTITY).forEach((part, index) => {
    const isDecoded = index % 2 === 1 && (part === '&amp;' || !rest.startsWith(part))
    const text = isDecoded ? ([...rest.slice(0, 2)][0] ?? '') : part
    out.write(text, out.cursor, out.cursor + part.length)
    rest = rest.slice(text.length)
  })
  return out
}

function writeExpression(out: Excerpt, expression: Expression, skipped?: number): void {
  writeDecoded(out.write(';[', expression.loc.start.offset), expression, skipped).write('\n];')
}

function writeDirective(out: Excerpt, {name, arg, exp}: Prop): void {
  if (arg && !arg.isStatic) out.write(`;[${arg.content}];`, arg.loc.start.offset)
  if (name === 'slot' || name === 'for') return
  if (!exp) {
    // `:page-title` is short for `:page-title="pageTitle"`.
    const variable = arg?.content.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
    if (
      name === 'bind' &&
      /^[\w$]+$/.test(variable ?? '') &&
      !/^(class|for|default)$/.test(variable!)
    )
      out.write(`;[${variable}];`, arg!.loc.start.offset, arg!.loc.end.offset)
  } else if (name === 'on' && arg && exp.content.includes(';')) {
    writeDecoded(out.write(';() => {'), exp).write('\n};')
  } else {
    writeExpression(out, exp)
    if (name === 'model') writeAssignment(out, exp.content)
  }
}

function writeNode(out: Excerpt, {content, props = [], children = [], loc}: TemplateNode): void {
  if (typeof content === 'object') writeExpression(out, content)
  const [loop, slot] = ['for', 'slot'].map(name => props.find(each => each.name === name)?.exp)
  if (loop) {
    const [head = '', names = ''] = LOOP.exec(loop.content) ?? []
    writeExpression(out, loop, head.length)
    // A loop may leave names out, as in `(, index) in list`.
    out.write(`;([${names}]) => {`)
  }
  const texts = props.flatMap(({name, value}) => (value ? [[name, value.content] as const] : []))
  writeAsObject(out, spanOf({loc}), new Map(texts))
  for (const prop of props) writeDirective(out, prop)
  if (slot) writeDecoded(out.write(';('), slot).write(') => {')
  for (const child of children) writeNode(out, child)
  out.write(`${slot ? '};' : ''}${loop ? '};' : ''}`)
}

function spanOf({loc, start = 0, end = 0}: Block): Span {
  return loc ? {start: loc.start.offset, end: loc.end.offset} : {start, end}
}

function readScript(code: string, block: Block): Excerpt | UnreadPart {
  const language = languageNamed(block.lang)
  const {start, end} = spanOf(block)
  return language ? new Excerpt(code, language).copy(start, end) : {lang: block.lang!, start, end}
}

function readTemplate(code: string, block: Block): Excerpt | UnreadPart {
  const {lang = 'html', ast} = block
  if (lang !== 'html' || !ast) return {lang: lang === 'html' ? 'Vue 2' : lang, ...spanOf(block)}
  const out = new Excerpt(code, 'ts').write('async () => {', spanOf(block).start)
  for (const child of ast.children ?? []) writeNode(out, child)
  return out.write('}')
}

export const vue: MarkupKind<Parser> = {
  extension: 'vue',
  parser: '@vue/compiler-sfc',
  routes: [['vue/compiler-sfc'], ['@vue/compiler-sfc'], ['nuxt', 'vue/compiler-sfc']],
  read(code, parser) {
    const settings = {sourceMap: false, templateParseOptions: {prefixIdentifiers: false}}
    const isVue2 = 'parseComponent' in parser
    const result = isVue2 ? parser.parse({source: code, ...settings}) : parser.parse(code, settings)
    const error = result.errors.find(each => each.loc)
    if (error) throw new MarkupError(error.message, error.loc!.start.offset)
    const {script, scriptSetup, template} = result.descriptor ?? result
    return [
      ...[script, scriptSetup].flatMap(block => (block ? readScript(code, block) : [])),
      ...(template ? [readTemplate(code, template)] : [])
    ]
  },
  fit: splice => [{...splice, text: withoutQuotes(splice.text)}]
}
