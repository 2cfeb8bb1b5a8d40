import type {Binding} from '../../syntax/bindings'
import {initOf, isAt, isCall, literalValue, nameOf, unwrap} from '../../syntax/tree'

/** Relative paths, and the aliases that no package can be named as. */
const OWN_SPECIFIER = /^([./~#$]|@\/|src\/)/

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
