// Which functions and components take messages, under whatever name a file gives them.
import {type Binding, findBinding} from '../../syntax/bindings'
import type {MessageOptions} from '../message-options'
import {
  initOf,
  isAt,
  isCall,
  isMemberAccess,
  keyName,
  type Node,
  type Path,
  unwrap
} from '../../syntax/tree'
import {writesTo} from '../../syntax/usages'

export const TEXT_KEY = 'defaultMessage'

export type Role = 'format' | 'defineOne' | 'defineMany'

/** A part that some names have in common, and a test of whether one of them stands around it. */
interface Needle {
  part: string
  isName: RegExp
}

export interface Names {
  functions: Map<string, Role>
  components: Set<string>
  /** Matches any text that mentions one of the names. Without a match, a file has nothing to compile. */
  mention: RegExp
  /** Find the same mentions, and faster. */
  needles: Needle[]
  /** Those, and the word `defaultMessage`. */
  widerNeedles: Needle[]
}

type NameOptions = Pick<MessageOptions, 'additionalFunctionNames' | 'additionalComponentNames'>

const namesByOptions = new Map<string, Names>()

function escaped(name: string): string {
  return name.replaceAll('$', '\\$')
}

function mentionOf(name: string): string {
  // Kept to what Rust's regex engine reads too, since Turbopack filters files with it.
  return `${/^\w/.test(name) ? '\\b' : ''}${escaped(name)}${/\w$/.test(name) ? '\\b' : ''}`
}

function needlesFor(names: string[]): Needle[] {
  const partOf = (name: string): string => (name.includes('Message') ? 'Message' : name)
  return [...new Set(names.map(partOf))].map(part => {
    const patterns = names
      .filter(name => partOf(name) === part)
      .map(name => [name.slice(0, name.indexOf(part)), name.slice(name.indexOf(part))].map(escaped))
      .map(([before, rest]) => `(?<=(?<!\\w)${before})${rest}(?!\\w)`)
    return {part, isName: new RegExp(patterns.join('|'), 'y')}
  })
}

/** `Intl.Label` and `i18n.tr` are matched by their last part, as the built-in names are. */
function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

export function namesFor(options: NameOptions): Names {
  const {additionalFunctionNames: functionNames, additionalComponentNames: componentNames} = options
  const key =
    functionNames.length + componentNames.length ? `${functionNames}/${componentNames}` : ''
  let names = namesByOptions.get(key)
  if (!names) {
    const formatters = ['formatMessage', '$formatMessage', '$t', ...functionNames]
    const functions = new Map<string, Role>(formatters.map(name => [lastPart(name), 'format']))
    functions.set('defineMessage', 'defineOne').set('defineMessages', 'defineMany')
    const components = new Set(['FormattedMessage', ...componentNames.map(lastPart)])
    const all = [...functions.keys(), ...components]
    const [needles, widerNeedles] = [needlesFor(all), needlesFor([...all, TEXT_KEY])]
    const mention = new RegExp(all.map(mentionOf).join('|'))
    namesByOptions.set(key, (names = {functions, components, mention, needles, widerNeedles}))
  }
  return names
}

/** An offset inside each mention of a name, in no order, and no more than `most` of them. */
export function findMentions(code: string, needles: Needle[], most = Infinity): number[] {
  const offsets: number[] = []
  for (const {part, isName} of needles) {
    for (let at = code.indexOf(part); at >= 0; at = code.indexOf(part, at + 1)) {
      isName.lastIndex = at
      if (isName.test(code) && offsets.push(at) >= most) return offsets
    }
  }
  return offsets
}

/** Whether a file names a function or component that takes messages, and so may need compiling. */
export function mayHoldSites(code: string, options: NameOptions): boolean {
  return findMentions(code, namesFor(options).needles, 1).length > 0
}

/** Whether a file may hold messages, be they compiled or only reported. */
export function mayHoldMessages(code: string, options: NameOptions): boolean {
  return findMentions(code, namesFor(options).widerNeedles, 1).length > 0
}

/** Whether a file may hold messages or the pragma. Any other is never parsed or walked. */
export function needsParsing(code: string, options: MessageOptions): boolean {
  const {pragma} = options
  return (
    mayHoldMessages(code, options) ||
    (pragma !== undefined && code.includes(pragma.replace(/^@/, '')))
  )
}

/** The longest chain of renamings that is followed. */
export const MAX_ALIASES = 10

/** Whether a variable is named as compilers name theirs. */
export function isTemporary(name: string): boolean {
  return name.startsWith('_')
}

function aliasedName(
  binding: Binding,
  wanted: (name: string) => boolean,
  hops: number
): string | undefined {
  const {declaration, keys, kind} = binding
  const init = initOf(declaration.node)
  if (kind === 'variable' && !init && isTemporary(binding.name)) {
    // A compiled `intl.formatMessage?.(…)` goes through a temporary that is assigned once.
    const [write, ...others] = writesTo(binding)
    if (!isAt(write, 'AssignmentExpression') || write.node.operator !== '=' || others.length > 0)
      return undefined
    const assigned = unwrap(write.node.right)
    const isGuarded =
      assigned.type === 'ConditionalExpression' &&
      assigned.consequent.type === 'UnaryExpression' &&
      assigned.consequent.operator === 'void'
    return findName(isGuarded ? assigned.alternate : assigned, write, wanted, hops)
  }
  const name = keys.length > 0 ? keys.at(-1) : init && findName(init, declaration, wanted, hops)
  if (!name || !wanted(name)) return undefined
  return kind === 'import' || writesTo(binding).length === 0 ? name : undefined
}

/**
 * The wanted name that an expression goes by: its own, that of the member it reads, or the one
 * it had before an import, destructuring or an assignment renamed it.
 */
export function findName(
  expression: Node,
  path: Path,
  wanted: (name: string) => boolean,
  hops = MAX_ALIASES
): string | undefined {
  const node = unwrap(expression)
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
    if (wanted(node.name)) return node.name
    const binding = hops > 0 ? findBinding(node.name, path) : undefined
    return binding && aliasedName(binding, wanted, hops - 1)
  }
  if (isMemberAccess(node) || node.type === 'JSXMemberExpression') {
    const name = keyName(node)
    return name !== undefined && wanted(name) ? name : undefined
  }
  // Compilers write an imported function as `(0, module.name)`.
  if (node.type === 'SequenceExpression')
    return findName(node.expressions.at(-1)!, path, wanted, hops)
  if (isCall(node) && isMemberAccess(node.callee) && keyName(node.callee) === 'bind') {
    return node.arguments.length > 1 ? undefined : findName(node.callee.object, path, wanted, hops)
  }
  return undefined
}
