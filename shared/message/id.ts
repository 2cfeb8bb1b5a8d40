import {resolve} from 'node:path'
import {interpolateName} from '@formatjs/ts-transformer'
import {compareText, quote} from '../diagnostics/diagnostic'
import {LockstepError} from '../diagnostics/lockstep-error'
import type {Description} from './descriptor'
import {FILE_PLACEHOLDER} from './id-pattern'
import type {MessageOptions} from './message-options'

export interface IdInput {
  id?: string
  /** The prepared text. */
  text: string
  description?: Description
}

/** An object is hashed as JSON with sorted keys, of its strings, numbers and booleans only. */
export function hashedDescription(description: Description): string {
  if (typeof description === 'string') return description
  const members = Object.entries(description)
    .filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value))
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`)
  return `{${members.join(',')}}`
}

function hash({text, description}: IdInput, file: string, options: MessageOptions): string {
  const {idInterpolationPattern: pattern, root} = options
  const content = description ? `${text}#${hashedDescription(description)}` : text
  const resourcePath = FILE_PLACEHOLDER.test(pattern) ? resolve(root, file) : undefined
  return interpolateName({resourcePath}, pattern, {content, context: root})
}

/** The id of a message in `file`, a path relative to `root`. */
export function deriveId(message: IdInput, file: string, options: MessageOptions): string {
  const {id = '', text, description} = message
  const override: unknown = options.overrideIdFn?.(
    id,
    text,
    description,
    resolve(options.root, file)
  )
  if (override && typeof override !== 'string') {
    throw new LockstepError(
      `Option \`overrideIdFn\` returned ${quote(override)} for ${quote(text)} in ${file}.\n` +
        'Return a string, synchronously.'
    )
  }
  return (override as string | undefined) || id || hash(message, file, options)
}
