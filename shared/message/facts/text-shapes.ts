// The texts that an expression may come to, with a gap for each part that is computed.
import {findBinding} from '../../syntax/bindings'
import {evaluate} from '../../syntax/evaluate'
import {initOf, type Node, type Path, unwrap} from '../../syntax/tree'

/** The static parts. Between each two lies a gap, so a static text is a list of one. */
export type Shape = string[]

const GAP: Shape[] = [['', '']]
const MOST_SHAPES = 64
const MOST_STEPS = 500

function joined(heads: Shape[], tails: Shape[]): Shape[] {
  return heads.flatMap(head =>
    (heads.length * tails.length > MOST_SHAPES ? GAP : tails).map(([first, ...rest]) => [
      ...head.slice(0, -1),
      head.at(-1)! + first,
      ...rest
    ])
  )
}

export function shapesOf(expression: Node, path: Path, steps = {left: MOST_STEPS}): Shape[] {
  const node = unwrap(expression)
  const known = evaluate(node, path)
  if (known.static) return [[String(known.value)]]
  if (--steps.left < 0) return GAP
  const of = (part: Node): Shape[] => shapesOf(part, path, steps)
  switch (node.type) {
    case 'ConditionalExpression':
      return [...of(node.consequent), ...of(node.alternate)]
    case 'LogicalExpression':
      return node.operator === '&&' ? of(node.right) : [...of(node.left), ...of(node.right)]
    case 'BinaryExpression':
      return node.operator === '+' ? joined(of(node.left), of(node.right)) : GAP
    case 'TemplateLiteral':
      return node.quasis
        .flatMap(({value}, index) => {
          const part = node.expressions[index]
          return [[[value.cooked ?? '']], ...(part ? [of(part)] : [])]
        })
        .reduce(joined)
    case 'Identifier': {
      const {kind, certain, keys, declaration} = findBinding(node.name, path) ?? {}
      const init = kind === 'const' && certain && keys!.length === 0 && initOf(declaration!.node)
      return init ? shapesOf(init, declaration!, steps) : GAP
    }
    default:
      return GAP
  }
}
