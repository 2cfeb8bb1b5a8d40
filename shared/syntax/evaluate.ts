// Works out the value of an expression from the syntax alone. None of the user's code runs.
import {LIMITS} from '../diagnostics/limits'
import {type Binding, findBinding} from './bindings'
import {
  type Call,
  enumMembers,
  initOf,
  isCall,
  isMemberAccess,
  isSpread,
  isWrapper,
  keyName,
  literalValue,
  nameOf,
  type Node,
  type NodeOf,
  type Path,
  remembered,
  spelledName,
  unwrap,
  valueOf
} from './tree'
import {findMutation, writesTo} from './usages'
import {checkSize, isObject, join, member, type NotStatic, sizeOf, Stop} from './values'

export type Evaluation = {static: true; value: unknown} | NotStatic

/** Where names are looked up, and how deep the evaluation is. */
interface Frame {
  path: Path
  depth: number
}

function sum(node: Node, frame: Frame): unknown {
  // A long chain of `+` nests to the left, one level for each term.
  const terms: Node[] = []
  let first: Node = node
  for (; first.type === 'BinaryExpression' && first.operator === '+'; first = unwrap(first.left)) {
    terms.push(first.right)
  }
  let total = valueAt(first, frame)
  for (const term of terms.reverse()) {
    const next = valueAt(term, frame)
    if (isObject(total) || isObject(next)) throw new Stop(node)
    checkSize(sizeOf(total) + sizeOf(next), node)
    total = (total as string) + (next as string)
  }
  return total
}

function template(node: NodeOf<'TemplateLiteral'>, frame: Frame, form: 'cooked' | 'raw'): string {
  const parts = node.quasis.flatMap((quasi, index) => {
    const text = quasi.value[form]
    if (typeof text !== 'string') throw new Stop(node)
    const expression = node.expressions[index]
    const written = form === 'raw' ? text.replace(/\r\n?/g, '\n') : text
    return expression ? [written, valueAt(expression, frame)] : [written]
  })
  return parts.length === 1 ? (parts[0] as string) : join(parts, '', node)
}

function list(items: (Node | null)[], node: Node, frame: Frame): unknown[] {
  let values: unknown[] = []
  for (const item of items) {
    if (!item) throw new Stop(node)
    if (!isSpread(item)) {
      values.push(valueAt(item, frame))
      continue
    }
    const spread = valueAt(item.argument, frame)
    if (!Array.isArray(spread)) throw new Stop(item)
    checkSize(values.length + spread.length, node)
    values = values.concat(spread)
  }
  return values
}

function object(node: NodeOf<'ObjectExpression'>, frame: Frame): unknown {
  const entries = node.properties.flatMap((property): [string, unknown][] => {
    if (isSpread(property)) return Object.entries(valueAt(property.argument, frame) ?? {})
    const value = valueOf(property)
    const key = keyName(property) ?? valueAt(property.key, frame)
    if (!value || isObject(key)) throw new Stop(property)
    return [[String(key), valueAt(value, frame)]]
  })
  return Object.fromEntries(entries)
}

function isBuiltIn(node: Node, owner: string, name: string, path: Path): boolean {
  return (
    isMemberAccess(node) &&
    nameOf(node.object) === owner &&
    keyName(node) === name &&
    !findBinding(owner, path)
  )
}

function knownMethod(call: Call, path: Path): 'freeze' | 'concat' | 'join' | 'trim' | undefined {
  const callee = unwrap(call.callee)
  if (isBuiltIn(callee, 'Object', 'freeze', path)) return 'freeze'
  const name = keyName(callee)
  return name === 'concat' || name === 'join' || name === 'trim' ? name : undefined
}

function call(node: Call, frame: Frame): unknown {
  const method = knownMethod(node, frame.path)
  const callee = unwrap(node.callee)
  if (!method || !isMemberAccess(callee)) throw new Stop(node)
  if (method === 'freeze') return list(node.arguments, node, frame)[0]

  const target = valueAt(callee.object, frame)
  const args = list(node.arguments, node, frame)
  if (method === 'join' && Array.isArray(target)) {
    const separator = args[0] === undefined ? ',' : join([args[0]], '', node)
    const parts = target.map(part => part ?? '')
    return join(parts, separator, node)
  }
  if (typeof target !== 'string' || method === 'join') throw new Stop(node)
  return method === 'trim' ? target.trim() : join([target, ...args], '', node)
}

/** Whether a declarator's object is `as const` or frozen. */
export function isReadOnly(path: Path): boolean {
  let init = initOf(path.node) ?? path.node
  for (; isWrapper(init); init = init.expression) {
    const type = 'typeAnnotation' in init ? init.typeAnnotation : undefined
    if (type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'const') return true
    if (init.type === 'AsConstExpression') return true
  }
  return isCall(init) && isBuiltIn(init.callee, 'Object', 'freeze', path)
}

