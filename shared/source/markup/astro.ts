// Astro has two compilers: one in Go up to Astro 6, and one in Rust from Astro 7 on.
import {type Attribute, writeElement} from './elements'
import {Excerpt} from './excerpt'
import {MarkupError, type MarkupKind} from './markup-kind'

interface GoAttribute {
  kind: 'quoted' | 'empty' | 'expression' | 'spread' | 'shorthand' | 'template-literal'
  name: string
  value: string
}
interface GoNode {
  type: string
  name?: string
  value?: string
  position?: {start: {offset: number}}
  attributes?: GoAttribute[]
  children?: GoNode[]
}
interface RustNode {
  type: string
  start: number
  end: number
  name?: RustNode
  value?: RustNode | null
  expression?: RustNode
  argument?: RustNode
  program?: RustNode
  frontmatter?: RustNode | null
  openingElement?: RustNode
  attributes?: RustNode[]
  children?: RustNode[]
}
interface Problem {
  severity: number | string
  text: string
  labels?: {start: number}[]
}
interface Parser {
  parse(code: string, options: object): {ast: GoNode | RustNode; diagnostics: Problem[]}
}
interface Reading {
  out: Excerpt
  /** Turns a compiler's offset into one of the file's text. */
  at: (offset: number) => number
  script: (isOwnModule: boolean) => Excerpt
}

