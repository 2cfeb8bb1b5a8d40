// Works out a value as the Wasm plugin does, which is less than the rule in most ways.
import {LIMITS} from '../../shared/diagnostics/limits'
import {findBinding} from '../../shared/syntax/bindings'
import {
  descend,
  enumMembers,
  isAt,
  isSpread,
  isWrapper,
  literalValue,
  type Node,
  type NodeOf,
  type Path,
  type Property,
  spelledName,
  valueOf,
  keyName
} from '../../shared/syntax/tree'
import {assignedTo, mayChange, type Writes} from './variables'

type Access = Path<NodeOf<'MemberExpression'>>
type Primitive = string | number | boolean | null

export interface Reading {
  writes: Writes
  /** How far into the file the plugin has read. */
  offset: number
  /** The variables that it went through, and that may change at run time. */
  changing: Node[]
  /** How many more steps it may take. Constants that share parts can need billions. */
  budget: {steps: number}
  /** The earlier members of an enum, while a later one is worked out. */
  enumValues?: Map<string, Primitive | undefined>
}

/** The plugin gives up below this depth, so at the eighteenth term of a sum. */
const MAX_DEPTH = 16
const MAX_STEPS = 10_000

export function startReading(writes: Writes, offset: number): Reading {
  return {writes, offset, changing: [], budget: {steps: MAX_STEPS}}
}

function withoutWrappers(path: Path): Path {
  while (isWrapper(path.node) && path.node.type !== 'ChainExpression')
    path = descend(path, path.node.expression)
  return path
}

function keyOf(
  owner: Access | Path<Property>,
  key: Node,
  reading: Reading,
  depth: number
): string | undefined {
  if (!owner.node.computed) return spelledName(key)
  const value = primitive(descend(owner, key), reading, depth)
  return value === undefined ? undefined : String(value)
}

function memberValue(access: Access, reading: Reading, depth: number): Resolved | undefined {
  const object = resolve(descend(access, access.node.object), reading, depth + 2)
  const wanted = keyOf(access, access.node.property, reading, depth + 1)
  if (object?.path.node.type !== 'ObjectExpression' || wanted === undefined) return undefined
  for (const node of object.path.node.properties.toReversed()) {
    if (isSpread(node)) return undefined
    const member = descend(object.path, node)
    const key = keyOf(member, node.key, reading, depth + 1)
    if (key !== undefined && key !== wanted) continue
    const value = key === undefined ? undefined : valueOf(node)
    return value && resolve(descend(member, value), reading, depth + 1)
  }
  return undefined
}

interface Resolved {
  path: Path
  depth: number
}

/** Follows variables and members to the expression that they stand for. */
export function resolve(expression: Path, reading: Reading, depth = 0): Resolved | undefined {
  const path = withoutWrappers(expression)
  if (depth > MAX_DEPTH || --reading.budget.steps < 0) return undefined
  if (isAt(path, 'MemberExpression') && !enumOf(path)) return memberValue(path, reading, depth)
  if (!isAt(path, 'Identifier') || reading.enumValues) return {path, depth}
  const held = assignedTo(path, reading.writes, reading.offset)
  if (held && mayChange(path)) reading.changing.push(path.node)
  return held && resolve(held, reading, depth + 1)
}

function enumOf(access: Access): Path<NodeOf<'TSEnumDeclaration'>> | undefined {
  const {object, start} = access.node
  const isBareName = object.type === 'Identifier' && object.start === start
  const binding = isBareName ? findBinding(object.name, access) : undefined
  return binding?.certain && isAt(binding.declaration, 'TSEnumDeclaration')
    ? binding.declaration
    : undefined
}

/** SWC puts the value of an enum's member in its place, if literals and earlier members give it. */
function enumValue(access: Access, reading: Reading, depth: number): Primitive | undefined {
  const declaration = enumOf(access)!
  const name = keyName(access.node) ?? ''
  const {start, end} = declaration.node
  if (start < access.node.start && access.node.end < end) return reading.enumValues?.get(name)
  const enumValues = new Map<string, Primitive | undefined>()
  let value: Primitive | undefined = -1
  for (const {id, initializer} of enumMembers(declaration.node)) {
    if (initializer)
      value = primitive(descend(declaration, initializer), {...reading, enumValues}, depth + 1)
    else value = typeof value === 'number' ? value + 1 : undefined
    if (spelledName(id) === name) return value
    enumValues.set(spelledName(id)!, value)
  }
  return undefined
}

function compute({path, depth}: Resolved, reading: Reading): Primitive | undefined {
  const {node} = path
  const part = (child: Node): Primitive | undefined =>
    primitive(descend(path, child), reading, depth + 1)
  switch (node.type) {
    case 'Identifier':
      return reading.enumValues?.get(node.name)
    case 'MemberExpression':
      return enumValue({...path, node}, reading, depth)
    case 'TemplateLiteral': {
      let text = ''
      for (const [index, {value}] of node.quasis.entries()) {
        const filling = node.expressions[index] ? part(node.expressions[index]) : ''
        if (filling === undefined || text.length > LIMITS.messageLength) return undefined
        text += `${value.cooked}${filling}`
      }
      return text
    }
    case 'BinaryExpression': {
      const left = node.operator === '+' ? part(node.left) : undefined
      const right = left === undefined ? undefined : part(node.right)
      return right === undefined ? undefined : (left as string) + (right as string)
    }
    case 'ConditionalExpression': {
      const test = part(node.test)
      return test === undefined ? undefined : part(test ? node.consequent : node.alternate)
    }
    case 'UnaryExpression': {
      const operand = part(node.argument)
      if (operand === undefined) return undefined
      if (node.operator === '!') return !operand
      if (typeof operand === 'string' || !['+', '-'].includes(node.operator)) return undefined
      return node.operator === '-' ? -Number(operand) : Number(operand)
    }
    default:
      return literalValue(node)
  }
}

/** The string, number, boolean or null that the plugin finds. Rust's strings hold no lone surrogate. */
export function primitive(expression: Path, reading: Reading, depth = 0): Primitive | undefined {
  const resolved = resolve(expression, reading, depth)
  const value = resolved && compute(resolved, reading)
  if (typeof value !== 'string') return value
  return value.isWellFormed() && value.length <= LIMITS.messageLength ? value : undefined
}