/** The common reasons why a variable has no static value, found without the cost of a throw. */
function evidentStop(binding: Binding, use: Node): Stop | undefined {
  const {declaration, kind, keys, certain} = binding
  if (kind === 'import') return new Stop(use, 'which comes from another file', true)
  if (kind === 'enum' && certain) return undefined
  const written = initOf(declaration.node)
  if (!written || !certain || keys.includes(undefined)) return new Stop(use)
  if (writesTo(binding).length > 0) return new Stop(use, 'which is assigned again')
  const init = unwrap(written)
  if (!isCall(init) || knownMethod(init, declaration)) return undefined
  return new Stop(use, undefined, init.callee.type === 'Identifier')
}

function declaredValue(binding: Binding, use: Node, depth: number): unknown {
  const {declaration, keys} = binding
  const frame = {path: declaration, depth}
  if (declaration.node.type === 'TSEnumDeclaration') {
    const withValue = enumMembers(declaration.node).filter(each => each.initializer)
    return Object.fromEntries(
      withValue.map(each => [spelledName(each.id)!, valueAt(each.initializer!, frame)])
    )
  }
  const init = initOf(declaration.node)!
  const value = keys.reduce((whole, key) => member(whole, key, use), valueAt(init, frame))
  if (isObject(value) && findMutation(binding, value, isReadOnly(declaration))) {
    throw new Stop(use, 'which other code may change')
  }
  return value
}

function variable(node: NodeOf<'Identifier'>, {path, depth}: Frame): Evaluation {
  const binding = findBinding(node.name, path)
  if (!binding) return node.name === 'undefined' ? {static: true, value: undefined} : new Stop(node)
  // A cycle of constants ends at the limit on depth.
  const result = remembered(
    path,
    binding,
    () => evidentStop(binding, node) ?? attempt(() => declaredValue(binding, node, depth))
  )
  return result.static ? result : new Stop(node, result.reason, result.isOpaque)
}

function valueAt(expression: Node, outer: Frame): unknown {
  const node = unwrap(expression)
  const literal = literalValue(node)
  if (literal !== undefined) return literal
  const frame = {path: outer.path, depth: outer.depth + 1}
  if (frame.depth > LIMITS.evaluationDepth) {
    throw new Stop(node, `which nests past the limit of ${LIMITS.evaluationDepth} levels`)
  }

  if (isCall(node)) return call(node, frame)
  if (isMemberAccess(node)) {
    const whole = valueAt(node.object, frame)
    return member(whole, keyName(node) ?? valueAt(node.property, frame), node)
  }
  switch (node.type) {
    case 'Identifier': {
      const result = variable(node, frame)
      if (!result.static) throw new Stop(node, result.reason)
      return result.value
    }
    case 'TemplateLiteral':
      return template(node, frame, 'cooked')
    case 'TaggedTemplateExpression':
      if (isBuiltIn(node.tag, 'String', 'raw', frame.path))
        return template(node.quasi, frame, 'raw')
      break
    case 'ObjectExpression':
      return object(node, frame)
    case 'ArrayExpression':
      return list(node.elements, node, frame)
    case 'ConditionalExpression':
      return valueAt(valueAt(node.test, frame) ? node.consequent : node.alternate, frame)
    case 'LogicalExpression': {
      const left = valueAt(node.left, frame)
      if (node.operator === '??') return left ?? valueAt(node.right, frame)
      return Boolean(left) === (node.operator === '||') ? left : valueAt(node.right, frame)
    }
    case 'BinaryExpression':
      if (node.operator === '+') return sum(node, frame)
      break
    case 'UnaryExpression': {
      const operand = valueAt(node.argument, frame)
      if (node.operator === '!') return !operand
      if (node.operator === 'void') return undefined
      if (node.operator === '-' && typeof operand === 'number') return -operand
    }
  }
  throw new Stop(node)
}

function attempt(compute: () => unknown): Evaluation {
  try {
    return {static: true, value: compute()}
  } catch (stop) {
    if (stop instanceof Stop) return stop
    throw stop
  }
}

/** Evaluates `expression`, whose names are those in scope at `path`. */
export function evaluate(expression: Node, path: Path): Evaluation {
  const literal = literalValue(expression)
  if (literal !== undefined) return {static: true, value: literal}
  const frame = {path, depth: 0}
  // `messages.title` is at most sites, and is told from its variable without the cost of a throw.
  let base = unwrap(expression)
  while (isMemberAccess(base)) base = unwrap(base.object)
  const known = base.type === 'Identifier' ? variable(base, frame) : undefined
  return known?.static === false ? known : attempt(() => valueAt(expression, frame))
}
