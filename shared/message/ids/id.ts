import {resolve} from 'node:path'
import {interpolateName} from '@formatjs/ts-transformer'
import {compareText, quote} from '../../diagnostics/diagnostic'
import {LockstepError, messageOf} from '../../diagnostics/lockstep-error'
import type {Description} from '../descriptor'
import {FILE_PLACEHOLDER} from './id-pattern'
import type {MessageOptions} from '../message-options'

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

function overriddenId(
  {id = '', text, description}: IdInput,
  file: string,
  {overrideIdFn, root}: MessageOptions
): string | undefined {
  let override: unknown
  try {
    override = overrideIdFn?.(id, text, description, resolve(root, file))
  } catch (cause) {
    throw new LockstepError(
      `Option \`overrideIdFn\` threw for ${quote(text)} in ${file}: ${messageOf(cause)}`,
      {cause}
    )
  }
  if (!override || typeof override === 'string') return override as string | undefined
  throw new LockstepError(
    `Option \`overrideIdFn\` returned ${quote(override)} for ${quote(text)} in ${file}.\n` +
      'Return a string, synchronously.'
  )
}

/** The id of a message in `file`, a path relative to `root`. */
export function deriveId(message: IdInput, file: string, options: MessageOptions): string {
  return overriddenId(message, file, options) || message.id || hash(message, file, options)
}
