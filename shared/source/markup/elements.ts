// Writes the elements of markup into an excerpt.
import type {Excerpt, Span} from './excerpt'

export interface Attribute {
  /** Unset for a spread, whose `code` begins with its dots. */
  name?: string
  /** Writes what stands between the attribute's braces. */
  code?: () => void
  /** The value of a string, where the markup reads it otherwise than JSX does. */
  text?: string
}

const VALUE = /\s*=[\s>]*?(?:("[^"]*"|'[^']*'|`)|([^\s>"']+))/y
/** After white space, comments, and the marks of a quotation in Markdown. */
const CLOSING_BRACE = /(?:\s|(?<=\n[\s>]*)>|\/\*(?:(?!\*\/)[^])*\*\/|\/\/.*\n)*\}/y

function writeName(out: Excerpt, name: string, isValid: boolean): void {
  const start = out.find(name)
  out.write(isValid ? name : '_', start, start + name.length)
}

/** Braces are optional around a template literal, and a lone `{name}` has its name inside them. */
function writeCode(out: Excerpt, opening: string, code: () => void): void {
  out.write(opening)
  code()
  CLOSING_BRACE.lastIndex = out.cursor
  out.write('\n}', out.cursor, CLOSING_BRACE.test(out.code) ? CLOSING_BRACE.lastIndex : out.cursor)
}

function writeAttribute(out: Excerpt, {name, code, text}: Attribute): void {
  out.write(' ')
  if (name === undefined) return writeCode(out.seek(out.find('{')), '{', code!)
  const start = out.find(name)
  VALUE.lastIndex = start + name.length
  const [whole, quoted, bare] = VALUE.exec(out.code) ?? []
  const end = VALUE.lastIndex
  if (code && !whole) {
    out.write(`${name}={`, out.code.lastIndexOf('{', start)).seek(start)
    return writeCode(out, '', code)
  }
  writeName(out, name, /^[a-z_$][\w$-]*$/i.test(name))
  if (code) return writeCode(out.seek(out.find('=') + 1), '={', code)
  if (!whole) return
  const value = text === undefined ? (quoted ?? `"${bare}"`) : `{${JSON.stringify(text)}}`
  out.write('=').write(value, end - (quoted ?? bare!).length, end)
}

/** Writes the next opening tag as a JSX element with no children. A fragment has no name. */
export function writeElement(out: Excerpt, name: string, attributes: Attribute[]): void {
  const start = out.find('<')
  out.write('<', start, start + 1)
  writeName(out, name, /^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i.test(name))
  for (const attribute of attributes) writeAttribute(out, attribute)
  out.write('/>', out.cursor, out.find('>') + 1)
}

/**
 * Where elements are not React's, a text on one is no message that we compile. As a plain object,
 * it is at least reported.
 */
export function writeAsObject(out: Excerpt, {start, end}: Span, texts: Map<string, string>): void {
  const defaultMessage = texts.get('defaultMessage') ?? texts.get('default-message')
  if (!defaultMessage) return
  const object = JSON.stringify({id: texts.get('id'), defaultMessage})
  out.write(';(').write(object, start, end).write(');')
}

/** A variable that the markup binds is no constant. */
export function writeAssignment(out: Excerpt, target: string): void {
  if (/^\s*[\w$]+(\.[\w$]+)*\s*$/.test(target)) out.write(`;${target} = _;`)
}
