// The types of the nodes that our parsers make. A member can be read only once `type` is checked.
import type * as Babel from '@babel/types'
import type * as Estree from '@oxc-project/types'

type Expression = Babel.Expression | Estree.Expression

/** Flow's newer syntax, which only hermes-parser reads. */
type FlowNode =
  | {type: 'AsExpression' | 'AsConstExpression'; expression: Expression}
  | {
      type: 'ComponentDeclaration' | 'HookDeclaration'
      id: Estree.BindingIdentifier
      params: (Estree.ParamPattern | ComponentParameter)[]
      body: Estree.BlockStatement
    }
  | ComponentParameter
  | {type: 'MatchExpressionCase' | 'MatchStatementCase'; pattern: MatchBinding | MatchPattern}
  | MatchBinding
  | MatchPattern

interface ComponentParameter {
  type: 'ComponentParameter'
  name: Estree.IdentifierName | Estree.StringLiteral
  local: Estree.BindingPattern
}

interface MatchBinding {
  type: 'MatchBindingPattern'
  id: Estree.BindingIdentifier
}

interface MatchPattern {
  type: 'MatchAsPattern'
  target: Estree.BindingIdentifier | MatchBinding
}

/** Offsets into the code. A node that a Babel plugin made has none, which only few readers meet. */
interface Span {
  start: number
  end: number
}

type Unread = keyof Span | 'parent' | 'loc' | 'range' | `${string}Comments`

type Spanned<Value> = Value extends {type: string}
  ? {[Key in keyof Value as Exclude<Key, Unread>]: Spanned<Value[Key]>} & Span
  : Value extends (infer Item)[]
    ? Spanned<Item>[]
    : Value

/** A node of Babel's tree or of ESTree. */
export type Node = Spanned<Babel.Node | Estree.Node | FlowNode>

type Matching<Each extends Node, Type> = Each extends unknown
  ? [Each['type'] & Type] extends [never]
    ? never
    : Each
  : never

export type NodeOf<Type extends Node['type']> = Matching<Node, Type>

export type Call = NodeOf<'CallExpression' | 'OptionalCallExpression'>
export type MemberAccess = NodeOf<'MemberExpression' | 'OptionalMemberExpression'>
export type Spread = NodeOf<'SpreadElement' | 'JSXSpreadAttribute'>
/** A member of an object literal or pattern that has a key. */
export type Property = NodeOf<'Property' | 'ObjectProperty' | 'ObjectMethod'>
/** What lists the members of a descriptor. */
export type Container = NodeOf<'ObjectExpression' | 'JSXOpeningElement'>

export type Wrapper = NodeOf<
  | 'ParenthesizedExpression'
  | 'ChainExpression'
  | 'JSXExpressionContainer'
  | 'TSAsExpression'
  | 'TSSatisfiesExpression'
  | 'TSNonNullExpression'
  | 'TSTypeAssertion'
  | 'TSInstantiationExpression'
  | 'TypeCastExpression'
  | 'AsExpression'
  | 'AsConstExpression'
>

export type FunctionNode = NodeOf<
  | 'FunctionDeclaration'
  | 'FunctionExpression'
  | 'ArrowFunctionExpression'
  | 'ObjectMethod'
  | 'ClassMethod'
  | 'ClassPrivateMethod'
  | 'ComponentDeclaration'
  | 'HookDeclaration'
>
