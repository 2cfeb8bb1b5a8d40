import type {Checks} from '../diagnostics/codes'
import type {Description} from './descriptor'

export type OverrideIdFn = (
  id: string,
  defaultMessage: string,
  description: Description | undefined,
  filePath: string
) => string | undefined

/** The options that decide what becomes of a message, with defaults filled in. */
export interface MessageOptions {
  root: string
  idInterpolationPattern: string
  overrideIdFn?: OverrideIdFn
  ast: boolean
  removeDefaultMessage: boolean
  preserveWhitespace: boolean
  flatten: boolean
  additionalFunctionNames: string[]
  additionalComponentNames: string[]
  extractSourceLocation: boolean
  pragma?: string
  throws: boolean
  checks: Checks
  defaultLocale: string
}
