// Which functions and components take messages, under whatever name a file gives them.
import {type Binding, findBinding} from './bindings'
import type {MessageOptions} from './message-options'
import {isCall, isMemberAccess, type Node, type Path, spelledName, unwrap} from './tree'
import {writesTo} from './usages'

export type Role = 'format' | 'defineOne' | 'defineMany'

export interface Names {
  functions: Map<string, Role>
  components: Set<string>
  /** Matches any text that mentions one of the names. Without a match, a file has no message. */
  mention: RegExp
}

type NameOptions = Pick<MessageOptions, 'additionalFunctionNames' | 'additionalComponentNames'>

const namesByOptions = new Map<string, Names>()

function mentionOf(name: string): string {
  const escaped = name.replaceAll('$', '\\$')
  // Kept to what Rust's regex engine reads too, since Turbopack filters files with it.
  return `${/^\w/.test(name) ? '\\b' : ''}${escaped}${/\w$/.test(name) ? '\\b' : ''}`
}

/** `Intl.Label` and `i18n.tr` are matched by their last part, as the built-in names are. */
function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

export function namesFor(options: NameOptions): Names {
  const key = `${options.additionalFunctionNames}/${options.additionalComponentNames}`
  let names = namesByOptions.get(key)
  if (!names) {
    const formatters = ['formatMessage', '$formatMessage', '$t', ...options.additionalFunctionNames]
    const functions = new Map<string, Role>(formatters.map(name => [lastPart(name), 'format']))
    functions.set('defineMessage', 'defineOne').set('defineMessages', 'defineMany')
    const components = new Set([
      'FormattedMessage',
      ...options.additionalComponentNames.map(lastPart)
    ])
    const mention = new RegExp([...functions.keys(), ...components].map(mentionOf).join('|'))
    namesByOptions.set(key, (names = {functions, components, mention}))
  }
  return names
}

export function mayHoldMessages(code: string, options: NameOptions): boolean {
  return namesFor(options).mention.test(code)
}

/** Whether a file may hold messages or the pragma. Any other is never parsed or walked. */
export function needsParsing(code: string, options: MessageOptions): boolean {
  const {pragma} = options
  return (
    mayHoldMessages(code, options) ||
    (pragma !== undefined && code.includes(pragma.replace(/^@/, '')))
  )
}

const MAX_ALIASES = 10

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
  const {init} = declaration.node
  if (kind === 'variable' && !init && isTemporary(binding.name)) {
    // A compiled `intl.formatMessage?.(…)` goes through a temporary that is assigned once.
    const [write, ...others] = writesTo(binding)
    if (write?.node.operator !== '=' || others.length > 0) return undefined
    const assigned = unwrap(write.node.right)
    const isGuarded =
      assigned.type === 'ConditionalExpression' && assigned.consequent.operator === 'void'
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
  hops = 0
): string | undefined {
  const node = unwrap(expression)
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
    if (wanted(node.name)) return node.name
    const binding = hops < MAX_ALIASES ? findBinding(node.name, path) : undefined
    return binding && aliasedName(binding, wanted, hops + 1)
  }
  if (isMemberAccess(node) || node.type === 'JSXMemberExpression') {
    const name = spelledName(node.property, node.computed)
    return name !== undefined && wanted(name) ? name : undefined
  }
  // Compilers write an imported function as `(0, module.name)`.
  if (node.type === 'SequenceExpression')
    return findName(node.expressions.at(-1)!, path, wanted, hops)
  if (isCall(node) && isMemberAccess(node.callee) && node.callee.property.name === 'bind') {
    return node.arguments.length > 1 ? undefined : findName(node.callee.object, path, wanted, hops)
  }
  return undefined
}
