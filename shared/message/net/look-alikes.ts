// Other libraries have a `defaultMessage` too. These are the signs by which theirs is told from ours.
import {type Binding, findBinding} from '../../syntax/bindings'
import {
  initOf,
  isAt,
  isCall,
  isMemberAccess,
  isProperty,
  isSpread,
  keyName,
  literalValue,
  nameOf,
  type Node,
  type Path,
  unwrap,
  withWrappers
} from '../../syntax/tree'

export const OPTIONS_NAME = /(options|opts|config|settings|props|state)$/i
/** Relative paths, and the aliases that no package can be named as. */
const OWN_SPECIFIER = /^([./~#$]|@\/|src\/)/
const DESCRIPTOR_KEY = /^(id|\w+Id|defaultMessage|description|values)$/
const ICU_ARGUMENT = /(?<![{$])\{\s*[a-z]\w*\s*[,}]/i
/** Where an object is handed to the rest of an app, and options seldom stand. */
const HANDS_ON =
  /^(ArrayExpression|ReturnStatement|ArrowFunctionExpression|JSXAttribute|ClassProperty|PropertyDefinition)$/

/** The specifier of the `import` or `require` that a variable comes from, if it comes from one. */
export function specifierOf({declaration}: Binding): string | undefined {
  if (isAt(declaration.parent, 'ImportDeclaration')) return declaration.parent.node.source.value
  const init = unwrap(initOf(declaration.node) ?? declaration.node)
  const [argument] = isCall(init) && nameOf(init.callee) === 'require' ? init.arguments : []
  return argument && String(literalValue(argument))
}

export function isFromPackage(binding: Binding): boolean {
  return !OWN_SPECIFIER.test(specifierOf(binding) ?? '.')
}

export function hasForeignKey(members: Node[]): boolean {
  const isRest = (node: Node): boolean => isSpread(node) || node.type === 'RestElement'
  return members.some(node => !isRest(node) && !DESCRIPTOR_KEY.test(keyName(node) ?? ''))
}

/** The variable with which a chain of members and calls begins. */
function headOf(expression: Node): string | undefined {
  let node = unwrap(expression)
  while (isCall(node) || isMemberAccess(node))
    node = unwrap(isCall(node) ? node.callee : node.object)
  return nameOf(node)
}

/** What a test expects is a copy of a message, and no message of its own. */
export function isExpected(path: Path): boolean {
  for (let outer = path.parent; outer; outer = outer.parent) {
    if (isCall(outer.node) && headOf(outer.node) === 'expect')
      return isMemberAccess(outer.node.callee)
  }
  return false
}

/** The name of the variable, member or prop whose value stands below `owner`. */
function nameGivenBy(owner: Node): string | undefined {
  if (owner.type === 'VariableDeclarator') return nameOf(owner.id)
  if (owner.type === 'AssignmentExpression') return keyName(owner.left) ?? nameOf(owner.left)
  return keyName(owner) ?? ('key' in owner ? nameOf(owner.key) : undefined)
}

/** Who gets the object, or one that holds it, as an argument. `unknown` is a global or a parameter. */
function calleeOf(object: Path): 'package' | 'unknown' | undefined {
  const owner = withWrappers(object).parent!
  if (isProperty(owner.node)) return calleeOf(owner.parent!) === 'package' ? 'package' : undefined
  if (!isCall(owner.node) && owner.node.type !== 'NewExpression') return undefined
  const binding = findBinding(headOf(owner.node.callee) ?? '', object)
  if (!binding || binding.kind === 'parameter') return 'unknown'
  return isFromPackage(binding) ? 'package' : undefined
}

/** Asked only of what has no id, which react-intl could not format, and no translation could name. */
export function looksLikeOptions(path: Path, members: Node[], text: string): boolean {
  const owner = withWrappers(path).parent!.node
  const callee = calleeOf(path)
  const isForeign = hasForeignKey(members)
  if (ICU_ARGUMENT.test(text)) return isForeign && callee === 'package'
  if (members.some(member => keyName(member) === 'description'))
    return callee === 'unknown' || (callee === 'package' && isForeign)
  if (callee || path.node.type === 'JSXOpeningElement') return true
  return OPTIONS_NAME.test(nameGivenBy(owner) ?? '') || (isForeign && !HANDS_ON.test(owner.type))
}
