// What one file says about messages and about other files, as plain data that a cache can keep.

/** Both count from 1. */
export type Spot = [line: number, column: number]

/** What an expression stands for, as far as messages go. `null` is anything that is not followed. */
export type Value =
  /** A message. Without `definition`, an index, it is a reference by id. */
  | {id: string; definition?: number}
  /** Any message whose id starts so. */
  | {prefix: string}
  | {members: ValueMember[]}
  /** With `isGuess`, some of them may never be the value. */
  | {either: Value[]; isGuess?: true}
  | {variable: number}
  /** The module that a request, by its index, loads. */
  | {request: number}
  /** A `null` key is computed. `at` is set where the code counts on the key to be there. */
  | {of: Value; key: string | null; at?: Spot}
  /** This file's own `exports`. */
  | {self: true}
  | null

/** A `null` key is computed, or an array's index. */
export type ValueMember = {key: string | null; value: Value} | {spread: Value}

export interface Definition {
  id: string
  /** Only where it may have an argument or a tag. */
  text?: string
  at: Spot
  /** The offsets of the descriptor. */
  span: [start: number, end: number]
  /** The same for the messages of one `defineMessages`, and for all of a file's others. */
  group: number
  hasWrittenId?: true
  ignoreTag?: true
  /** Set where the descriptor has further members, which an element would take as props. */
  hasProps?: true
}

export interface PassedValue {
  name: string
  at: Spot
}

/** A call or an element that formats a message. */
export interface MessageCall {
  descriptor: Value
  at: Spot
  /** The offsets of the descriptor. */
  span: [start: number, end: number]
  /** Where the descriptor is a variable that is assigned again: each value that it is given. */
  assigned?: Value[]
  /** Unset where they are not all known. */
  values?: PassedValue[]
  isElement?: true
  /** Set where `ignoreTag` may be on. */
  mayIgnoreTags?: true
  /** Where the function or component comes from, if that may be a wrapper of the app's own. */
  through?: Value
}

/** A place where a value goes out of sight. */
export interface Escape {
  value: Value
  /** What is `passed` or is a `prop` may be changed elsewhere. What is `called` gets its owner as `this`. */
  how: 'read' | 'called' | 'passed' | 'prop' | 'written'
  /** Where the component or function that takes it comes from. */
  to?: Value
}

export interface Request {
  /** The specifier; with a filter, that of a folder; where it is computed, the code. */
  text: string
  at: Spot
  /** Picks files by their path from the folder, which starts with `./`. */
  filter?: {pattern: string; flags?: string} | {glob: string}
  isComputed?: true
  /** The exports that the file's own code takes. Unset where they are only exported again. */
  takes?: string[] | 'all'
  /** Set where the module is loaded apart, and what becomes of it is out of sight. */
  isHandedOn?: true
}

export interface Facts {
  side?: 'client' | 'server'
  requests: Request[]
  definitions: Definition[]
  variables: Value[]
  exports: [name: string, value: Value][]
  /** The requests of `export *`. */
  stars: number[]
  /** Set for CommonJS: what is assigned to `module.exports`. */
  commonJs?: Value[]
  calls: MessageCall[]
  escapes: Escape[]
  /** Set where a function formats what it is given, with values that it was not given. */
  addsValues?: true
  hasJsx?: true
  /** The keys of `defaultRichTextElements`. */
  providedTags?: string[] | 'unknown'
  /** Set where the file could not be read, so that it may do anything. */
  isOpaque?: true
}

export function noFacts(): Facts {
  return {
    requests: [],
    definitions: [],
    variables: [],
    exports: [],
    stars: [],
    calls: [],
    escapes: []
  }
}

export function eitherOf(values: Value[]): Value {
  return values.length === 1 ? values[0]! : values.some(Boolean) ? {either: values} : null
}

export function partsOf(value: NonNullable<Value>): Value[] {
  if ('members' in value)
    return value.members.map(member => ('spread' in member ? member.spread : member.value))
  return 'either' in value ? value.either : 'of' in value ? [value.of] : []
}

/** Every value that a file spells out, with those inside it. */
export function valuesIn(facts: Facts): Set<NonNullable<Value>> {
  const all = new Set<NonNullable<Value>>()
  const add = (value: Value): unknown => value && all.add(value)
  facts.variables.forEach(add)
  facts.commonJs?.forEach(add)
  for (const [, value] of facts.exports) add(value)
  for (const {descriptor} of facts.calls) add(descriptor)
  for (const {value} of facts.escapes) add(value)
  for (const value of all) partsOf(value).forEach(add)
  return all
}