const NOT_A_SCRIPT =
  /\stype=(?!["']?(module|(text|application)\/(javascript|typescript|partytown))\b)/

function goAttribute(out: Excerpt, {kind, name, value}: GoAttribute): Attribute {
  if (kind === 'quoted' || kind === 'empty') return {name}
  if (kind === 'spread') return {code: () => out.take('...').take(name)}
  if (kind === 'template-literal') return {name, code: () => out.take(`\`${value}\``)}
  if (kind === 'expression')
    return {name, code: () => out.write(isEmpty(value) ? '_' : '').take(value)}
  if (isEmpty(name)) return {code: () => out.write('..._').take(name)}
  return {name: name.trim(), code: () => out.take(name.trim())}
}

function isEmpty(code: string): boolean {
  return !code.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').trim()
}

/** Its texts are code. Elements may stand side by side where JavaScript takes one value, and become a list. */
function writeGoExpression(reading: Reading, children: GoNode[]): void {
  const {out, at} = reading
  let isInList = false
  out.write('[')
  for (const child of children) {
    const {type, value = '', position} = child
    if (type !== 'text') {
      if (!isInList) out.write('[')
      isInList = true
      writeGoNode(reading, child)
    } else if (value.trim() || !isInList) {
      if (isInList) out.write(']')
      isInList = false
      const start = at(position?.start.offset ?? 0)
      if (out.code.startsWith(value.split('\n', 1)[0]!, start)) out.seek(start)
      out.take(value)
    }
  }
  out.write(isInList ? ']],' : '\n],')
}

function writeGoNode(reading: Reading, node: GoNode): void {
  const {out, at, script} = reading
  const {type, name, value = '', position, attributes = [], children = []} = node
  if (type === 'frontmatter') return void script(false).take(value)
  if (type === 'expression') return writeGoExpression(reading, children)

  const start = position ? at(position.start.offset) : out.cursor
  // Only with attributes, since the compiler adds elements that HTML implies and the file lacks.
  const tag = attributes.length > 0 ? out.code.indexOf(`<${name}`, Math.max(start - 1, 0)) : -1
  if (tag >= 0) {
    const written = attributes.map(each => goAttribute(out, each))
    writeElement(out.seek(tag), name!, written)
    out.write(',')
  }
  if (name !== 'script') return children.forEach(child => writeGoNode(reading, child))
  const isData = tag >= 0 && NOT_A_SCRIPT.test(out.code.slice(tag, out.cursor))
  if (children[0]?.value && !isData) script(true).seek(start).take(children[0].value)
}

function elementsIn(value: unknown): RustNode[] {
  if (typeof value !== 'object' || value === null) return []
  const node = value as RustNode
  return /^JSX(Element|Fragment)$/.test(node.type)
    ? [node]
    : Object.values(value).flatMap(elementsIn)
}

function writeRustCode(reading: Reading, expression: RustNode): void {
  const {out, at} = reading
  out.seek(at(expression.start))
  for (const element of elementsIn(expression).sort((a, b) => a.start - b.start)) {
    out.copy(out.cursor, at(element.start)).write('[')
    writeRustNode(reading, element)
    out.write(']', at(element.end))
  }
  out.copy(out.cursor, at(expression.end))
}

function rustAttribute(reading: Reading, {name, value, argument}: RustNode): Attribute {
  const {out, at} = reading
  const code = argument ?? value?.expression
  return {
    name: name && out.code.slice(at(name.start), at(name.end)).replace(/[{}]/g, ''),
    code:
      code &&
      (() => {
        out.write(argument ? '...' : code.type === 'JSXEmptyExpression' ? '_' : '')
        writeRustCode(reading, code)
      })
  }
}

function writeRustNode(reading: Reading, node: RustNode): void {
  const {out, at, script} = reading
  const {type, program, expression, openingElement: tag} = node
  if (program) script(type === 'AstroScript').copy(at(program.start), at(program.end))
  if (expression) {
    out.write('[')
    writeRustCode(reading, expression)
    out.write('\n],')
  }
  if (tag) {
    const name = out.code.slice(at(tag.name!.start), at(tag.name!.end))
    writeElement(
      out.seek(at(tag.start)),
      name,
      tag.attributes!.map(each => rustAttribute(reading, each))
    )
    out.write(',')
    const [text] = name === 'script' ? node.children! : []
    if (text?.type === 'JSXText' && !NOT_A_SCRIPT.test(out.code.slice(at(tag.start), at(tag.end))))
      script(true).copy(at(text.start), at(text.end))
  }
  for (const child of node.children ?? []) writeRustNode(reading, child)
}

/** From offsets in UTF-8 to those of the text. */
function offsetsOfBytes(code: string): (offset: number) => number {
  const offsets: number[] = []
  let index = 0
  for (const char of code) {
    for (let bytes = Buffer.byteLength(char); bytes > 0; bytes--) offsets.push(index)
    index += char.length
  }
  return offset => offsets[offset] ?? code.length
}

export const astro: MarkupKind<Parser> = {
  extension: 'astro',
  parser: '@astrojs/compiler',
  routes: [
    ['astro', '@astrojs/compiler-rs'],
    ['astro', '@astrojs/compiler/sync'],
    ['@astrojs/compiler/sync'],
    ['@astrojs/compiler-rs']
  ],
  onlyWarns: true,
  read(code, parser) {
    const text = code.replace(/^\uFEFF/, '\n')
    const {ast, diagnostics} = parser.parse(text, {position: true})
    // Early versions of the compiler in Rust count bytes, as the one in Go does.
    const countsBytes = ('end' in ast ? ast.end : Infinity) > code.length
    const ofBytes = offsetsOfBytes(text)
    const error = diagnostics.find(({severity}) => severity === 1 || severity === 'error')
    if (error) throw new MarkupError(error.text, ofBytes(error.labels?.[0]?.start ?? 0))

    const out = new Excerpt(code, 'tsx').write('async () => [')
    const scripts: Excerpt[] = []
    function script(isOwnModule: boolean): Excerpt {
      scripts.push(Object.assign(new Excerpt(code, 'ts'), {isOwnModule}))
      return scripts.at(-1)!
    }
    const reading = {out, script, at: countsBytes ? ofBytes : (offset: number) => offset}
    if ('end' in ast) {
      const {frontmatter, body} = ast as RustNode & {body: RustNode[]}
      for (const node of [frontmatter ?? [], body].flat()) writeRustNode(reading, node)
    } else {
      writeGoNode(reading, ast)
    }
    return [...scripts, out.write(']')]
  }
}
